import {
  checkChoice,
  checkInteger,
  invalidArgument,
  isObject,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import type { DependenceScope } from '@tailrisk/kernel/internal';
import type { Formulas } from './families/family.js';
import { COPULA_FAMILIES, FAMILIES } from './families/index.js';
import { flipsOf, rotate, ROTATIONS } from './rotate.js';
import type { CopulaModel, Rotation } from './types.js';

export const MAX_DIMENSION = 1000;

export function checkPoint(u: ArrayLike<number>, dimension: number, owner: 'copula' | 'vine'): void {
  if (toSample(u, 'u', 0).length === dimension) return;
  throw refusal(
    'LENGTH_MISMATCH',
    'u',
    `has ${u.length} values, and the ${owner} has ${dimension} variables.`,
  );
}

export function checkRotation(rotation: Rotation, dimension: number): Rotation {
  if (!ROTATIONS.includes(rotation)) throw invalidArgument('rotation', '0, 90, 180 or 270', rotation);
  if (rotation === 0 || dimension === 2) return rotation;
  throw refusal('INVALID_ARGUMENT', 'rotation', `needs two variables, and there are ${dimension}.`);
}

export function checkModel(model: CopulaModel): Required<CopulaModel> {
  if (!isObject(model) || !isObject(model.params))
    throw invalidArgument('model', 'an object with family and params', model);
  const family = checkChoice(model.family, 'family', COPULA_FAMILIES);
  const { rho } = model.params;
  const dimension = checkInteger(
    model.dimension ?? (Array.isArray(rho) ? rho.length : 2),
    'dimension',
    2,
    MAX_DIMENSION,
  );
  return {
    family,
    params: FAMILIES[family].check(model.params, dimension),
    dimension,
    rotation: checkRotation(model.rotation ?? 0, dimension),
  };
}

export function formulasOf({ family, params, dimension, rotation }: Required<CopulaModel>): Formulas {
  return rotate(FAMILIES[family].formulas(params, dimension), rotation);
}

/** The copula of variables i and j on their own. */
export function pairFormulas(model: Required<CopulaModel>, i: number, j: number): Formulas {
  return formulasOf({ ...model, params: FAMILIES[model.family].pair(model.params, i, j), dimension: 2 });
}

/** Draws per call into the kernel: a multiple of the kernel's block size, and few enough to stay in the CPU cache. */
export const CHUNK = 2048;

/** Creates a sampler in the kernel, and returns the handle that `copulaDraw` takes. */
export function openSampler(
  scope: DependenceScope,
  { family, params, dimension, rotation }: Required<CopulaModel>,
): number {
  const sampler = FAMILIES[family].sampler(scope, params, dimension);
  const [first, second] = flipsOf(rotation);
  scope.call.copulaFlip(sampler, Number(first) + 2 * Number(second));
  return sampler;
}
