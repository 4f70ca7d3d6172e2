// Turns one column's rows into a series: in range, in order, and with one value a date.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { notice, quote, refusal, warn } from '@tailrisk/core-stats/checks';
import type { Cell } from './cells/cell.js';
import { type NumberContext, parseNumbers } from './cells/number-column.js';
import { type DecimalMark, parseOrNaN } from './cells/number.js';
import { toDaily } from './daily.js';
import { dropDuplicates } from './duplicates.js';
import { checkLooksLikeInput } from './kind-checks.js';
import { locate } from './locate.js';
import { DATE_RANGE, type Settings } from './options.js';
import { periodOf } from './period.js';
import { canSplit, warnAboutSeries } from './quality.js';
import { readRanges } from './ranges.js';
import { lineError } from './refusals.js';
import { type Bars, isUnfinished } from './repair/bars.js';
import { mend } from './repair/mend.js';
import { warnAboutShutDays } from './shut-days.js';
import { SkipTally } from './skipped.js';
import { isCurrency } from './table/currency.js';
import type { RangeColumns } from './table/range-columns.js';
import { parseEvent, type SideColumns } from './table/side-columns.js';
import { DAY } from './time.js';
import type { NumberTable, Series, SeriesReading, SkippedRows } from './types.js';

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
  cells: Cell[];
  rangeCells?: RangeColumns<Cell[]>;
  sideCells?: SideColumns<Cell[]>;
  /** The table's rows that belong to this series; all of them if absent. */
  rows?: number[];
  /** What the header or the file says, and each row's own. */
  currency?: string;
  currencies?: Cell[];
}

/** Row numbers, ascending unless they have been put in time order. */
type Rows = Int32Array;

function allRows(count: number): Rows {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/** Filters in place. */
function keepRows(rows: Rows, keep: (row: number) => boolean): Rows {
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (keep(rows[i])) rows[count++] = rows[i];
  return rows.subarray(0, count);
}

/** The chosen rows' values; the source itself if they are all its rows in order. */
function gather<Values extends Float64Array | Int32Array>(source: Values, rows: Rows): Values {
  if (rows.length === source.length && rows.every((row, i) => row === i)) return source;
  const picked = source.slice(0, rows.length) as Values;
  for (let i = 0; i < rows.length; i++) picked[i] = source[rows[i]];
  return picked;
}

/** Positions in time order; equal times keep the file's order. */
function orderByTime(positions: Rows, times: Float64Array, notes: string[]): Rows {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < positions.length; i++) {
    rises += Number(times[positions[i]] > times[positions[i - 1]]);
    falls += Number(times[positions[i]] < times[positions[i - 1]]);
  }
  if (falls === 0) return positions;
  notes.push(rises === 0 ? 'the file has the newest first' : 'rows were out of order and are now sorted');
  return falls === positions.length - 1 ? positions.reverse() : positions.sort((a, b) => times[a] - times[b]);
}

/** Data with about one row a day is daily, and loses its times of day so that calendars can be aligned. */
function chooseTimes({ days, instants }: NonNullable<TableRows['dates']>, rows: Rows): Float64Array {
  let repeats = 0;
  for (let i = 1; i < rows.length; i++)
    repeats += Number(days[rows[i]] === days[rows[i - 1]] && instants[rows[i]] !== instants[rows[i - 1]]);
  return gather(repeats > rows.length / 10 ? instants : days, rows);
}

/** Services append the price of this moment to their daily prices: a second row of the last day, at another time than all others. */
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

