// Statistics of a column that ignore its missing values.
import { median } from '@tailrisk/core-stats';
import { mean, sum } from 'd3-array';

export function typicalSize(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity);
  return sizes.length > 0 ? median(sizes) : 0;
}

export const isMostlyNegative = (values: Float64Array): boolean => sum(values, Math.sign) < 0;

/** Multiplies and rounds to 15 digits, so that a VaR of 2.18% ties exactly with a loss of 0.0218. */
export function multiply(values: Float64Array, factor: number): Float64Array {
  return values.map((value) =>
    Math.abs(factor) === 1 ? factor * value + 0 : Number((factor * value).toPrecision(15)),
  );
}

/** A correlation from fewer pairs than this proves nothing. */
const MIN_PAIRS = 50;

/** Pearson's correlation over the rows that have both values; 0 if there are too few, or one is constant. */
export function correlate(x: Float64Array, y: Float64Array): number {
  const rows = [...x.keys()].filter((t) => Number.isFinite(x[t] + y[t]));
  if (rows.length < MIN_PAIRS) return 0;
  const [a, b] = [x, y].map((values) => {
    const centre = mean(rows, (t) => values[t]) ?? 0;
    return rows.map((t) => values[t] - centre);
  });
  const dot = (u: number[], v: number[]): number => sum(u, (value, t) => value * v[t]);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}

/** Shifts the values down by `rows` rows, filling the top with NaN. */
export const delay = (values: Float64Array, rows: number): Float64Array =>
  values.map((_, t) => (t >= rows ? values[t - rows] : NaN));
