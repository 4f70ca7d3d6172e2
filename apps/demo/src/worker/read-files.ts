// Reads each file in its role, and finds the role of one that has none.
import { type Book, readBook } from '@tailrisk/analysis';
import { RiskError } from '@tailrisk/core-stats';
import {
  describeReading,
  listColumns,
  nameOfSeries,
  readAllSeries,
  type ReadOptions,
  readSeries,
  readYields,
} from '@tailrisk/series';
import { parseNumber } from '../plan/numbers.js';
import { MAX_FILE_BYTES } from '../workspace/files.js';
import type { FileEntry, Role } from '../workspace/workspace.js';
import type { FileReading, FileToRead, SharedReading } from './protocol.js';
import { toProblem } from './to-problem.js';

/** A larger file is tried as a book only if a header says so. */
const MAX_LIKELY_BOOK_BYTES = 1_000_000;
/** A long table of prices can have a book's headers, but it names each ticker on many rows. */
const MAX_LOTS_A_NAME = 20;
const MAX_NOTES = 10;

const QUANTITY = /^(quantity|qty|shares|units|contracts)$/i;
const WEIGHT = /^(target |portfolio )?(weight(ing)?s?|allocation)\W*$/i;

type Content = Partial<Pick<FileReading, 'series' | 'book' | 'failures' | 'notes' | 'problem'>>;

interface Opened {
  entry: FileEntry;
  bytes: ArrayBuffer;
  shared: SharedReading;
  /** How its dates, numbers and text are written. */
  dialect: Pick<ReadOptions, 'dateOrder' | 'decimal' | 'encoding' | 'sheet'>;
  /** The whole file read as a book, if that was done to find its role. */
  book?: Book;
}

function ofRows({ entry: { reading }, shared, dialect }: Opened): ReadOptions {
  return {
    ...dialect,
    from: shared.from || undefined,
    to: shared.to || undefined,
    duplicates: (reading.duplicates || undefined) as ReadOptions['duplicates'],
    missing: reading.missing ? [reading.missing] : [],
  };
}

function eventsOf({ splitDate: date, splitRatio, splitOf }: FileEntry['reading']): ReadOptions['events'] {
  if (!date || !splitRatio) return undefined;
  const [shares, old = 1, ...rest] = splitRatio
    .split(/[:/]/)
    .map((text) => Number(parseNumber(text, 'decimal')));
  const split = shares / old;
  if (split > 0 && split < Infinity && rest.length === 0)
    return [{ date, split, name: splitOf || undefined }];
  throw new RiskError('INVALID_ARGUMENT', 'needs new shares for old, such as 7:1.', { option: 'events' });
}

const ofSeries = (file: Opened): ReadOptions => ({
  ...ofRows(file),
  name: nameOfSeries(file.entry.name),
  column: file.entry.reading.column || undefined,
  ranges: file.shared.ranges,
});

async function readPrices(file: Opened): Promise<Content> {
  const { reading } = file.entry;
  const entries = await readAllSeries(file.bytes, {
    ...ofSeries(file),
    input: (reading.input || undefined) as ReadOptions['input'],
    skipNonPositive: reading.skipNonPositive,
    daily: reading.daily,
    repair: file.shared.repair,
    events: eventsOf(reading),
  });
  const read = entries.flatMap((each) => ('error' in each ? [] : each));
  const failed = entries.flatMap((each) => ('error' in each ? each : []));
  if (entries.length > 1 && reading.splitDate && reading.splitRatio && !reading.splitOf)
    return {
      series: read,
      problem: { option: 'events', problem: 'needs its series. Choose one under “The split is of”.' },
    };
  if (read.length === 0 && failed.length > 0) throw failed[0].error;
  return {
    series: read.map((each) => ({
      ...each,
      aliases: entries.length === 1 ? [nameOfSeries(file.entry.name)] : [],
    })),
    failures: failed.map(({ name, error }) => ({ name, problem: toProblem(error) })),
    notes: read
      .slice(0, MAX_NOTES)
      .map((each) => (entries.length > 1 ? `${each.name}: ` : '') + describeReading(each)),
  };
}

/** The last date that the user set cuts a dated book, but not a benchmark. */
async function readHoldings(
  { bytes, dialect, shared, book: whole }: Opened,
  role: Role,
): Promise<{ book: Book; notes: string[] }> {
  const to = (role === 'holdings' && shared.to) || undefined;
  const book = (to === undefined && whole) || (await readBook(bytes, { ...dialect, to }));
  return { book, notes: [...(book.notes ?? [])] };
}

async function readAs(role: Role, file: Opened): Promise<Content> {
  if (role === 'prices') return readPrices(file);
  if (role === 'holdings' || role === 'benchmark') return readHoldings(file, role);
  if (role !== 'volatility') return { series: await readYields(file.bytes, ofRows(file)) };
  const series = await readSeries(file.bytes, ofSeries(file));
  return { series: [series], notes: [describeReading(series)] };
}

