/** Control characters and direction overrides, with which a column's name could redraw the terminal. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Breaks prose at spaces. */
export function wrap(text: string, width = Math.min(process.stdout.columns || 100, 100)): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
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

/** Notes go to standard error, over any progress bar. */
export function printNote(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${escapeControls(text)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of new Set(warnings)) printNote(`warning: ${warning}`);
}
