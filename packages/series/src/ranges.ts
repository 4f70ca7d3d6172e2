// Reads each day's open, high and low, and sets aside those that cannot be right.
import type { Cells } from './cells/packed-cells.js';
import { type DecimalMark, parseOrNaN } from './cells/number.js';
import type { RangeColumns } from './table/range-columns.js';
import type { Ranges } from './types.js';

/** A range that exceeds the day's move by this many times the recent average range is taken for a misprint. */
const SPIKE = 8;
const RECENT_DAYS = 20;
const ROUNDING = 1e-9;

type Fault =
  'missing' | 'with the high equal to the low' | 'impossible' | 'without the close' | 'far too wide';

function findFault(close: number, high: number, low: number): Fault | undefined {
  if (!Number.isFinite(high) || !Number.isFinite(low)) return 'missing';
  if (low <= 0 || high < low) return 'impossible';
  if (high === low) return 'with the high equal to the low';
  return close > high * (1 + ROUNDING) || close < low * (1 - ROUNDING) ? 'without the close' : undefined;
}

/** Calls `visit` for each day, with the fault in its range if any. The check never looks at later days. */
export function screenRanges(
  closes: Float64Array,
  { high, low }: Ranges,
  visit: (day: number, fault: Fault | undefined) => void,
): void {
  let recent = 0;
  for (let day = 0; day < closes.length; day++) {
    let fault = findFault(closes[day], high[day], low[day]);
    const before = closes[Math.max(0, day - 1)];
    const move = Math.abs(Math.log(closes[day] / before));
    const range = Math.log(Math.max(high[day], before) / Math.min(low[day], before));
    if (!fault && day > RECENT_DAYS && recent > 0 && range - move > SPIKE * recent) fault = 'far too wide';
    // In place of a faulty range, the average uses twice the day's move, which is what a range is on average.
    const size = fault ? 2 * move : range;
    if (Number.isFinite(size)) recent += (size - recent) / Math.min(day + 1, RECENT_DAYS);
    visit(day, fault);
  }
}

/**
 * Reads the open, high and low of the table's `rows`, adjusted in the same way as `closes`. `shutDays` are the
 * days on which every price equals the previous close. Both are absent if no day has a usable range.
 */
export function readRanges(
  cells: RangeColumns<Cells>,
  rows: Int32Array,
  { closes, lines, decimal }: { closes: Float64Array; lines: Int32Array; decimal: DecimalMark },
  notes: string[],
): { ranges?: Ranges; shutDays?: number[] } {
  // A faulty cell here loses that day's range, and never makes the whole series fail.
  const parse = (column: Cells): Float64Array =>
    closes.map((_, i) => parseOrNaN(column.at(rows[i]), decimal));
  const factors = cells.close && parse(cells.close).map((unadjusted, i) => closes[i] / unadjusted);
  const read = (column: Cells): Float64Array =>
    factors ? parse(column).map((price, i) => price * factors[i]) : parse(column);
  const ranges = { open: cells.open ? read(cells.open) : null, high: read(cells.high), low: read(cells.low) };
  const { open, high, low } = ranges;

  const counts = new Map<Fault, number>();
  const shutDays: number[] = [];
  let [faulty, firstLine] = [0, Infinity];
  screenRanges(closes, ranges, (day, fault) => {
    if (fault === 'with the high equal to the low' && closes[day] === closes[day - 1]) shutDays.push(day);
    if (fault) {
      counts.set(fault, (counts.get(fault) ?? 0) + 1);
      [faulty, firstLine] = [faulty + 1, Math.min(firstLine, lines[day])];
      high[day] = low[day] = NaN;
    }
    if (open && !(open[day] >= low[day] && open[day] <= high[day])) open[day] = NaN;
  });
  if (faulty > 0) {
    const kinds = [...counts].map(([fault, count]) => `${count} ${fault}`).join(', ');
    const which = faulty === closes.length ? 'all ranges' : faulty === 1 ? 'one range' : `${faulty} ranges`;
    notes.push(`${which} set aside (${kinds}; ${faulty > 1 ? 'from ' : ''}line ${firstLine})`);
  }
  return faulty < closes.length ? { ranges, shutDays } : {};
}
