// Stratified paths that crowd into one tail, so that a thousand do the work of many thousands drawn plainly.
import { normalQuantile, type Risk, type Side } from '@tailrisk/core-stats';
import { allocateDoubles, normals, uniforms } from '@tailrisk/core-stats/internal';
import type { WeightedPaths } from '../filtered.js';

/** Of n paths, the first i share the worst (i/n)^CROWDING of probability. */
const CROWDING = 4;

/** Paths of independent standard normal scores, each with the probability of its stratum. */
export interface Strata extends WeightedPaths {
  /** Day d of path p is element `p·horizon + d`. */
  scores: Float64Array;
}

export interface StrataRequest {
  horizon: number;
  paths: number;
  seed: number;
  side: Side;
}

/**
 * Stratifies each path's sum of scores, and draws its days given that sum. Each period has its own random
 * streams, so that simulation errors do not add up along a record.
 */
export function drawStrata({ horizon, paths, seed, side }: StrataRequest, period: number): Strata {
  const scores = allocateDoubles(horizon * paths, 'horizon times paths');
  const noise = normals(scores.length, seed, 2 * period);
  const toScore = (side === 'long' ? 1 : -1) / Math.sqrt(horizon);
  let below = 0;
  const probabilities = uniforms(paths, seed, 2 * period + 1).map((place, path) => {
    const probability = ((path + 1) / paths) ** CROWDING - below;
    let shift = toScore * normalQuantile(below + place * probability);
    const [from, to] = [path * horizon, (path + 1) * horizon];
    for (let i = from; i < to; i++) shift -= noise[i] / horizon;
    for (let i = from; i < to; i++) scores[i] = noise[i] + shift;
    below += probability;
    return probability;
  });
  return { horizon, scores, probabilities };
}

/** VaR and ES of weighted paths, as `risksOf` defines them, but without its sort of whole scenarios. */
export function measureStrata(
  totals: Float64Array,
  { probabilities }: Strata,
  levels: readonly number[],
  side: Side,
): Risk[] {
  const losses = side === 'long' ? totals.map((total) => 0 - total) : totals;
  const sorted = losses.toSorted();
  return levels.map((level) => {
    let [low, high] = [0, sorted.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      const loss = sorted[middle];
      let beyond = 0;
      for (let i = 0; i < losses.length; i++) if (losses[i] > loss) beyond += probabilities[i];
      if (beyond > 1 - level) low = middle + 1;
      else high = middle;
    }
    const valueAtRisk = sorted[low];
    let excess = 0;
    for (let i = 0; i < losses.length; i++)
      if (losses[i] > valueAtRisk) excess += probabilities[i] * (losses[i] - valueAtRisk);
    return { valueAtRisk, expectedShortfall: valueAtRisk + excess / (1 - level) };
  });
}
