// Writes the kernel as ASCII text in which a common byte takes one character, and a rare one two.
// Repeated bytes stay repeated text, so it gzips nearly as well as the bytes do. Base64 and hex do not.

/** Printable, and safe in any kind of string or page. */
const LETTERS = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i)).filter(
  (letter) => !'"\'`\\$<'.includes(letter),
);
/** The first letters start the pairs. */
const PREFIXES = 2;

export function embed(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const words = [
    ...LETTERS.slice(PREFIXES),
    ...LETTERS.slice(0, PREFIXES).flatMap((prefix) => LETTERS.map((letter) => prefix + letter)),
  ];
  const wordOf = [];
  [...counts.keys()].sort((a, b) => counts[b] - counts[a]).forEach((byte, i) => (wordOf[byte] = words[i]));
  // The words of the bytes 0 to 255 come first, and are the key to the rest.
  const text = wordOf.join('') + Array.from(bytes, (byte) => wordOf[byte]).join('');
  return `import { decode } from '../../decode.js';
export const load = (): WebAssembly.Module => decode('${text}', ${LETTERS[PREFIXES].charCodeAt(0)});\n`;
}
