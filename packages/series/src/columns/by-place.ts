// An open, high, low and close known by standing in that order.
import { type DecimalMark, parseOrNaN } from '../cells/number.js';
import { cellAt, type Row } from '../table/grid.js';
import { hasFreshGap, isEarlier, isScaledCopy } from './relations.js';
import type { Trace } from './sample.js';
import { moveOf } from './traits.js';

/** Whether the second of four columns is always the highest and the third the lowest, and they are not plainly four assets. */
export function liesAsBar(traces: Trace[], rows: Row[], decimal: DecimalMark): boolean {
  const fits = rows
    .map(({ cells }) => traces.map(({ column }) => parseOrNaN(cellAt(cells, column.index), decimal)))
    .every(
      ([open, high, low, close]) =>
        high >= Math.max(open, close) && low <= Math.min(open, close) && high < 2 * low,
    );
  const [open, , , close] = traces;
  // Too few rows, or too still a price, leave only the order to go by.
  if (!fits || !(moveOf(close) > 0)) return fits;
  return (hasFreshGap(open, close) || isScaledCopy(open, close, 0.01)) && !isEarlier(close, open);
}
