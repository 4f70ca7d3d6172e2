import { RiskError } from '@tailrisk/core-stats';
import { bySetting, invalidArgument } from '@tailrisk/core-stats/internal';
import { assemble } from './assemble.js';
import { decodeText } from './bytes/decode.js';
import { type Bytes, unpack } from './bytes/unpack.js';
import { type Settings, settle } from './options.js';
import { findSources } from './sources.js';
import { gridFromText } from './table/delimited.js';
import { findFields } from './table/fields.js';
import type { Grid } from './table/grid.js';
import { gridFromWorkbook } from './table/workbook.js';
import { findTables } from './tables.js';
import type { NumberTable, ReadAllOptions, ReadOptions, SeriesReading } from './types.js';

/** A file's bytes, or its text if that is already decoded. */
export type FileContent = Uint8Array | ArrayBuffer | string;

export async function openGrid(content: FileContent, settings: Settings, notes: string[]): Promise<Grid> {
  if (typeof content === 'string') return gridFromText(await decodeText(content, undefined, notes));
  if (!ArrayBuffer.isView(content) && !(content instanceof ArrayBuffer))
    throw invalidArgument('content', "a file's bytes or text", content);
  const view = ArrayBuffer.isView(content)
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : new Uint8Array(content);
  const { kind, bytes } = await unpack(view as Bytes, settings.sheet);
  return kind === 'workbook'
    ? gridFromWorkbook(bytes, settings.sheet, notes)
    : gridFromText(await decodeText(bytes, settings.encoding, notes));
}

/**
 * Reads the one series in a price file: delimited text in any common dialect, .xlsx, or either in a .zip or .gz.
 * @throws RiskError naming the line, the cause and the option that settles it, where the file is wrong or ambiguous.
 * @example const { times, values, warnings } = await readSeries(bytes);
 */
export async function readSeries(content: FileContent, options: ReadOptions = {}): Promise<SeriesReading> {
  const settings = settle(options);
  const notes: string[] = [];
  const { table, sources } = findSources(await openGrid(content, settings, notes), settings, notes, 'one');
  return assemble(sources[0], table, settings);
}

export interface SeriesFailure {
  name: string;
  error: RiskError;
}

/**
 * Reads every series in a wide or long table, or the one in a price file, in the file's order; or those in `columns`, in theirs.
 * A series that is faulty on its own is returned as a failure, and does not stop the others.
 */
export async function readAllSeries(
  content: FileContent,
  options: ReadAllOptions = {},
): Promise<(SeriesReading | SeriesFailure)[]> {
  const settings = settle(options, ['columns']);
  const notes: string[] = [];
  const { table, sources } = findSources(await openGrid(content, settings, notes), settings, notes, 'all');
  return sources.map((source) => {
    try {
      return assemble(source, table, settings);
    } catch (error) {
      if (error instanceof RiskError) return { name: source.name, error };
      throw error;
    }
  });
}

type TableReadOptions = Omit<ReadOptions, 'column' | 'input' | 'skipNonPositive' | 'name' | 'ranges'>;

/**
 * As `readTable`, with one table for each desk, model or ticker of a long table.
 * A column that is faulty on its own has an `error`, and does not stop the others.
 */
export async function readAllTables(
  content: FileContent,
  options: TableReadOptions = {},
): Promise<NumberTable[]> {
  const settings = settle(options);
  const notes: string[] = [];
  return findTables(await openGrid(content, settings, notes), settings, notes);
}

/**
 * Reads every column of numbers in a table, with rows in time order and kept side by side: for data that is
 * not prices, such as forecasts. A missing value is NaN, and "Infinity" is allowed.
 */
export async function readTable(content: FileContent, options: TableReadOptions = {}): Promise<NumberTable> {
  const [table, ...others] = await readAllTables(content, options);
  if (others.length > 0)
    throw new RiskError('AMBIGUOUS_COLUMN', 'The table holds several tickers.', {
      remedy: bySetting('Choose one with', 'ticker'),
    });
  for (const { error } of table.columns) if (error) throw error;
  return table;
}

/** The names of a file's columns of numbers, for `column`, judged from its first rows. */
export async function listColumns(
  content: FileContent,
  options: Pick<ReadOptions, 'encoding' | 'sheet'> = {},
): Promise<string[]> {
  const { fields } = findFields(await openGrid(content, settle(options), []), []);
  return fields.filter(({ content: kind }) => kind === 'numbers').map(({ name }) => name);
}
