import * as Plot from '@observablehq/plot';
import { type Canvas, timeAxis } from './figure.js';
import { thinLine } from './thin.js';

export interface Path {
  values: Float64Array;
  /** The index of the row to which `values[0]` belongs, in the analysed series. */
  first: number;
  label: string;
  color: string;
  keep?: number[];
}

export function line(
  { times }: { times: Float64Array | null },
  { values, first, label, color, keep }: Path,
  { width, tip }: Canvas,
  options: Plot.LineOptions = {},
): Plot.Markish {
  const time = timeAxis(times, width);
  // Rows are objects, because Plot shows a bare number as its own tooltip.
  const rows = thinLine(values, width, keep).map((i) => ({
    x: time.at(first + i),
    y: Number.isFinite(values[i]) ? values[i] : NaN,
  }));
  return Plot.line(rows, {
    x: { value: 'x', label: time.label },
    y: { value: 'y', label },
    stroke: color,
    strokeWidth: 1.25,
    tip: tip && 'x',
    ...options,
  });
}
