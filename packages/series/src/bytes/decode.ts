import { invalidArgument } from '@tailrisk/core-stats/checks';
import { isBinary, toPlainText } from './plain-text.js';

const SAMPLE_BYTES = 65536;

const decodeUnicode = (label: string, bytes: Uint8Array): string => new TextDecoder(label).decode(bytes);

/** Detects UTF-16 by its byte-order mark or, since tables are mostly ASCII, by where the zero bytes fall. */
function detectUtf16(sample: Uint8Array): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return 'utf-16le';
  if (sample[0] === 0xfe && sample[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

async function decodeUnlabelled(bytes: Uint8Array, notes: string[]): Promise<string> {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const utf16 = detectUtf16(sample);
  if (utf16) return decodeUnicode(utf16, bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = sample[0] === 0xef && sample[1] === 0xbb;
    if (hasMark || isBinary(decodeUnicode('utf-8', sample))) return decodeUnicode('utf-8', bytes);
    const { decodeAs, detectCodePage } = await import('./code-page.js');
    const label = detectCodePage(bytes);
    notes.push(`text read as ${label} (--encoding changes that)`);
    return decodeAs(label, bytes);
  }
}

/** Maps the Windows and Python names of code pages to their labels in the Encoding Standard. */
const ALIASES: [RegExp, string][] = [
  [/^(cp|windows)-?932$|^shift-?jis$/i, 'shift_jis'],
  [/^(cp|windows)-?936$/i, 'gbk'],
  [/^cp-?949$|^euc_kr$/i, 'euc-kr'],
  [/^(cp|windows)-?950$/i, 'big5'],
];

async function decodeLabelled(bytes: Uint8Array, label: string): Promise<string> {
  if (/^utf-(8|16[lb]e)$/i.test(label)) return decodeUnicode(label, bytes);
  const { decodeAs } = await import('./code-page.js');
  try {
    return decodeAs(ALIASES.find(([pattern]) => pattern.test(label))?.[1] ?? label, bytes);
  } catch {
    throw invalidArgument('encoding', 'a label such as utf-8, utf-16le or windows-1250', label);
  }
}

/** The file as text whose lines all end in \n. */
export async function decodeText(
  content: Uint8Array | string,
  encoding: string | undefined,
  notes: string[],
): Promise<string> {
  const text =
    typeof content === 'string'
      ? content
      : await (encoding ? decodeLabelled(content, encoding) : decodeUnlabelled(content, notes));
  return toPlainText(text);
}
