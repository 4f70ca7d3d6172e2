// The one number by which a book's own record corrects its P&L, for changed correlations and for close hedges.
import { meanOf } from '@tailrisk/core-stats/internal';
import { stretch } from '../source.js';
import { readProbe, recentSize } from './probe.js';

// Except for CLOSE_HEDGE, the constants were chosen on the markets and years that `auto`'s own constants may see.
/** How far the recent days' correlations are believed. */
const RECENT_POWER = 0.8;
const FALL_WEIGHT = 0.37;
/** A root of a noisy mean square is too small on average. This makes up for it. */
const UNBIASED = 1.007;
/** The daily weight of the newest day in the book's trend. */
const TREND_GAIN = 0.15;
const MIN_SCALE = 1 / 4;
/** A book that has grown more than this many times wilder has changed for real, as when a close hedge breaks. */
const BREAK = 2;
/** In standard deviations. */
const WILD = 5;
/** A hedge that leaves this share of its factors' variances is scaled half by its own P&L. */
const CLOSE_HEDGE = 0.1;

/** The standard deviation, with wild scenarios counted as less, so that one misprint does not make every later day seem calm. */
function usualSize(totals: Float64Array, mean: number): number {
  let distances = 0;
  let squares = 0;
  for (let s = 0; s < totals.length; s++) distances += Math.abs(totals[s] - mean);
  // A normal law's standard deviation is √(π/2) times its mean distance.
  const limit = (WILD * Math.sqrt(Math.PI / 2) * distances) / totals.length;
  for (let s = 0; s < totals.length; s++) {
    const distance = Math.abs(totals[s] - mean);
    squares += distance > limit ? limit * limit : distance * distance;
  }
  return Math.sqrt(squares / totals.length);
}

export interface Scale {
  factor: number;
  /** The standard deviation of the book's day that the factor aims at. */
  size: number;
}

export const UNSCALED: Scale = { factor: 1, size: NaN };

/** From the book's P&L in the next day's scenarios, and in the probe's. */
export function scaleOf(totals: Float64Array, probe: Float64Array): Scale {
  const mean = meanOf(totals);
  const recent = readProbe(probe);
  const [usual, size] = [usualSize(totals, mean), recentSize(recent.filtered, mean)];
  if (!(usual > 0 && size > 0)) return UNSCALED;
  let trend = 0;
  for (let t = 0; t < recent.filtered.length; t++)
    trend += TREND_GAIN * ((recent.filtered[t] - mean) / size - trend);
  // Falls raise correlations. That can take away the variance that diversification saves, which is this share of it.
  const fall = (mean - recent.fall) / usual;
  const saved = Math.sign(fall) * Math.max(0, 1 - 1 / fall ** 2);
  const ratio = size / usual;
  const believed = ratio * Math.min(ratio, BREAK) ** (RECENT_POWER - 1);
  const ofFactors = Math.max(MIN_SCALE, UNBIASED * believed * Math.exp(-FALL_WEIGHT * saved * trend));
  // In a close hedge, the filters' errors outweigh what is left of the risk. Its own P&L is then the better guide.
  const own = recentSize(recent.actual);
  const left = own ** 2 / recent.varianceApart;
  const closeness = 1 / (1 + (left / CLOSE_HEDGE) ** 1.5) || 0;
  const factor = ofFactors ** (1 - closeness) * (own / usual) ** closeness;
  return { factor, size: factor * usual };
}

/** After a break the window holds days that were wild already, and those grow no further than to be wild now. */
export function applyScale(totals: Float64Array, { factor, size }: Scale, horizon: number): Float64Array {
  if (factor <= BREAK) return factor === 1 ? totals : stretch(totals, 0, factor);
  const limit = WILD * size * Math.sqrt(horizon);
  return totals.map((value) => value * Math.max(BREAK, Math.min(factor, limit / Math.abs(value))));
}
