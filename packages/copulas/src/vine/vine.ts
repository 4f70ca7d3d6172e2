import {
  allocateDoubles,
  checkBetween,
  checkInteger,
  checkOptions,
  checkSeed,
} from '@tailrisk/core-stats/checks';
import { checkModel, checkPoint, CHUNK, formulasOf } from '../model.js';
import { inputsOf, passThrough, startFrom } from './edge.js';
import { checkVine } from './model.js';
import { drawVineBlock } from './sample.js';
import type { Vine, VineModel } from './types.js';

/** A vine's density and sampler, from a fit or from trees written by hand. */
export function createVine(model: VineModel): Vine {
  const vine = checkVine(model);
  const { dimension, trees } = vine;
  const laws = trees.map((tree) => tree.map(({ copula }) => formulasOf(checkModel(copula))));
  return {
    dimension,
    logPdf(u) {
      checkPoint(u, dimension, 'vine');
      let known = startFrom(
        Array.from(u, (value, j) => Float64Array.of(checkBetween(value, `u[${j}]`, 0, 1))),
      );
      let total = 0;
      trees.forEach((tree, level) => {
        if (level > 0) known = passThrough(trees[level - 1], known);
        tree.forEach(
          (edge, i) => (total += laws[level][i].logPdf(inputsOf(edge, known).map(([value]) => value))),
        );
      });
      return total;
    },
    sample(count, options = {}) {
      const seed = checkSeed(checkOptions(options, ['seed']).seed);
      const all = allocateDoubles(checkInteger(count, 'count', 0) * dimension, 'count times dimension');
      for (let first = 0; first < count; first += CHUNK) {
        drawVineBlock(vine, seed, first / CHUNK, Math.min(CHUNK, count - first)).forEach((column, j) => {
          all.set(column, j * count + first);
        });
      }
      return Array.from({ length: dimension }, (_, j) => all.subarray(j * count, (j + 1) * count));
    },
  };
}
