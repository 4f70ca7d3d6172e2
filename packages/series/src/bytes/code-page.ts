// Detects the code page of text that is not Unicode, and is loaded only for such text. The built-in decoders of
// runtimes differ on these code pages, so a decoder that follows the Encoding Standard is imported.
import { TextDecoder } from '@exodus/bytes/encoding.js';
import { chardet } from 'jschardet';
import { countOddities, type Script } from './spelling.js';

interface CodePage {
  label: string;
  /** The name that chardet uses for this code page, if it differs from `label`. */
  alias?: string;
  script: Script;
  /** The first and last two-byte codes of the commonly used characters, which form one block in the code page. */
  everyday?: [number, number];
  /** A penalty on the score, so that a rare code page wins only on evidence. */
  rarity?: number;
}

/** If two code pages score the same, the earlier in this list wins. */
const CODE_PAGES: CodePage[] = [
  { label: 'windows-1252', script: 'western' },
  { label: 'windows-1250', script: 'central', rarity: 0.1 },
  { label: 'windows-1254', script: 'turkish', rarity: 0.1 },
  { label: 'windows-1251', script: 'cyrillic' },
  { label: 'iso-8859-2', script: 'central', rarity: 0.25 },
  { label: 'koi8-r', script: 'cyrillic', rarity: 0.4 },
  { label: 'ibm866', script: 'cyrillic', rarity: 0.4 },
  { label: 'gb18030', script: 'chinese', everyday: [0xa1a1, 0xd7f9], rarity: 0.2 },
  { label: 'big5', alias: 'big5hkscs', script: 'chinese', everyday: [0xa140, 0xc67e], rarity: 0.2 },
  { label: 'shift_jis', alias: 'cp932', script: 'japanese', everyday: [0x8140, 0x9872], rarity: 0.2 },
  { label: 'euc-kr', alias: 'cp949', script: 'korean', everyday: [0xa1a1, 0xc8fe], rarity: 0.2 },
  { label: 'euc-jp', alias: 'euc-jis-2004', script: 'japanese', everyday: [0xa1a1, 0xcfd3], rarity: 0.2 },
];

const SAMPLE_BYTES = 2000;
const SEARCHED_WORDS = 20_000;

/**
 * Words that are common in column headers. Each match counts in a code page's favour, because the spelling checks
 * cannot tell right ideographs from wrong ones.
 */
const HEADINGS =
  /日[期付時]|年月|[时時][间間]|[收开開][盘盤市]|[终終始高安净淨][值値]|[价價価][格額]|成交|代[码碼]|指[数數]|[汇匯]率|일자|날짜|[종시고저]가|기준|거래|дата|цена|курс/giu;

/** A currency sign next to a number shows up as a word of its own. In other code pages its byte is a lone letter. */
const CURRENCY = /\s[€£¥]\s/;

export const decodeAs = (label: string, bytes: Uint8Array): string => new TextDecoder(label).decode(bytes);

/**
 * The distinct words with a non-ASCII byte, from anywhere in the file.
 * The digits around them are left out, because they would drown the evidence.
 */
function gatherWords(bytes: Uint8Array): Uint8Array {
  const words = new Set<string>();
  // The second byte of a character is never below 0x40 (@), except in the rare four-byte codes of GB 18030.
  const isInWord = (i: number): boolean => bytes[i] >= 0x40 && bytes[i] !== 0x7f;
  let [size, searched] = [0, 0];
  for (let i = 0; i < bytes.length && size < SAMPLE_BYTES && searched < SEARCHED_WORDS; i++) {
    if (bytes[i] < 0x80) continue;
    let start = i;
    while (i - start < 40 && isInWord(start - 1)) start--;
    while (i - start < SAMPLE_BYTES && isInWord(i)) i++;
    const word = String.fromCharCode(...bytes.subarray(start, bytes[i] === 0x2e ? i + 1 : i));
    if (!words.has(word)) size += word.length + 1;
    words.add(word);
    searched++;
  }
  return Uint8Array.from(` ${[...words].join(' ')} `, (character) => character.charCodeAt(0));
}

function countRareCharacters(sample: Uint8Array, { label, everyday }: CodePage): number {
  if (!everyday) return 0;
  let rare = 0;
  for (let i = 0; i < sample.length; i++) {
    const isHalfWidthKana = label === 'shift_jis' && sample[i] > 0xa0 && sample[i] < 0xe0;
    if (isHalfWidthKana) rare += 0.1;
    if (sample[i] <= 0x80 || isHalfWidthKana) continue;
    const [lead, trail] = [sample[i], sample[++i]];
    const isExtension = everyday[0] === 0xa1a1 && trail < 0xa1;
    if (isExtension || 256 * lead + trail < everyday[0] || 256 * lead + trail > everyday[1]) rare++;
  }
  return rare;
}

/** How much the sample resembles some language when it is decoded with this code page, from 0 to 1. */
function resemblance(sample: Uint8Array, { label, alias = label }: CodePage): number {
  // The code page is also given as the fallback, or chardet warns on the console about bytes that do not fit.
  const options = { includeEncodings: [alias], noMatchEncoding: alias, emptyInputEncoding: alias };
  return chardet.detect(sample, options).confidence;
}

/**
 * Adjusts the score of the Turkish code page. The dotless i shares its byte with the Czech ý, so alone it proves
 * nothing. The word "tarih" (date) does point to Turkish, though it is plain ASCII.
 */
function weighTurkish(bytes: Uint8Array, words: string): number {
  if (/tarih/i.test(String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES)))) return 0.5;
  return /^[\p{ASCII}ı]*$/u.test(words) ? -0.5 : 0;
}

/** The label of the code page that gives the best-spelt and most language-like text. */
export function detectCodePage(bytes: Uint8Array): string {
  const sample = gatherWords(bytes);
  const texts = CODE_PAGES.map(({ label }) => decodeAs(label, sample));
  const merits = CODE_PAGES.map(
    (page, i) =>
      2 * resemblance(sample, page) +
      (page.script === 'turkish' ? weighTurkish(bytes, texts[i]) : 0) +
      (texts[i].match(HEADINGS)?.length ?? 0) +
      (CURRENCY.test(texts[i]) ? 2 : 0) -
      countOddities(texts[i], page.script) -
      countRareCharacters(sample, page) -
      (page.rarity ?? 0),
  );
  return CODE_PAGES[texts.indexOf(texts[merits.indexOf(Math.max(...merits))])].label;
}
