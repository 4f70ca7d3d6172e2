// What a file says of each row beside its close. Only the rows around a jump are ever parsed.
import { median } from '@tailrisk/core-stats';

export type Field = 'open' | 'high' | 'low' | 'volume' | 'split' | 'dividend';

/** For each field that the file has, a row's figure: NaN if it is missing. Prices are given as shares of the row's close. */
export type Bars = Partial<Record<Field, (row: number) => number>>;

export const NEARBY_ROWS = 20;

/** A row's figure in medians of the rows before it. NaN if too few have one. */
export function againstUsual(figureAt: ((row: number) => number) | undefined, row: number): number {
  const before = Array.from(
    { length: Math.min(row, NEARBY_ROWS) },
    (_, k) => figureAt?.(row - 1 - k) ?? NaN,
  ).filter((figure) => figure > 0 && figure < Infinity);
  return figureAt && before.length >= 3 ? figureAt(row) / median(before) : NaN;
}

export const rangeOf = ({ high, low }: Bars): ((row: number) => number) | undefined =>
  high && low && ((row) => Math.log(high(row) / low(row)));

/** Half days have a third of the usual volume, and a day that has just begun has far less. */
export function isUnfinished(bars: Bars, row: number): boolean {
  const [volume, range] = [againstUsual(bars.volume, row), againstUsual(rangeOf(bars), row)];
  return volume > 0 ? volume < 0.15 && !(range > 0.7) : range > 0 && range < 0.1;
}
