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
  // Beside prices, these flags are most often about those, so the book takes them only if it needs them.
  const book = await about(path, () => (role === 'alone' ? all() : read(['decimal']).catch(all)));
  printNote(
    `Read ${book.positions.length} ${role === 'trades' ? role : 'holdings'} from ${[labelOf(path), ...(book.notes ?? [])].join('; ')}.`,
  );
  return book;
}

/** The book in Tailrisk's own columns, with an account of every other line. */
export async function printBook(path: string, flags: InputFlags): Promise<void> {
  const book = await loadBook(path, flags, 'alone');
  const { positions, alternatives = [], ignored = [], warnings = [] } = book;
  if (!flags.json) for (const { line, reason } of ignored) printNote(`Line ${line}: ${reason}.`);
  const isUnsure = alternatives.some((other) =>
    other.positions.some(({ quantity }, i) => quantity !== positions.at(i)?.quantity),
  );
  const doubt =
    'The headers do not say which column is the quantity. This is the likeliest reading; a report settles it by the prices.';
  printWarnings([...warnings, ...(isUnsure ? [doubt] : [])]);
  if (flags.json) printJson(book);
  else {
    const { holdingsTable, toCsv } = await import('@tailrisk/report');
    process.stdout.write(toCsv(holdingsTable(book)));
  }
}
