import { RiskError } from '@tailrisk/core-stats';
import { invalidArgument } from '@tailrisk/core-stats/internal';

const SAMPLE_BYTES = 65536;

/** Each code page, with the characters that text really written in it is likely to hold. */
const CODE_PAGES: [label: string, likely: RegExp][] = [
  ['windows-1252', /[äöüßáàâçéèêëíîïóôúùûÄÖÜÉÈÁÍÓÚ€]|[£¥](?![a-z])|ñ[aeiou]/g],
  ['windows-1250', /[äöüßáçéíóúÄÖÜÉÁÍÓÚ€ąćłśźżĄĆŁŚŹŻ]|ń(?![aeiou])|ę(?=[bcdgkpz]|\b)/g],
  ['windows-1251', /(?<=[а-яА-Я]{2})[а-яА-Я]/g],
];

/** Streaming avoids a shortcut in some Node versions that reads windows-1252 as Latin-1, and so loses €. */
function decodeAs(label: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(label);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** By the byte-order mark or, as tables are mostly ASCII, by where the zero bytes are. */
function detectUtf16(sample: Uint8Array): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return 'utf-16le';
  if (sample[0] === 0xfe && sample[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeUnlabelled(bytes: Uint8Array, notes: string[]): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const utf16 = detectUtf16(sample);
  if (utf16) return decodeAs(utf16, bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (sample[0] === 0xef && sample[1] === 0xbb) return decodeAs('utf-8', bytes);
    const scores = CODE_PAGES.map(([label, likely]) => decodeAs(label, sample).match(likely)?.length ?? 0);
    const [label] = CODE_PAGES[scores.indexOf(Math.max(...scores))];
    notes.push(`text read as ${label} (--encoding changes that)`);
    return decodeAs(label, bytes);
  }
}

function decodeLabelled(bytes: Uint8Array, label: string): string {
  try {
    return decodeAs(label, bytes);
  } catch {
    throw invalidArgument('encoding', 'a label such as utf-8, utf-16le or windows-1250', label);
  }
}

/** The file as text whose lines all end in \n. */
export function decodeText(
  content: Uint8Array | string,
  encoding: string | undefined,
  notes: string[],
): string {
  const text =
    typeof content === 'string'
      ? content
      : encoding
        ? decodeLabelled(content, encoding)
        : decodeUnlabelled(content, notes);
  const start = text.slice(0, 4096).trimStart();
  const refuse = (what: string): never => {
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `This is ${what}. Tailrisk reads CSV and other delimited text, .xlsx, .zip and .gz.`,
    );
  };
  if (start.replace(/\P{Cc}|\s/gu, '').length > Math.max(2, start.length / 50))
    refuse('binary data, not a table');
  if (/^<(!doctype|html|head|body|table|\?xml)\b/i.test(start))
    refuse('a web page or XML, perhaps from a failed download');
  if (/^(\{\s*"|\[\s*[[{])/.test(start)) refuse('JSON');
  return (text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text).replace(/^\uFEFF+/, '');
}
