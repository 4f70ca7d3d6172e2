import type { DependenceScope } from '@tailrisk/kernel/internal';
import { checkModel, CHUNK, openSampler } from './model.js';
import type { CopulaModel } from './types.js';
import { checkVine, isVine } from './vine/model.js';
import { drawVineBlock } from './vine/sample.js';
import type { VineModel } from './vine/types.js';

export const dimensionOf = (model: CopulaModel | VineModel): number =>
  (isVine(model) ? checkVine(model) : checkModel(model)).dimension;

/** Gives a function that writes one chunk of draws to kernel memory, as a row of `count` per variable. */
export function openSource(
  scope: DependenceScope,
  model: CopulaModel | VineModel,
  seed: number,
): { dimension: number; draw: (first: number, count: number, rows: number) => void } {
  if (isVine(model)) {
    const vine = checkVine(model);
    return {
      dimension: vine.dimension,
      draw(first, count, rows) {
        drawVineBlock(vine, seed, first / CHUNK, count).forEach((column, j) => {
          scope.write(rows + 8 * j * count, column);
        });
      },
    };
  }
  const copula = checkModel(model);
  const sampler = openSampler(scope, copula);
  return {
    dimension: copula.dimension,
    draw(first, count, rows) {
      scope.call.copulaDraw(sampler, seed, first, count, rows);
    },
  };
}
