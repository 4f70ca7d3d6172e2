import { RiskError } from '@tailrisk/core-stats';
import {
  allocateDoubles,
  checkBetween,
  checkInteger,
  checkOptions,
  checkSeed,
  checkWithin,
  refusal,
} from '@tailrisk/core-stats/checks';
import { withDependence } from '@tailrisk/kernel/internal';
import type { Formulas } from './families/family.js';
import { checkModel, checkPoint, CHUNK, formulasOf, openSampler, pairFormulas } from './model.js';
import type { Copula, CopulaModel } from './types.js';

export function drawUniforms(
  model: Required<CopulaModel>,
  count: number,
  seed: number,
  first = 0,
): Float64Array[] {
  const all = allocateDoubles(count * model.dimension, 'count times dimension');
  withDependence((scope) => {
    const sampler = openSampler(scope, model);
    const rows = scope.reserve(CHUNK * model.dimension);
    for (let done = 0; done < count; done += CHUNK) {
      const size = Math.min(CHUNK, count - done);
      scope.call.copulaDraw(sampler, seed, first + done, size, rows);
      for (let j = 0; j < model.dimension; j++)
        all.set(scope.view(rows + 8 * j * size, size), j * count + done);
    }
  });
  return Array.from({ length: model.dimension }, (_, j) => all.subarray(j * count, (j + 1) * count));
}

/**
 * A copula's functions, from its parameters or from a fit.
 * @example createCopula({ family: 'clayton', params: { theta: 2 } }).cdf([0.5, 0.5]);
 */
export function createCopula(model: CopulaModel): Copula {
  const checked = checkModel(model);
  const { dimension } = checked;
  const law = formulasOf(checked);
  const toPoint = (u: ArrayLike<number>, check: typeof checkBetween): Float64Array => {
    checkPoint(u, dimension, 'copula');
    return Float64Array.from(u, (value, i) => check(value, `u[${i}]`, 0, 1));
  };
  const conditional =
    (name: string, formula: Formulas['conditionalCdf']) =>
    (value: number, u: number): number => {
      if (dimension > 2)
        throw new RiskError(
          'INVALID_ARGUMENT',
          'Conditional functions are available in two dimensions only.',
        );
      checkBetween(u, 'u', 0, 1);
      return checkWithin(value, name, 0, 1) % 1 === 0 ? value : formula(value, u);
    };
  const pair = (i = 0, j = 1): Formulas => {
    if (checkInteger(i, 'i', 0, dimension - 1) !== checkInteger(j, 'j', 0, dimension - 1))
      return pairFormulas(checked, i, j);
    throw refusal('INVALID_ARGUMENT', 'j', `must be a different variable from i; both are ${i}.`);
  };
  return {
    ...checked,
    cdf(u) {
      const point = toPoint(u, checkWithin);
      const inside = point.filter((value) => value < 1);
      return point.includes(0) ? 0 : inside.length > 1 ? law.cdf(point) : (inside.at(0) ?? 1);
    },
    logPdf: (u) => law.logPdf(toPoint(u, checkBetween)),
    conditionalCdf: conditional('v', law.conditionalCdf),
    conditionalQuantile: conditional('p', law.conditionalQuantile),
    kendallTau: (i, j) => pair(i, j).kendallTau(),
    tailDependence: (i, j) => pair(i, j).tailDependence(),
    sample: (count, options = {}) =>
      drawUniforms(checked, checkInteger(count, 'count', 0), checkSeed(checkOptions(options, ['seed']).seed)),
  };
}
