import { type Book, readBook } from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { printJson } from '../terminal/json.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { about, type InputFlags, labelOf, readBytes } from './input.js';

export async function loadBook(
  path: string,
  flags: InputFlags,
  role: 'holdings' | 'trades' | 'alone' = 'holdings',
): Promise<Book> {
  const bytes = await readBytes(path);
  const read = (names: ('decimal' | 'encoding' | 'sheet' | 'dateOrder')[]): Promise<Book> =>
    readBook(bytes, { ...pick(flags, names), to: flags.to });
  const all = (): Promise<Book> => read(['decimal', 'encoding', 'sheet', 'dateOrder']);
  // When price files are given too, the format flags usually describe those files. So the book is first read with
  // `--decimal` as its only format flag, and with the others only if that fails.
  const book = await about(path, () => (role === 'alone' ? all() : read(['decimal']).catch(all)));
  printNote(
    `Read ${book.positions.length} ${role === 'trades' ? role : 'holdings'} from ${[labelOf(path), ...(book.notes ?? [])].join('; ')}.`,
  );
  return book;
}

/** Prints the book as CSV in Tailrisk's own columns, with a note for each line of the file that is not a position. */
export async function printBook(path: string, flags: InputFlags): Promise<void> {
  const book = await loadBook(path, flags, 'alone');
  const { positions, alternatives = [], ignored = [], warnings = [] } = book;
  if (!flags.json) for (const { line, reason } of ignored) printNote(`Line ${line}: ${reason}.`);
  const isUnsure = alternatives.some((other) =>
    other.positions.some(({ quantity }, i) => quantity !== positions.at(i)?.quantity),
  );
  const doubt =
    'The headers do not say which column is the quantity. This is the likeliest reading; a report checks it against the prices.';
  printWarnings([...warnings, ...(isUnsure ? [doubt] : [])]);
  if (flags.json) printJson(book);
  else {
    const { holdingsTable, toCsv } = await import('@tailrisk/report');
    process.stdout.write(toCsv(holdingsTable(book)));
  }
}
