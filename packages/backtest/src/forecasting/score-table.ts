import { normalCdf } from '@tailrisk/core-stats';
import { isDistribution } from '@tailrisk/core-stats/internal';
import { withForecasting } from '@tailrisk/kernel/internal';
import type { Innovations } from './filtered.js';

/** The table covers normal scores from -REACH to REACH. One draw in 500 million falls outside. */
const REACH = 6;
// Knots per unit of score. A law's quantile is smooth in the score, but a sample's has steps and needs more knots.
const FOR_LAW = 10;
const FOR_SAMPLE = 100;

/** A cache, by knot density, of the normal tail probability at each knot from the middle outward. */
const tailsByDensity = new Map<number, Float64Array>();

function tabulate(innovations: Innovations, density: number): Float64Array {
  const middle = REACH * density;
  const tails =
    tailsByDensity.get(density) ?? new Float64Array(middle + 1).map((_, i) => normalCdf(-i / density));
  tailsByDensity.set(density, tails);
  const { quantile, upperQuantile } = isDistribution(innovations) ? innovations : stepsOf(innovations);
  const knots = new Float64Array(2 * middle + 1);
  for (let i = 0; i <= middle; i++) {
    knots[middle - i] = quantile(tails[i]);
    knots[middle + i] = upperQuantile(tails[i]);
  }
  return knots;
}

function stepsOf(sample: ArrayLike<number>): Record<'quantile' | 'upperQuantile', (p: number) => number> {
  const sorted = new Float64Array(sample).sort();
  const n = sorted.length;
  return {
    quantile: (p) => sorted[Math.floor(p * n)],
    upperQuantile: (p) => sorted[n - 1 - Math.floor(p * n)],
  };
}

/**
 * Returns a function that maps each normal score to the innovation at the same quantile.
 * It interpolates in a table, because one exact quantile costs as much as simulating a whole path.
 */
export function tabulateByScore(
  innovations: Innovations,
): (scores: Float64Array, out?: Float64Array) => Float64Array {
  const density = isDistribution(innovations) ? FOR_LAW : FOR_SAMPLE;
  const knots = tabulate(innovations, density);
  return (scores, out = new Float64Array(scores.length)) =>
    withForecasting((scope) => {
      const address = scope.copyIn(scores);
      scope.call.lookUpScores(address, scores.length, scope.copyIn(knots), knots.length, density);
      out.set(scope.view(address, scores.length));
      return out;
    });
}
