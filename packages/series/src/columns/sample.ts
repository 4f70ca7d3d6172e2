// Samples some rows of a table as numbers, in time order, so that the behaviour of its columns can be judged.
import { RiskError } from '@tailrisk/core-stats';
import type { Cell } from '../cells/cell.js';
import { DateColumn } from '../cells/date-column.js';
import { parseClock } from '../cells/date.js';
import { type DecimalMark, parseOrNaN } from '../cells/number.js';
import { EpochColumn } from '../cells/numeric-date.js';
import type { Fields } from '../table/fields.js';
import { cellAt } from '../table/grid.js';
import type { Column } from '../table/header.js';
import { lastRows } from '../table/labels.js';
import { splitDate } from '../table/layout.js';
import type { DateOrder } from '../types.js';

const BLOCK_ROWS = 100;
const MOST_CELLS = 200_000;
const MOST_TICKERS = 5;

/** A column's sampled values, as pairs from consecutive rows of one series. NaN where a value is missing. */
export interface Trace {
  column: Column;
  now: Float64Array;
  /** For each value in `now`, the value on the previous row. */
  before: Float64Array;
}

export interface Sample {
  traces: Trace[];
  /** Each row's time, or its place in the file. */
  times: Float64Array;
}

function timesOf(
  rows: Cell[][],
  { body, time }: Fields,
  wanted: DateOrder | undefined,
): Float64Array | undefined {
  if (body.dateColumn < 0) return Float64Array.from(rows.keys());
  const cells = rows.map((row) => cellAt(row, body.dateColumn));
  // If the sampled dates are ambiguous, either date order sorts them the same way.
  // Faulty dates are reported later, when the whole table is read.
  for (const order of [wanted, 'dmy', 'mdy'] as const) {
    const [column, epoch] = [new DateColumn(rows.length), new EpochColumn(cells)];
    try {
      cells.forEach((cell, i) => {
        const date = splitDate(cell, body, epoch) ?? splitDate(cell, body);
        if (date && time) date.clock = parseClock(cellAt(rows[i], time.index)) || 0;
        if (date) column.add(date, 0, String(cell));
      });
      return column.finish(order, []).instants;
    } catch (error) {
      if (!(error instanceof RiskError)) throw error;
    }
  }
  return undefined;
}

/** Blocks of rows spread through the table or, for a long table, the rows of its first few tickers. */
function spreadRows({ grid, body, header, label }: Fields, isLong: boolean): Cell[][][] {
  const most = Math.max(2 * BLOCK_ROWS, Math.min(3000, MOST_CELLS / header.columns.length));
  const stride = isLong ? 1 : Math.ceil(grid.maxRows / most);
  const blocks: Cell[][][] = [];
  const tickers = new Set<Cell>();
  let [seen, kept] = [0, 0];
  grid.visit(body.start, (cells) => {
    const [block, ticker] = [
      Math.floor(seen++ / BLOCK_ROWS),
      cellAt(cells, isLong && label ? label.index : -1),
    ];
    if (kept >= most || block % stride !== 0) return;
    if (body.dateColumn >= 0 && !splitDate(cellAt(cells, body.dateColumn), body)) return;
    if (tickers.size < MOST_TICKERS) tickers.add(ticker);
    if (!tickers.has(ticker)) return;
    (blocks[stride === 1 ? 0 : block / stride] ??= []).push(cells);
    kept++;
  });
  return blocks.filter(Boolean);
}

/** Samples the two ends of the table or, if `isThorough`, makes a pass over all of it. */
export function takeSample(
  layout: Fields,
  columns: Column[],
  options: { dateOrder?: DateOrder; decimal: DecimalMark; isThorough: boolean },
): Sample {
  const { body, label } = layout;
  const dates = new Set(body.rows.map(({ cells }) => cellAt(cells, body.dateColumn)));
  const isLong =
    label?.role === 'ticker' || (body.dateColumn >= 0 && !layout.time && dates.size < 0.9 * body.rows.length);
  const blocks = options.isThorough
    ? spreadRows(layout, isLong)
    : [body.rows.map(({ cells }) => cells), lastRows(layout)];
  const rows = blocks.flat();
  const times = timesOf(rows, layout, options.dateOrder) ?? new Float64Array(rows.length);
  const runs = new Map<string, number[]>();
  let row = 0;
  blocks.forEach((block, i) => {
    for (const cells of block) {
      const key = `${i} ${isLong && label ? cellAt(cells, label.index) : ''}`;
      if (!runs.get(key)?.push(row)) runs.set(key, [row]);
      row++;
    }
  });
  const steps = [...runs.values()].flatMap((run) =>
    run
      .sort((a, b) => times[a] - times[b])
      .flatMap((now, i) => (times[now] > times[run[i - 1]] ? { now, before: run[i - 1] } : [])),
  );
  const traces = columns.map((column) => {
    // Zero stands for no price on a day without trading.
    const values = rows.map((cells) => parseOrNaN(cellAt(cells, column.index), options.decimal) || NaN);
    return {
      column,
      now: Float64Array.from(steps, ({ now }) => values[now]),
      before: Float64Array.from(steps, ({ before }) => values[before]),
    };
  });
  return { traces, times: Float64Array.from(steps, ({ now }) => times[now]) };
}
