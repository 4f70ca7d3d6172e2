// Importance sampling: paths are shifted toward losses and reweighted to undo the shift, so far fewer are needed.
import type { Risk, Side } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import { withForecasting } from '@tailrisk/kernel/internal';
import type { WeightedPaths } from '../filtered.js';

/** Paths of normal scores. Weighted by the paths' `probabilities`, the scores are independent and standard normal. */
export interface TiltedPaths extends WeightedPaths {
  /** Day d of path p is element `p·horizon + d`. */
  scores: Float64Array;
  /** A buffer as long as `scores`, for the innovations that the scores map to. */
  draws: Float64Array;
}

const signOf = (side: Side): number => (side === 'long' ? -1 : 1);

/**
 * Returns a function that draws one period's paths. Each period has its own random stream, so that simulation errors
 * do not add up along a record. Every call overwrites the arrays of the call before.
 */
export function createPathSource(
  horizon: number,
  paths: number,
  seed: number,
  side: Side,
): (period: number) => TiltedPaths {
  const [scores, draws] = [0, 1].map(() => allocateDoubles(horizon * paths, 'horizon times paths'));
  const probabilities = new Float64Array(paths);
  return (period) =>
    withForecasting((scope) => {
      const [ofScores, ofProbabilities] = [scope.reserve(scores.length), scope.reserve(paths)];
      scope.call.drawTiltedPaths(ofScores, ofProbabilities, horizon, paths, signOf(side), seed, period);
      scores.set(scope.view(ofScores, scores.length));
      probabilities.set(scope.view(ofProbabilities, paths));
      return { horizon, scores, probabilities, draws };
    });
}

/** VaR and ES of weighted paths, as `risksOf` defines them, but without its sort. */
export function measurePaths(
  totals: Float64Array,
  { probabilities }: WeightedPaths,
  levels: readonly number[],
  side: Side,
): Risk[] {
  return withForecasting((scope) => {
    const [ofTotals, weights, out] = [scope.copyIn(totals), scope.copyIn(probabilities), scope.reserve(2)];
    return levels.map((level) => {
      scope.call.measureWeighted(ofTotals, weights, totals.length, signOf(side), 1 - level, out);
      return { valueAtRisk: scope.read(out, 0), expectedShortfall: scope.read(out, 1) };
    });
  });
}
