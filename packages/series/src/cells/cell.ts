/** Formats with typed values, such as workbooks, give numbers. Every other cell is trimmed text. */
export type Cell = string | number;

const MISSING =
  /^(|[.\-–—?]|--+|null|nil|none|nan|nat|#?n\/?a|n\.a\.?|#n\/a n\/a|<na>|n\/?d|b\/d|k\.a\.|\\n)$/i;

/** A formula's error in any language, such as #DIV/0! or #ЗНАЧ!. */
export const isFormulaError = (text: string): boolean =>
  /^#[\p{Lu}¿¡][\p{Lu}/\d_ ]*[?!]$|^Err:\d+$/u.test(text);

/** Whether the writer meant the cell to hold nothing. */
export const isLeftEmpty = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);

export function isMissing(cell: Cell): boolean {
  return isLeftEmpty(cell) || (typeof cell === 'string' && isFormulaError(cell));
}

/** Lower case without accents, with words separated by single spaces. */
export function fold(text: string): string {
  return text
    .slice(0, 200)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replaceAll('ß', 'ss')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();
}

/** Removes what spreadsheets and web pages wrap around a value: invisible marks, ="…" and a leading apostrophe. */
export function unwrap(text: string): string {
  if (!/["'\u200B-\uFEFF]/.test(text)) return text.trim();
  return text
    .replace(/[\u200B-\u200F\u202A-\u202E\u2060\uFEFF]/g, '')
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, '$1$2')
    .trim();
}

/** Converts the digits of any script to 0-9, and removes the invisible marks that set the text's direction. */
export function toWesternDigits(text: string): string {
  return text.replace(/\p{Cf}/gu, '').replace(/(?![0-9])\p{Nd}/gu, (digit) => {
    // Unicode keeps each script's ten digits consecutive, starting at zero.
    const code = digit.codePointAt(0) ?? 0;
    let below = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(code - below - 1))) below++;
    return String(below % 10);
  });
}

export function countIn(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The key of the first pattern that the words match. */
export const firstMatching = <Key extends string>(
  patterns: Record<Key, RegExp>,
  words: string,
): Key | undefined => (Object.keys(patterns) as Key[]).find((key) => patterns[key].test(words));
