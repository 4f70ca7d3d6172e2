// The scale: one number that multiplies a book's P&L, to correct for changed correlations and for close hedges.
// It is worked out from the book's P&L on recent days.
import { meanOf } from '@tailrisk/core-stats/internal';
import { stretch } from '../source.js';
import { readProbe, recentSize } from './probe.js';

// The constants below, except CLOSE_HEDGE, were chosen only on the markets and years that `auto` itself is tuned on.
/** The ratio of recent to usual volatility is raised to this power, so recent correlations are only partly believed. */
const RECENT_POWER = 0.8;
const FALL_WEIGHT = 0.37;
/** The square root of a noisy mean square is too small on average. This multiplier corrects that bias. */
const UNBIASED = 1.007;
/** The weight of the newest day in the book's trend, an exponential moving average of its standardised P&L. */
const TREND_GAIN = 0.15;
const MIN_SCALE = 1 / 4;
/**
 * If a book's volatility has grown by more than this multiple, the change is taken as real, as when
 * a close hedge breaks.
 */
const BREAK = 2;
/** A scenario beyond this many standard deviations counts as extreme. */
const WILD = 5;
/**
 * When a hedge leaves this share of its factors' variances, the book's own recent P&L gets half the
 * weight in the scale.
 */
const CLOSE_HEDGE = 0.1;

/**
 * The standard deviation with extreme scenarios clipped, so that one misprint does not make every later day seem calm.
 */
function usualSize(totals: Float64Array, mean: number): number {
  let distances = 0;
  let squares = 0;
  for (let s = 0; s < totals.length; s++) distances += Math.abs(totals[s] - mean);
  // A normal law's standard deviation is √(π/2) times its mean absolute deviation.
  const limit = (WILD * Math.sqrt(Math.PI / 2) * distances) / totals.length;
  for (let s = 0; s < totals.length; s++) {
    const distance = Math.abs(totals[s] - mean);
    squares += distance > limit ? limit * limit : distance * distance;
  }
  return Math.sqrt(squares / totals.length);
}

export interface Scale {
  factor: number;
  /** The standard deviation of the book's daily P&L after scaling. */
  size: number;
}

export const UNSCALED: Scale = { factor: 1, size: NaN };

/** Works out the scale from the book's P&L in the next day's scenarios (`totals`) and in the probe's scenarios. */
export function scaleOf(totals: Float64Array, probe: Float64Array): Scale {
  const mean = meanOf(totals);
  const recent = readProbe(probe);
  const [usual, size] = [usualSize(totals, mean), recentSize(recent.filtered, mean)];
  if (!(usual > 0 && size > 0)) return UNSCALED;
  let trend = 0;
  for (let t = 0; t < recent.filtered.length; t++)
    trend += TREND_GAIN * ((recent.filtered[t] - mean) / size - trend);
  // Falling prices raise correlations, which can undo diversification. `saved` is the share of the variance that
  // diversification saves, and is negative for a book that gains when prices fall.
  const fall = (mean - recent.fall) / usual;
  const saved = Math.sign(fall) * Math.max(0, 1 - 1 / fall ** 2);
  const ratio = size / usual;
  const believed = ratio * Math.min(ratio, BREAK) ** (RECENT_POWER - 1);
  const ofFactors = Math.max(MIN_SCALE, UNBIASED * believed * Math.exp(-FALL_WEIGHT * saved * trend));
  // In a close hedge, the filters' errors outweigh the risk that is left, so the book's actual P&L is the better guide.
  const own = recentSize(recent.actual);
  const left = own ** 2 / recent.varianceApart;
  const closeness = 1 / (1 + (left / CLOSE_HEDGE) ** 1.5) || 0;
  const factor = ofFactors ** (1 - closeness) * (own / usual) ** closeness;
  return { factor, size: factor * usual };
}

/**
 * Multiplies the P&L by the scale. Above `BREAK`, the window already holds extreme days from after the break. So a
 * scenario is not scaled past `WILD` of the new standard deviations, though it is always scaled by at least `BREAK`.
 */
export function applyScale(totals: Float64Array, { factor, size }: Scale, horizon: number): Float64Array {
  if (factor <= BREAK) return factor === 1 ? totals : stretch(totals, 0, factor);
  const limit = WILD * size * Math.sqrt(horizon);
  return totals.map((value) => value * Math.max(BREAK, Math.min(factor, limit / Math.abs(value))));
}
