import type { Distribution } from '@tailrisk/core-stats';

/** One order statistic of a sample, beside what a law expects of it. */
export interface QuantilePoint {
  observed: number;
  expected: number;
  /** If the law is right, the order statistic lies between `lower` and `upper` in 95% of samples. */
  lower: number;
  upper: number;
}

export type BetaQuantile = (p: number, a: number, b: number) => number;

/** jstat is a fifth of this package's size, so it is loaded only when a QQ plot needs it. */
export async function loadBetaQuantile(): Promise<BetaQuantile> {
  const { default: jStat } = await import('jstat');
  return (p, a, b) => jStat.beta.inv(p, a, b);
}

/** Chooses which indices of a sorted sample to plot: all of the first and last `ends`, and fewer toward the middle. */
export function thinSorted(length: number, ends = 60): number[] {
  const chosen = new Set<number>();
  for (let i = 0; i <= length / 2; i += Math.max(1, Math.floor(Math.min((2 * i) / ends, length / 100))))
    chosen.add(i).add(length - 1 - i);
  return [...chosen].filter((i) => i >= 0 && i < length).sort((a, b) => a - b);
}

/** The points of a QQ plot. The probability below the i-th of n values follows the law Beta(i, n + 1 - i). */
export function plotQuantiles(
  sample: Float64Array,
  law: Distribution,
  betaQuantile: BetaQuantile,
): QuantilePoint[] {
  const sorted = sample.toSorted();
  const n = sorted.length;
  return thinSorted(n).map((i) => ({
    observed: sorted[i],
    expected: law.quantile((i + 0.5) / n),
    lower: law.quantile(betaQuantile(0.025, i + 1, n - i)),
    upper: law.upperQuantile(betaQuantile(0.025, n - i, i + 1)),
  }));
}
