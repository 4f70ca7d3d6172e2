// Importance sampling: paths are tilted toward losses and weighted back, so that few do the work of many.
import type { Risk, Side } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import { withForecasting } from '@tailrisk/kernel/internal';
import type { WeightedPaths } from '../filtered.js';

/** Paths of normal scores that are independent and standard under their `probabilities`. */
export interface TiltedPaths extends WeightedPaths {
  /** Day d of path p is element `p·horizon + d`. */
  scores: Float64Array;
  /** Room for as many innovations. */
  draws: Float64Array;
}

const signOf = (side: Side): number => (side === 'long' ? -1 : 1);

/** Each period has its own random stream, so that simulation errors do not add up along a record. Periods share their arrays. */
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
