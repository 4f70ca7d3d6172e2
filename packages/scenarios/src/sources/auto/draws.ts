// The window's joint residuals, with each factor's own law in place of its sample.
import { POOLED_TAIL } from '@tailrisk/backtest/internal';
import { midRanks } from '@tailrisk/copulas/internal';
import { createRandom } from '@tailrisk/core-stats';
import { findHalts, withoutHalts } from '@tailrisk/core-stats/internal';
import { greatest } from 'd3-array';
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

/** The share of the scenarios on each side that is put on the law. Beyond its Pareto tail that is slow, so only a lone factor goes further. */
export const tailShareOf = (factors: number): number => (factors > 1 ? 0.09 : 0.3);

/**
 * What to add to each of `sample` to put it at its rank in `auto`'s law for these `residuals`, whose standard deviation
 * is about `size`. The most extreme on each side stands for the whole tail beyond it, so it takes that tail's mean.
 * Between the tails the shift is linear, and a day without a move has none.
 */
export function shiftsToLaw(
  sample: Float64Array,
  residuals: Float64Array,
  size: number,
  tailShare: number,
): Float64Array {
  const window = { residuals: stretch(withoutHalts(residuals, findHalts(residuals)), 0, 1 / size) };
  const [count, ranks] = [sample.length, midRanks(sample)];
  const tails = [-1, 1].map((sign) => {
    const rankOf = (s: number): number => (sign < 0 ? ranks[s] : count + 1 - ranks[s]);
    const places: number[] = [];
    for (let s = 0; s < count; s++) if (rankOf(s) <= tailShare * count) places.push(s);
    const levels = [1 - 1 / count, ...places.map((s) => 1 - (rankOf(s) - 0.5) / count)];
    const tail = POOLED_TAIL.measure(window, { levels, side: sign < 0 ? 'long' : 'short', tailSize: 0 });
    if (typeof tail === 'string') return [];
    const [{ expectedShortfall: beyond }, ...risks] = tail.risks;
    return places.map((s, i) => {
      const loss = rankOf(s) === 1 && Number.isFinite(beyond) ? beyond : risks[i].valueAtRisk;
      return { s, value: sample[s], shift: sign * size * loss - sample[s], rank: rankOf(s) };
    });
  });
  const [low, high] = tails.map((tail) => greatest(tail, ({ rank }) => rank) ?? { value: 0, shift: 0 });
  const slope = high.value > low.value ? (high.shift - low.shift) / (high.value - low.value) : 0;
  const shifts = stretch(sample, low.shift - slope * low.value, slope);
  for (let s = 0; s < count; s++) if (sample[s] === 0) shifts[s] = 0;
  for (const { s, shift } of tails.flat()) shifts[s] = shift;
  return shifts;
}
