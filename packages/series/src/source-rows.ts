// Selects one column's rows in the date range, parses them, and puts them in time order.
import type { Notice } from '@tailrisk/core-stats';
import { refusal } from '@tailrisk/core-stats/checks';
import { type NumberColumn, type NumberContext, parseNumbers } from './cells/number-column.js';
import type { Cells } from './cells/packed-cells.js';
import type { Settings } from './options.js';
import type { SkipTally } from './skipped.js';
import type { RangeColumns } from './table/range-columns.js';
import type { SideColumns } from './table/side-columns.js';
import { DAY } from './time.js';
import type { SkippedRows } from './types.js';

/** What all the series of one table share. */
export interface TableRows {
  lines: Int32Array;
  dates: { days: Float64Array; instants: Float64Array } | null;
  usualDecimal: NumberContext['usualDecimal'];
  skipped: SkippedRows[];
  notes: string[];
  notices: Notice[];
}

export interface SeriesSource {
  name: string;
  column: string;
  cells: Cells;
  rangeCells?: RangeColumns<Cells>;
  sideCells?: SideColumns<Cells>;
  /** The table's rows that belong to this series; all of them if absent. */
  rows?: ArrayLike<number>;
  /** `currency` is what the header or the file states. `currencies` has each row's own, from a column of them. */
  currency?: string;
  currencies?: Cells;
}

/** Row numbers, ascending unless they have been put in time order. */
export type Rows = Int32Array;

export function allRows(count: number): Rows {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/** Filters in place. */
export function keepRows(rows: Rows, keep: (row: number) => boolean): Rows {
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (keep(rows[i])) rows[count++] = rows[i];
  return rows.subarray(0, count);
}

/** The values of the chosen rows. Returns `source` itself, not a copy, if all its rows are chosen in order. */
export function gather<Values extends Float64Array | Int32Array>(source: Values, rows: Rows): Values {
  if (rows.length === source.length && rows.every((row, i) => row === i)) return source;
  const picked = source.slice(0, rows.length) as Values;
  for (let i = 0; i < rows.length; i++) picked[i] = source[rows[i]];
  return picked;
}

/** Sorts row indices by time. Rows with equal times keep the file's order. */
export function orderByTime(positions: Rows, times: Float64Array, notes: string[]): Rows {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < positions.length; i++) {
    rises += Number(times[positions[i]] > times[positions[i - 1]]);
    falls += Number(times[positions[i]] < times[positions[i - 1]]);
  }
  if (falls === 0) return positions;
  notes.push(rises === 0 ? 'the file has the newest first' : 'rows were out of order and are now sorted');
  return falls === positions.length - 1 ? positions.reverse() : positions.sort((a, b) => times[a] - times[b]);
}

/** Data with about one row a day is daily. Its times of day are dropped, so that series can be aligned by date. */
function chooseTimes({ days, instants }: NonNullable<TableRows['dates']>, rows: Rows): Float64Array {
  let repeats = 0;
  for (let i = 1; i < rows.length; i++)
    repeats += Number(days[rows[i]] === days[rows[i - 1]] && instants[rows[i]] !== instants[rows[i - 1]]);
  return gather(repeats > rows.length / 10 ? instants : days, rows);
}

/**
 * Drops the live price that some services append to daily prices.
 * It is a second row for the last day, at a different time of day from all the other rows.
 */
function dropPresentMoment(rows: Rows, { dates, lines }: TableRows, skipped: SkipTally): Rows {
  if (!dates || rows.length < 3) return rows;
  const { days, instants } = dates;
  const newestLast = instants[rows[0]] < instants[rows[rows.length - 1]];
  const [now, close] = newestLast ? [rows[rows.length - 1], rows[rows.length - 2]] : rows;
  const others = newestLast ? rows.subarray(0, -1) : rows.subarray(1);
  const isPresent =
    days[now] === days[close] &&
    instants[now] > instants[close] &&
    others.every((row) => (instants[row] - instants[close]) % DAY === 0);
  if (isPresent) skipped.add('unfinished', lines[now]);
  return isPresent ? others : rows;
}

/** Parses the numbers in the source's rows between the dates `from` and `to`. */
export function parseInRange(
  source: SeriesSource,
  table: TableRows,
  settings: Settings,
  skipped: SkipTally,
  isSeries = false,
): NumberColumn & { rows: Rows; lines: Int32Array; times: Float64Array | null } {
  const { dates, usualDecimal } = table;
  const { decimal, missing } = settings;
  if (!dates && (settings.from ?? settings.to))
    throw refusal(
      'NO_DATA',
      settings.from === undefined ? 'to' : 'from',
      'needs dates, and the file has none.',
    );
  const inRange = keepRows(
    source.rows ? Int32Array.from(source.rows) : allRows(table.lines.length),
    (row) => {
      const isInRange = !dates || (dates.days[row] >= settings.start && dates.days[row] < settings.end);
      if (!isInRange) skipped.add('out-of-range', table.lines[row]);
      return isInRange;
    },
  );
  const rows = isSeries ? dropPresentMoment(inRange, table, skipped) : inRange;
  const lines = gather(table.lines, rows);
  const cells = [];
  for (let i = 0; i < rows.length; i++) cells.push(source.cells.at(rows[i]));
  const times = dates && chooseTimes(dates, rows);
  return {
    rows,
    lines,
    times,
    ...parseNumbers(cells, {
      column: source.column,
      lines,
      decimal,
      usualDecimal,
      missing,
      skipsFormulaErrors: isSeries,
    }),
  };
}
