/** Control characters and text-direction overrides. In a column name from a file, they could redraw the terminal. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const USUAL_WIDTH = 80;

/** The width available to a table. Prose is wrapped at `USUAL_WIDTH` even in a wider terminal. */
export const screenWidth = (): number => Math.max(process.stdout.columns || USUAL_WIDTH, USUAL_WIDTH / 2);

/** Breaks prose at spaces. A word that is longer than a line, such as a path, stays whole. */
export function wrap(text: string, width = Math.min(screenWidth(), USUAL_WIDTH)): string[] {
  const lines = [''];
  for (const word of escapeControls(text).split(' ')) {
    const last = lines.length - 1;
    if (lines[last] !== '' && lines[last].length + 1 + word.length > width) lines.push(word);
    else lines[last] += (lines[last] === '' ? '' : ' ') + word;
  }
  return lines;
}

/** Results go to standard output. */
export function printLines(lines: string[]): void {
  process.stdout.write(`${lines.map(escapeControls).join('\n')}\n`);
}

/** Prints wrapped paragraphs, separated by empty lines. */
export function printParagraphs(paragraphs: string[]): void {
  printLines(paragraphs.flatMap((paragraph, i) => [...(i > 0 ? [''] : []), ...wrap(paragraph)]));
}

let heldNotes: string[] | undefined;

/** Keeps notes back until `releaseNotes`, so that the answer comes first. */
export function holdNotes(): void {
  heldNotes ??= [];
}

export function releaseNotes(): void {
  const lines = heldNotes ?? [];
  heldNotes = undefined;
  if (lines.length > 0) writeNote(process.stderr.isTTY && process.stdout.isTTY ? ['', ...lines] : lines);
}

/** Notes go to standard error, and first erase any progress bar. */
function writeNote(lines: string[]): void {
  if (heldNotes) heldNotes.push(...lines);
  else process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${lines.join('\n')}\n`);
}

const INDENT = '  ';

export function printNote(text: string): void {
  const width = Math.min(screenWidth(), USUAL_WIDTH) - INDENT.length;
  writeNote(wrap(text, width).map((line, i) => (i > 0 ? INDENT + line : line)));
}

/** Outside a terminal, an error stays on one line, so that searching a log finds the whole message. */
export function printError(text: string): void {
  releaseNotes();
  if (process.stderr.isTTY) printNote(`error: ${text}`);
  else writeNote([escapeControls(`error: ${text}`)]);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of new Set(warnings)) printNote(`warning: ${warning}`);
}
