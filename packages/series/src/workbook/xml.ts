// The little XML that is read beside the spreadsheet reader: tags without regard to their namespace.

export function attributeOf(attributes: string, name: string): string | undefined {
  return new RegExp(`\\s(?:\\w+:)?${name}\\s*=\\s*(["'])(.*?)\\1`, 's').exec(attributes)?.[2];
}

/** The attributes of each tag of this name. */
export function findTags(xml: string, name: string): string[] {
  const tag = new RegExp(`<(?:\\w+:)?${name}(\\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?/?>`, 'g');
  return Array.from(xml.matchAll(tag), ([, attributes = '']) => attributes);
}

/** What lies between the first element's tags. */
export const contentOf = (xml: string, name: string): string =>
  xml.split(new RegExp(`</?(?:\\w+:)?${name}(?:\\s[^<>]*)?>`), 2).at(1) ?? '';

/** 1 for A, and 27 for AA. */
export const toColumn = (letters: string): number =>
  Array.from(letters).reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0);
