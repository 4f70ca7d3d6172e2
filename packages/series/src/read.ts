import { invalidArgument } from '@tailrisk/core-stats/checks';
import { decodeText } from './bytes/decode.js';
import type { Bytes } from './bytes/bytes.js';
import { isJson } from './bytes/plain-text.js';
import { unpack } from './bytes/unpack.js';
import { type Settings, settle } from './options.js';
import { readAll, readOne, type SeriesFailure } from './read-grid.js';
import { ambiguity } from './refusals.js';
import { gridFromText } from './table/delimited.js';
import { findFields } from './table/fields.js';
import type { Grid } from './table/grid.js';
import { rewordError } from './table/row-numbers.js';
import { findTables } from './tables.js';
import type { NumberTable, ReadAllOptions, ReadOptions, SeriesReading } from './types.js';

/** A file's bytes, or its text if that is already decoded. */
export type FileContent = Uint8Array | ArrayBuffer | string;

async function openText(
  content: Bytes | string,
  settings: Settings,
  notes: string[],
  isDated: boolean,
): Promise<Grid> {
  const text = await decodeText(content, settings.encoding, notes);
  if (!isJson(text)) return gridFromText(text, isDated);
  const { gridFromJson } = await import('./on-demand.js');
  return gridFromJson(text, settings.sheet, notes);
}

/**
 * Opens any supported file as a grid of cells. Pass `isDated` as false for a table that need not have a column of
 * dates, such as a book, whose names may contain dates.
 */
export async function openGrid(
  content: FileContent,
  settings: Settings,
  notes: string[],
  isDated = true,
): Promise<Grid> {
  if (typeof content === 'string') return openText(content, settings, notes, isDated);
  if (!ArrayBuffer.isView(content) && !(content instanceof ArrayBuffer))
    throw invalidArgument('content', "a file's bytes or text", content);
  const view = ArrayBuffer.isView(content)
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : new Uint8Array(content);
  const { kind, bytes } = await unpack(view as Bytes, settings.sheet);
  if (kind === 'text') return openText(bytes, settings, notes, isDated);
  const { gridFromParquet, gridFromWorkbook } = await import('./on-demand.js');
  return kind === 'workbook' ? gridFromWorkbook(bytes, settings.sheet, notes) : gridFromParquet(bytes, notes);
}

async function withGrid<Result>(
  content: FileContent,
  settings: Settings,
  read: (grid: Grid, notes: string[]) => Result,
): Promise<Result> {
  const notes: string[] = [];
  const grid = await openGrid(content, settings, notes);
  try {
    return read(grid, notes);
  } catch (error) {
    throw rewordError(error, grid);
  }
}

/**
 * Reads the one series in a price file: delimited text in any common dialect, JSON, Parquet or .xlsx, also in a .zip or .gz.
 * @throws RiskError naming the line, the cause and the option that settles it, where the file is wrong or ambiguous.
 * @example const { times, values, warnings } = await readSeries(bytes);
 */
export async function readSeries(content: FileContent, options: ReadOptions = {}): Promise<SeriesReading> {
  const settings = settle(options);
  return withGrid(content, settings, (grid, notes) => readOne(grid, settings, notes));
}

/**
 * Reads every series in a wide or long table, or the one series in a price file, in the file's order.
 * With `columns`, it reads only those series, in the order given.
 * A series that is faulty on its own is returned as a failure, and does not stop the others.
 */
export async function readAllSeries(
  content: FileContent,
  options: ReadAllOptions = {},
): Promise<(SeriesReading | SeriesFailure)[]> {
  const settings = settle(options, ['columns']);
  return withGrid(content, settings, (grid, notes) => readAll(grid, settings, notes));
}

type TableReadOptions = Omit<
  ReadOptions,
  'column' | 'input' | 'skipNonPositive' | 'name' | 'ranges' | 'events' | 'repair' | 'daily'
>;

/**
 * As `readTable`, with one table for each desk, model or ticker of a long table.
 * A column that is faulty on its own has an `error`, and does not stop the others.
 */
export async function readAllTables(
  content: FileContent,
  options: TableReadOptions = {},
): Promise<NumberTable[]> {
  const settings = settle(options);
  return withGrid(content, settings, (grid, notes) => findTables(grid, settings, notes));
}

/**
 * Reads every column of numbers in a table, with rows in time order and kept side by side: for data that is
 * not prices, such as forecasts. A missing value is NaN, and "Infinity" is allowed.
 */
export async function readTable(content: FileContent, options: TableReadOptions = {}): Promise<NumberTable> {
  const [table, ...others] = await readAllTables(content, options);
  if (others.length > 0) throw ambiguity('The table holds several tickers.', 'Choose one with', 'ticker');
  for (const { error } of table.columns) if (error) throw error;
  return table;
}

/** The names of a file's columns of numbers, judged from its first rows. Each can be given as the option `column`. */
export async function listColumns(
  content: FileContent,
  options: Pick<ReadOptions, 'encoding' | 'sheet'> = {},
): Promise<string[]> {
  const { fields } = findFields(await openGrid(content, settle(options), []), {}, []);
  return fields.filter(({ content: kind }) => kind === 'numbers').map(({ name }) => name);
}