/** The source's rows between `from` and `to`, with their numbers. */
function parseInRange(
  source: SeriesSource,
  table: TableRows,
  settings: Settings,
  skipped: SkipTally,
  isSeries = false,
) {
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
  const cells =
    rows.length === source.cells.length ? source.cells : Array.from(rows, (row) => source.cells[row]);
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

/** Among percentages, a plain number may be one more, or a fraction. */
function checkPercentSigns(
  { column, cells }: SeriesSource,
  rows: Rows,
  values: Float64Array,
  lines: Int32Array,
): void {
  const line = lines.find(
    (_, i) => values[i] !== 0 && Number.isFinite(values[i]) && !String(cells[rows[i]]).includes('%'),
  );
  const problem = `column ${quote(column)} lacks the % of its other rows.`;
  if (line) throw lineError('INVALID_NUMBER', line, problem, 'Write all numbers one way.');
}

/** A column that cannot be read keeps its error, for whoever needs that column. */
export function assembleTable(
  sources: (SeriesSource & { labels: string[]; isMultipliedOut: boolean })[],
  table: TableRows,
  settings: Settings,
): NumberTable {
  const skipped = new SkipTally(table.skipped);
  const blank = { ...sources[0], cells: sources[0].cells.map(() => NaN) };
  const { times, lines, values: unknown } = parseInRange(blank, table, settings, skipped);
  const notes = [...table.notes];
  let order = allRows(lines.length);
  // NaN equals nothing, so every repeated date is a conflict.
  if (times) {
    order = orderByTime(order, times, notes);
    order = dropDuplicates(order, { times, values: unknown, lines }, settings, skipped);
  }
  const columns = sources.map((source) => {
    const { name, labels, isMultipliedOut } = source;
    try {
      const { rows, values, unit } = parseInRange(source, table, settings, new SkipTally());
      if (unit === '%') checkPercentSigns(source, rows, values, lines);
      return { name, values: gather(values, order), labels, unit, isMultipliedOut };
    } catch (error) {
      if (error instanceof RiskError) return { name, values: gather(unknown, order), labels, error };
      throw error;
    }
  });
  return {
    times: times && gather(times, order),
    lines: gather(lines, order),
    columns,
    skipped: skipped.rows,
    notes,
    ...warn(table.notices),
  };
}

function presentInOrder(values: Float64Array, times: Float64Array | null): Float64Array {
  const present = keepRows(allRows(values.length), (i) => !Number.isNaN(values[i]));
  return gather(values, times ? orderByTime(present, times, []) : present);
}

/** `rows` are the table's, one for each close. */
function toBars({ cells, rangeCells, sideCells = {} }: SeriesSource, rows: Rows, decimal: DecimalMark): Bars {
  const closes = rangeCells?.close ?? cells;
  const [open, high, low] = [rangeCells?.open, rangeCells?.high, rangeCells?.low].map(
    (own) =>
      own && ((row: number) => parseOrNaN(own[rows[row]], decimal) / parseOrNaN(closes[rows[row]], decimal)),
  );
  const [volume, split, dividend] = [sideCells.volume, sideCells.split, sideCells.dividend].map(
    (own) => own && ((row: number) => parseEvent(own[rows[row]], decimal)),
  );
  return { open, high, low, volume, split, dividend };
}

export function assemble(source: SeriesSource, table: TableRows, settings: Settings): SeriesReading {
  const { input } = settings;
  const skipped = new SkipTally(table.skipped);
  const [notes, notices] = [[...table.notes], [...table.notices]];
  const { rows, lines, times, values, unit, decimal } = parseInRange(source, table, settings, skipped, true);
  let order = keepRows(allRows(values.length), (i) => {
    const isDropped =
      Number.isNaN(values[i]) || (values[i] <= 0 && input === 'prices' && settings.skipNonPositive);
    if (isDropped) skipped.add(Number.isNaN(values[i]) ? 'missing' : 'non-positive', lines[i]);
    return !isDropped;
  });
  if (order.length === 0) {
    const problem = `Column ${quote(source.column)} has no values`;
    if (!(settings.from ?? settings.to)) throw new RiskError('NO_DATA', `${problem}.`);
    throw new RiskError('NO_DATA', `${problem} on those dates.`, {
      remedy: { advice: 'Widen them with', settings: DATE_RANGE },
    });
  }
  if (times) {
    order = orderByTime(order, times, notes);
    order = dropDuplicates(order, { times, values, lines }, settings, skipped, notices);
  }

  const unskipped = skipped.rows.some(({ reason }) => reason === 'non-positive')
    ? presentInOrder(values, times)
    : undefined;
  const kept = gather(rows, order);
  let series: Series & { lines: Int32Array } = {
    name: source.name,
    input,
    times: times && gather(times, order),
    values: gather(values, order),
    lines: gather(lines, order),
  };
  let bars = toBars(source, kept, decimal);
  const labels = { column: source.column, unit, unskipped };
  checkLooksLikeInput({ ...series, ...labels });
  const isMadeDaily = settings.daily && table.dates && series.times?.some((time) => time % DAY !== 0);
  if (isMadeDaily && table.dates) {
    ({ series, bars } = toDaily(series, gather(table.dates.days, kept), bars, settings.ranges));
    notes.push(`${kept.length} bars made into days`);
  }
  const days = { closes: series.values, lines: series.lines, decimal };
  const { ranges, shutDays } =
    source.rangeCells && settings.ranges && !isMadeDaily
      ? readRanges(source.rangeCells, kept, days, notes)
      : {};
  if (input === 'prices') notices.push(...warnAboutShutDays(series, shutDays));
  if (ranges) series.ranges = ranges;
  const hasJumps = canSplit({ ...series, ...labels });
  const mended = hasJumps
    ? mend(series, source.column, bars, settings)
    : { series, adjustments: [], notices: [] };
  notices.push(...mended.notices, ...warnAboutSeries({ ...mended.series, ...labels }, hasJumps));
  const [period, last] = [series.times && periodOf(series.times), series.values.length - 1];
  const isOpen = period === 'day' && isUnfinished(bars, last);
  if (isOpen)
    notices.push(
      notice(
        'UNFINISHED_DAY',
        `The last row, ${locate(series, last)}, looks like an unfinished day: it has far less trading than those before it.`,
      ),
    );
  const ofLastRow = source.currencies?.[rows[order[order.length - 1]]];
  const currency = source.currency ?? (isCurrency(ofLastRow) ? ofLastRow : unit);
  return {
    ...mended.series,
    ...(input === 'prices' && currency && currency !== '%' && { currency }),
    column: source.column,
    period,
    adjustments: mended.adjustments,
    ...(isOpen && { isUnfinished: true }),
    skipped: skipped.rows,
    notes,
    ...warn(notices.map((each) => ({ ...each, about: [source.name] }))),
  };
}
