// The day's squared range as a regressor in a GARCH variance.
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import type { GarchState } from '@tailrisk/garch';
import { advance, type Echo } from '@tailrisk/garch/internal';
import { bisectCenter } from 'd3-array';
import { ABSOLUTE_DYNAMICS } from './pooled/constants.js';
import { rangesLookReal } from './pooled/filter.js';
import type { Window } from './window.js';

export type SquaredRange = (value: number, range: number) => number;

/** A day's squared range. A day without one gets its squared return, on the scale that the other days show. */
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

/** Future ranges are unknown, so each is taken at its regression on that day's squared shock and variance. */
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

/** Makes windows from draws of z. Each day gets the relative range of the real day that is nearest to it in z. */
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
