import { type Book, readBook } from '@tailrisk/analysis';
import { RiskError } from '@tailrisk/core-stats';
import { listColumns, readAllSeries, type ReadOptions } from '@tailrisk/series';
import type { Loaded, Problem } from './protocol.js';

const MAX_BYTES = 500_000_000;
const MAX_BOOK_BYTES = 1_000_000;
/** A long table of prices can have a book's headers, but it names each ticker on many rows. */
const MAX_LOTS_A_NAME = 20;

export function toProblem(error: unknown, source?: string): Problem {
  if (!(error instanceof RiskError))
    return { source, problem: error instanceof Error ? error.message : String(error) };
  return { source, problem: error.problem, option: error.option, remedy: error.remedy };
}

async function holdsPrices(bytes: ArrayBuffer, options: ReadOptions, fewestDays: number): Promise<boolean> {
  const entries = await readAllSeries(bytes, options).catch(() => []);
  return entries.some((entry) => 'times' in entry && (entry.times?.length ?? 0) >= fewestDays);
}

/** Undefined if the file is no book. One that has a book's header, and prices without dates, is a faulty book. */
async function readIfBook(bytes: ArrayBuffer, { decimal, sheet }: ReadOptions): Promise<Book | undefined> {
  if (bytes.byteLength > MAX_BOOK_BYTES) return undefined;
  try {
    const book = await readBook(bytes, { decimal, sheet });
    const names = new Set(book.positions.map(({ name }) => name));
    const lines = book.positions.length + (book.ignored?.length ?? 0);
    if (lines <= MAX_LOTS_A_NAME * names.size) return book;
    return (await holdsPrices(bytes, { decimal, sheet }, MAX_LOTS_A_NAME)) ? undefined : book;
  } catch (error) {
    if (!(error instanceof RiskError && error.line !== undefined && error.code !== 'COLUMN_NOT_FOUND'))
      return undefined;
    if (await holdsPrices(bytes, { decimal, sheet }, 1)) return undefined;
    throw error;
  }
}

async function addFile(loaded: Loaded, file: File, options: ReadOptions): Promise<string[] | undefined> {
  if (file.size > MAX_BYTES)
    throw new RiskError('TOO_LARGE', `The file is over the limit of ${MAX_BYTES / 1e6} MB.`);
  const bytes = await file.arrayBuffer();
  const book = await readIfBook(bytes, options);
  if (book && loaded.book)
    throw new RiskError('AMBIGUOUS_COLUMN', 'This is a second book of holdings. Give only one.');
  if (book) {
    loaded.book = book;
    return undefined;
  }
  const name = file.name.replace(/(?<=.)\.\w+$/, '');
  const columns = await listColumns(bytes, { sheet: options.sheet });
  try {
    const entries = await readAllSeries(bytes, { ...options, name });
    for (const entry of entries) {
      if ('error' in entry) loaded.problems.push(toProblem(entry.error, file.name));
      else loaded.series.push({ ...entry, aliases: entries.length === 1 ? [name] : [] });
    }
  } catch (error) {
    // The columns are still offered, since choosing one may be the remedy.
    loaded.problems.push(toProblem(error, file.name));
  }
  return columns;
}

export async function readFiles(files: File[], options: ReadOptions): Promise<Loaded> {
  const loaded: Loaded = { series: [], columns: [], problems: [] };
  let shared: string[] | undefined;
  for (const file of files) {
    try {
      const columns = await addFile(loaded, file, options);
      if (columns) shared = shared?.filter((name) => columns.includes(name)) ?? columns;
    } catch (error) {
      loaded.problems.push(toProblem(error, file.name));
    }
  }
  if (loaded.book && loaded.series.length + loaded.problems.length === 0)
    loaded.problems.push({ problem: 'This is a book of holdings. Choose it together with its price files.' });
  return { ...loaded, columns: shared ?? [] };
}
