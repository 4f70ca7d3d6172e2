// Minimal XML helpers for the parts that read-excel-file does not expose. They ignore namespace prefixes.

export function attributeOf(attributes: string, name: string): string | undefined {
  return new RegExp(`\\s(?:\\w+:)?${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(attributes)?.[2];
}

/** The attributes of each tag of this name. */
export function findTags(xml: string, name: string): string[] {
  const tag = new RegExp(`<(?:\\w+:)?${name}(\\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?/?>`, 'g');
  return Array.from(xml.matchAll(tag), ([, attributes = '']) => attributes);
}

/** The content of the first element with this name. */
export const contentOf = (xml: string, name: string): string =>
  xml.split(new RegExp(`</?(?:\\w+:)?${name}(?:\\s[^<>]*)?>`), 2).at(1) ?? '';

/** A column's number from its letters: 1 for A, and 27 for AA. */
export const toColumn = (letters: string): number =>
  Array.from(letters).reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0);
