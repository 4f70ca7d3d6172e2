// The window's joint residuals, with each factor's own law in place of its sample.
import { POOLED_TAIL } from '@tailrisk/backtest/internal';
import { midRanks } from '@tailrisk/copulas/internal';
import { createRandom } from '@tailrisk/core-stats';
import { findHalts, withoutHalts } from '@tailrisk/core-stats/internal';
import { stretch } from '../source.js';

/** A shorter window is filled up to this many scenarios. */
const MIN_SCENARIOS = 1000;
/** The weight of the second day in such a scenario. */
const SECOND_DAY = 0.7;

/** Adds scenarios that each mix two of the window's days, which keeps the correlations. Every factor gets the same days. */
export function fillUp(windows: Float64Array[]): Float64Array[] {
  const days = windows[0].length;
  if (days >= MIN_SCENARIOS) return windows;
  const { integer } = createRandom();
  const partners = new Int32Array(MIN_SCENARIOS).map(() => integer(days));
  const length = Math.hypot(1, SECOND_DAY);
  return windows.map((window) =>
    Float64Array.from(partners, (other, s) =>
      s < days ? window[s] : (window[s % days] + (s % 2 ? 1 : -1) * SECOND_DAY * window[other]) / length,
    ),
  );
}

/**
 * What to add to each of `sample` to put it at its rank in `auto`'s law for these `residuals`, whose standard deviation
 * is about `size`. The most extreme on each side stands for the whole tail beyond it, so it takes that tail's mean.
 */
export function shiftsToLaw(sample: Float64Array, residuals: Float64Array, size: number): Float64Array {
  const law = POOLED_TAIL.law({
    residuals: stretch(withoutHalts(residuals, findHalts(residuals)), 0, 1 / size),
  });
  const count = sample.length;
  return midRanks(sample).map((rank, s) => {
    const beyond =
      rank === 1 ? law.lowerTailMean(1 / count) : rank === count ? law.upperTailMean(1 / count) : NaN;
    return size * (Number.isFinite(beyond) ? beyond : law.quantile((rank - 0.5) / count)) - sample[s];
  });
}
