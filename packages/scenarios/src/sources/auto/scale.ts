// The one number by which a book's own record corrects its P&L, for correlations that have changed since the window.
import { meanOf, varianceOf } from '@tailrisk/core-stats/internal';

// The constants were chosen on books of the markets and years that `auto`'s own constants may see.
export const RECENT_DAYS = 250;
/** The age, in days, that the newest day is weighed as. */
const NEWEST_AGE = 4;
/** How far the recent days' correlations are believed. */
const RECENT_POWER = 0.8;
const FALL_WEIGHT = 0.37;
/** A root of a noisy mean square is too small on average. This makes up for it. */
const UNBIASED = 1.007;
/** The daily weight of the newest day in the book's trend. */
const TREND_GAIN = 0.15;
const MAX_SCALE = 4;

/** The weight of each of the last so many days, oldest first. They fall as one over the age, and add up to 1. */
function weighDays(days: number): Float64Array {
  const weights = new Float64Array(days).map((_, t) => 1 / (days - 1 - t + NEWEST_AGE));
  const total = days * meanOf(weights);
  return weights.map((weight) => weight / total);
}

const weightsByDays = new Map<number, Float64Array>();

/** The root of the weighted mean square of recent days' distances from a centre. */
export function recentSize(values: Float64Array, center = 0): number {
  const weights = weightsByDays.get(values.length) ?? weighDays(values.length);
  weightsByDays.set(values.length, weights);
  let total = 0;
  for (let t = 0; t < values.length; t++) total += weights[t] * (values[t] - center) ** 2;
  return Math.sqrt(total);
}

/**
 * `totals` is the book's P&L in the next day's scenarios. `probe` is its P&L on the recent days, with every factor at
 * the next day's volatility, and last of all when every price falls by one standard deviation.
 */
export function scaleOf(totals: Float64Array, probe: Float64Array): number {
  const [mean, usual] = [meanOf(totals), Math.sqrt(varianceOf(totals))];
  const recent = probe.subarray(0, -1);
  const size = recentSize(recent, mean);
  if (!(usual > 0 && size > 0)) return 1;
  let trend = 0;
  for (const value of recent) trend += TREND_GAIN * ((value - mean) / size - trend);
  // Falls raise correlations. That can take away the variance that diversification saves, which is this share of it.
  const fall = (mean - probe[probe.length - 1]) / usual;
  const saved = Math.sign(fall) * Math.max(0, 1 - 1 / fall ** 2);
  const scale = UNBIASED * (size / usual) ** RECENT_POWER * Math.exp(-FALL_WEIGHT * saved * trend);
  return Math.max(1 / MAX_SCALE, Math.min(MAX_SCALE, scale));
}
