// The figures that a file gives for each row besides its close.
// Each is parsed only when it is asked for, as on the rows around a jump.
import { median } from '@tailrisk/core-stats';

export type Field = 'open' | 'high' | 'low' | 'volume' | 'split' | 'dividend';

/**
 * For each field that the file has, a function that gives a row's figure, or NaN if it is missing.
 * The open, high and low are given as ratios to the row's close.
 */
export type Bars = Partial<Record<Field, (row: number) => number>>;

export const NEARBY_ROWS = 20;

/** A row's figure divided by the median of the rows before it. NaN if too few of those rows have a figure. */
export function againstUsual(figureAt: ((row: number) => number) | undefined, row: number): number {
  const before = Array.from(
    { length: Math.min(row, NEARBY_ROWS) },
    (_, k) => figureAt?.(row - 1 - k) ?? NaN,
  ).filter((figure) => figure > 0 && figure < Infinity);
  return figureAt && before.length >= 3 ? figureAt(row) / median(before) : NaN;
}

export const rangeOf = ({ high, low }: Bars): ((row: number) => number) | undefined =>
  high && low && ((row) => Math.log(high(row) / low(row)));

/**
 * Whether a row looks like a day that has not ended.
 * A half day of trading has a third of the usual volume, and a day that has just begun has far less.
 */
export function isUnfinished(bars: Bars, row: number): boolean {
  const [volume, range] = [againstUsual(bars.volume, row), againstUsual(rangeOf(bars), row)];
  return volume > 0 ? volume < 0.15 && !(range > 0.7) : range > 0 && range < 0.1;
}
