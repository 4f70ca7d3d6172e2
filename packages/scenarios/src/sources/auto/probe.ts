// The probe is a set of scenarios that shows how a book has behaved lately. `scaleOf` reads the book's P&L in it. In
// order, it holds the recent days at the next day's volatility, the recent days as they were, scenarios with
// independent factors, and one scenario in which all prices fall.
import { dot, meanOf } from '@tailrisk/core-stats/internal';

export const RECENT_DAYS = 250;
/** A day's weight is 1/(age + NEWEST_AGE), where the newest day has an age of 0. */
const NEWEST_AGE = 4;
/** The number of the probe's scenarios in which the factors move independently. */
const APART = 64;

export const probeLength = (days: number): number => 2 * days + APART + 1;

/** The weights of the last `days` days, oldest first. They fall as one over the age, and add up to 1. */
function weighDays(days: number): Float64Array {
  const weights = new Float64Array(days).map((_, t) => 1 / (days - 1 - t + NEWEST_AGE));
  const total = days * meanOf(weights);
  return weights.map((weight) => weight / total);
}

const weightsByDays = new Map<number, Float64Array>();

/** The root mean square of the values' distances from `center`, with more weight on the newest days. */
export function recentSize(values: Float64Array, center = 0): number {
  let weights = weightsByDays.get(values.length);
  if (!weights) weightsByDays.set(values.length, (weights = weighDays(values.length)));
  let total = 0;
  for (let t = 0; t < values.length; t++) total += weights[t] * ((values[t] - center) * (values[t] - center));
  return Math.sqrt(total);
}

const parity = (bits: number): number => bits && (bits & 1) ^ parity(bits >> 1);
const SIGNS = /* @__PURE__ */ Float64Array.from({ length: APART }, (_, bits) => 2 * parity(bits) - 1);

interface Recent {
  /**
   * The index that chooses the factor's pattern of signs. Copies of one factor share it, so they always move together.
   */
  place: number;
  sign: number;
  /** The recent days' residuals, and the mean and volatility that turn them into moves for the next day. */
  residuals: Float64Array;
  mean: number;
  volatility: number;
  /** The recent days' moves as they were. */
  moves: Float64Array;
  /** The factor's move in the scenario where every price falls by one standard deviation. */
  fall: number;
}

/** Writes one factor's moves in the probe's scenarios to `out`. */
export function writeProbe(
  out: Float64Array,
  { place, sign, residuals, mean, volatility, moves, fall }: Recent,
): Float64Array {
  const days = moves.length;
  const size = sign * recentSize(moves);
  for (let t = 0; t < days; t++) out[t] = mean + volatility * residuals[t];
  out.set(moves, days);
  // Walsh signs make the factors uncorrelated: any two of the first `APART` factors agree in half of these scenarios.
  for (let s = 0; s < APART; s++) out[2 * days + s] = SIGNS[place & s] * size;
  out[2 * days + APART] = fall;
  return out;
}

/** Splits a book's P&L in the probe's scenarios into the probe's four parts. */
export function readProbe(probe: Float64Array): {
  filtered: Float64Array;
  actual: Float64Array;
  varianceApart: number;
  fall: number;
} {
  const days = (probe.length - APART - 1) / 2;
  const apart = probe.subarray(2 * days, -1);
  return {
    filtered: probe.subarray(0, days),
    actual: probe.subarray(days, 2 * days),
    varianceApart: dot(apart, apart) / APART,
    fall: probe[probe.length - 1],
  };
}