async function holdsPrices({ bytes, dialect }: Opened, fewestDays: number): Promise<boolean> {
  const entries = await readAllSeries(bytes, dialect).catch(() => []);
  return entries.some((entry) => 'times' in entry && (entry.times?.length ?? 0) >= fewestDays);
}

/**
 * Whether the file is a book. A file that fails as a book on one of its lines, and has no dated prices, counts as a
 * faulty book.
 */
async function isBook(file: Opened, columns: string[]): Promise<boolean> {
  const hasQuantity = columns.some((name) => QUANTITY.test(name));
  if (!hasQuantity && file.bytes.byteLength > MAX_LIKELY_BOOK_BYTES) return false;
  try {
    file.book = await readBook(file.bytes, file.dialect);
    const { positions, ignored = [] } = file.book;
    const names = new Set(positions.map(({ name }) => name));
    if (hasQuantity || positions.length + ignored.length <= MAX_LOTS_A_NAME * names.size) return true;
    return !(await holdsPrices(file, MAX_LOTS_A_NAME));
  } catch (error) {
    if (!(error instanceof RiskError) || error.code === 'COLUMN_NOT_FOUND') return false;
    return hasQuantity || (error.line !== undefined && !(await holdsPrices(file, 1)));
  }
}

async function detectRole(file: Opened, columns: string[]): Promise<Role> {
  if (await isBook(file, columns)) return 'holdings';
  if (!columns.some((name) => WEIGHT.test(name)) || (await holdsPrices(file, 1))) return 'prices';
  throw new Error(
    'This is a list of weights. To use it as a book or a benchmark, rename their column to “value”. Or, if you have no book, remove it and type them under “Assets and weights”.',
  );
}

function open(entry: FileEntry, bytes: ArrayBuffer | undefined, shared: SharedReading): Opened {
  if (entry.size > MAX_FILE_BYTES)
    throw new Error(`The file is over the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
  if (!bytes) throw new Error('The browser could not read or keep this file. Add it again.');
  const names = ['dateOrder', 'decimal', 'encoding', 'sheet'] as const;
  return {
    entry,
    bytes,
    shared,
    dialect: Object.fromEntries(names.map((name) => [name, entry.reading[name] || undefined])),
  };
}

/** A credit spread is read again as a yield, because it may be 0 or less, and its jumps are not splits. */
async function readSpreads(file: Opened, reading: FileReading, spreads: Set<string>): Promise<FileReading> {
  const isSpread = ({ name }: { name: string }): boolean => spreads.has(name.toLowerCase());
  const name = nameOfSeries(file.entry.name);
  if (![{ name }, ...reading.series, ...reading.failures].some(isSpread)) return reading;
  const levels = await readYields(file.bytes, ofRows(file));
  const own = levels.length === 1 ? [{ ...levels[0], aliases: [name] }] : levels.filter(isSpread);
  const others = levels.length === 1 ? [] : reading.series.filter((each) => !isSpread(each));
  const failures = reading.failures.filter((each) => !isSpread(each));
  return { ...reading, series: [...others, ...own], failures, problem: undefined, notes: [] };
}

async function readFile(
  entry: FileEntry,
  bytes: ArrayBuffer | undefined,
  shared: SharedReading,
): Promise<FileReading> {
  const reading: FileReading = {
    role: entry.role || 'prices',
    series: [],
    failures: [],
    columns: [],
    notes: [],
  };
  try {
    const file = open(entry, bytes, shared);
    const { sheet, encoding } = file.dialect;
    // The columns are offered even after a failure, since choosing one may be the remedy.
    reading.columns = await listColumns(file.bytes, { sheet, encoding }).catch(() => []);
    reading.role = entry.role || (await detectRole(file, reading.columns));
    return { ...reading, ...(await readAs(reading.role, file)) };
  } catch (error) {
    return { ...reading, problem: toProblem(error) };
  }
}

/**
 * Whether an earlier reading can be used again. One that `readSpreads` may have changed cannot, because it depends on
 * the books.
 */
const canKeep = ({ role, series, problem }: FileReading): boolean =>
  !problem && !(role === 'prices' && series.some(({ input }) => input === 'levels'));

export async function readFiles(files: FileToRead[], shared: SharedReading): Promise<FileReading[]> {
  const readings: FileReading[] = [];
  for (const [entry, bytes, earlier] of files)
    readings.push(earlier && canKeep(earlier) ? earlier : await readFile(entry, bytes, shared));
  const lines = readings.flatMap(({ book }) => book?.positions ?? []);
  const spreads = new Set(lines.flatMap(({ spread }) => spread?.toLowerCase() ?? []));
  return Promise.all(
    files.map(async ([entry, bytes], i) =>
      bytes && readings[i].role === 'prices'
        ? readSpreads(open(entry, bytes, shared), readings[i], spreads).catch((error: unknown) => ({
            ...readings[i],
            problem: toProblem(error),
          }))
        : readings[i],
    ),
  );
}
