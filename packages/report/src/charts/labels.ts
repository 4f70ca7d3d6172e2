// Shortens names for charts, where text cannot wrap.

/** Chinese, Japanese and Korean characters take the room of two letters. */
const widthOf = (characters: string[]): number =>
  characters.reduce((total, character) => total + (character >= '\u2E80' ? 2 : 1), 0);

function cut(characters: string[], room: number): string {
  if (widthOf(characters) <= room) return characters.join('');
  const kept = characters.slice(0, room);
  while (widthOf(kept) >= room) kept.pop();
  return `${kept.join('').trimEnd()}…`;
}

/**
 * Shortens each name to `room` letters. Names with a common start keep the part where they differ, and
 * duplicates are numbered.
 */
export function shortenNames(names: readonly string[], room: number): string[] {
  const all = names.map((name) => Array.from(name));
  const short = all.map((own, j) => {
    const sharedWith = (other: string[], k: number): number =>
      k === j ? 0 : [...own, ''].findIndex((character, i) => character !== other[i]);
    const shared = Math.max(...all.map(sharedWith));
    if (widthOf(own) <= room || widthOf(own.slice(0, shared + 2)) < room) return cut(own, room);
    const head = cut(own, Math.floor(room / 3));
    const from = Math.max(own.lastIndexOf(' ', shared - 1) + 1, shared - 2);
    return head + cut(own.slice(from), room - widthOf(Array.from(head)));
  });
  // Unicode isolate characters stop a right-to-left name from reordering the words next to it.
  return short.map((label, j) => {
    const text = /[\u0590-\u08FF\u202A-\u202E\uFB1D-\uFEFC]/.test(label) ? `\u2068${label}\u2069` : label;
    return short.indexOf(label) === short.lastIndexOf(label) ? text : `${text} #${j + 1}`;
  });
}
