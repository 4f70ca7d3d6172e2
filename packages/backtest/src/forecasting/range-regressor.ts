// The day's squared range as a regressor in a GARCH variance.
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import type { GarchState } from '@tailrisk/garch';
import { advance, type Echo } from '@tailrisk/garch/internal';
import { bisectCenter } from 'd3-array';
import { ABSOLUTE_DYNAMICS } from './pooled/constants.js';
import { rangesLookReal } from './pooled/filter.js';
import type { Window } from './window.js';

export type SquaredRange = (value: number, range: number) => number;

/**
 * Returns a function that gives a day's squared range, or undefined if the window has no usable ranges. A day without
 * a range gets its squared return, times the ratio of squared ranges to squared returns on the other days.
 */
export function squareRanges({ returns, ranges }: Window): SquaredRange | undefined {
  if (!ranges || !rangesLookReal(ABSOLUTE_DYNAMICS, returns, ranges)) return undefined;
  let [ofRanges, ofReturns] = [0, 0];
  for (let t = 0; t < ranges.length; t++) {
    if (ranges[t] === 0) continue;
    ofRanges += ranges[t] ** 2;
    ofReturns += returns[t] ** 2;
  }
  return (value, range) => (range > 0 ? range ** 2 : (value ** 2 * ofRanges) / ofReturns);
}

/** Each fitted day's standardised residual, and its squared range over its variance. */
export interface RelativeRanges {
  residuals: Float64Array;
  relative: Float64Array;
}

/**
 * Future ranges are unknown, so a simulation predicts each squared range from that day's squared shock and variance,
 * by a regression on the fitted days.
 */
export function echoOf({ residuals, relative }: RelativeRanges, weight: number): Echo {
  const squares = residuals.map((z) => z * z);
  const [ofRanges, ofSquares] = [meanOf(relative), meanOf(squares)];
  const centered = squares.map((square) => square - ofSquares);
  const slope = Math.min(
    Math.max(0, dot(centered, relative) / dot(centered, centered)),
    ofRanges / ofSquares,
  );
  return { perSquaredShock: weight * slope, perVariance: weight * Math.max(0, ofRanges - slope * ofSquares) };
}

/**
 * Returns a function that builds a synthetic window from draws of z.
 * Each synthetic day gets the relative range of the real day whose residual is nearest to its z.
 */
export function createRangeWalk(
  start: GarchState,
  { residuals, relative }: RelativeRanges,
): (draws: Float64Array) => { returns: Float64Array; regressors: Float64Array[] } {
  const days = [...residuals.keys()].sort((s, t) => residuals[s] - residuals[t]);
  const sorted = residuals.toSorted();
  return (draws) => {
    let state = start;
    const column = new Float64Array(draws.length);
    const returns = draws.map((z, t) => {
      const { mean, volatility } = state.next;
      column[t] = relative[days[bisectCenter(sorted, z)]] * volatility ** 2;
      state = advance(state, mean + volatility * z, [column[t]]);
      return mean + volatility * z;
    });
    return { returns, regressors: [column] };
  };
}
