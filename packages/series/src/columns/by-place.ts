// Recognizes an open, high, low and close by the order of their columns.
import { type DecimalMark, parseOrNaN } from '../cells/number.js';
import { cellAt, type Row } from '../table/grid.js';
import { hasFreshGap, isEarlier, isScaledCopy } from './relations.js';
import type { Trace } from './sample.js';
import { moveOf } from './traits.js';

/**
 * Whether four columns fit the order open, high, low, close: the second is always the highest, the third is
 * always the lowest, and they are not clearly four separate assets.
 */
export function liesAsBar(traces: Trace[], rows: Row[], decimal: DecimalMark): boolean {
  const fits = rows
    .map(({ cells }) => traces.map(({ column }) => parseOrNaN(cellAt(cells, column.index), decimal)))
    .every(
      ([open, high, low, close]) =>
        high >= Math.max(open, close) && low <= Math.min(open, close) && high < 2 * low,
    );
  const [open, , , close] = traces;
  // With too few rows, or a price that does not move, the order of the columns is the only evidence.
  if (!fits || !(moveOf(close) > 0)) return fits;
  return (hasFreshGap(open, close) || isScaledCopy(open, close, 0.01)) && !isEarlier(close, open);
}
