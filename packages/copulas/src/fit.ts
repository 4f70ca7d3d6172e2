import type { FitStatus, Notice, Warned } from '@tailrisk/core-stats';
import { checkChoice, checkOptions, notice, noticesIf, warn } from '@tailrisk/core-stats/checks';
import { informationCriteria, warnAboutMaximum } from '@tailrisk/core-stats/internal';
import type { Estimate } from './families/family.js';
import { COPULA_FAMILIES, type CopulaFamily, FAMILIES } from './families/index.js';
import { type Columns, type MarginOptions, type Observations, observe } from './margins.js';
import { checkRotation } from './model.js';
import type { CopulaParams } from './params.js';
import { correlation } from './ranks.js';
import { flip } from './flip.js';
import { flipsOf } from './rotate.js';
import type { CopulaModel, Rotation } from './types.js';

export interface CopulaFitOptions extends MarginOptions {
  family: CopulaFamily;
  /**
   * Applies to two variables and a family with one heavy tail, such as Clayton's. By default the copula is rotated
   * only if the dependence is negative. `best` also tries 180 degrees, which swaps the tails.
   */
  rotation?: Rotation | 'best';
}

export interface CopulaFit extends Required<CopulaModel>, Warned {
  /** The errors allow for the margins being estimated. Null for a parameter on its bound, or a `nu` fitted on pairs. */
  standardErrors: CopulaParams<number | null>;
  logLikelihood: number;
  aic: number;
  bic: number;
  observations: number;
  status: FitStatus;
  /**
   * The share by which the correlations were shrunk toward their mean.
   * Present only if too few rows made that necessary.
   */
  shrinkage?: number;
}

export function estimateRotated(
  uniforms: Float64Array[],
  family: CopulaFamily,
  rotation: Rotation,
  withErrors: boolean,
): Estimate {
  const flips: boolean[] = flipsOf(rotation);
  return FAMILIES[family].estimate(
    uniforms.map((column, j) => (flips[j] ? column.map(flip) : column)),
    withErrors,
  );
}

function rotationsToTry(
  uniforms: Float64Array[],
  family: CopulaFamily,
  rotation?: Rotation | 'best',
): Rotation[] {
  if (rotation !== undefined && rotation !== 'best') return [checkRotation(rotation, uniforms.length)];
  if (uniforms.length > 2 || !FAMILIES[family].isRotatable) return [0];
  if (correlation(uniforms[0], uniforms[1]) < 0) return [90, 270];
  return rotation === 'best' ? [0, 180] : [0];
}

const MANY_TIES = 'Many values are tied. They share a mid-rank, which biases the dependence.';

export const warnAboutTies = (hasManyTies: boolean): Notice[] =>
  noticesIf([hasManyTies, 'TIED_VALUES', MANY_TIES]);

function warnAboutFit({ status, params, isDirect, shrinkage }: Estimate, uniforms: Float64Array[]): Notice[] {
  const bound =
    params.nu === undefined
      ? 'The maximum is on the bound of independence: this family cannot show the dependence in the data.'
      : `nu is on its bound of ${params.nu}.`;
  const notices = status === 'boundary' ? [notice('ON_BOUND', bound)] : warnAboutMaximum({ status });
  if (!isDirect) return notices;
  const how =
    shrinkage === undefined
      ? 'estimated directly, not by maximum likelihood'
      : `shrunk ${Math.round(100 * shrinkage)}% of the way to their mean, which blurs sectors and all but the closest hedges`;
  const message =
    `With ${uniforms.length} variables on ${uniforms[0].length} rows, the correlations are ${how}.` +
    (params.nu === undefined ? '' : ' nu is fitted on pairs.');
  return [...notices, notice(shrinkage === undefined ? 'APPROXIMATION' : 'FEW_OBSERVATIONS', message)];
}

/**
 * Fits a copula by maximum likelihood, on margins that are estimated first. Any number of columns.
 * @throws RiskError `PERFECT_DEPENDENCE` if two columns have the same ranks.
 * @example fitCopula([x, y], { family: 'clayton', margins: 'kernel' }).params.theta;
 */
export function fitCopula(columns: Columns, options: CopulaFitOptions): CopulaFit {
  checkOptions(options, ['family', 'margins', 'names', 'rotation']);
  const family = checkChoice(options.family, 'family', COPULA_FAMILIES);
  return fitObserved(observe(columns, options), family, options.rotation);
}

export function fitObserved(data: Observations, family: CopulaFamily, asked?: Rotation | 'best'): CopulaFit {
  const { uniforms, hasManyTies } = data;
  const [dimension, observations] = [uniforms.length, uniforms[0].length];
  const { parameterCount, isDirect, ...best } = rotationsToTry(uniforms, family, asked)
    .map((rotation) => ({ rotation, ...estimateRotated(uniforms, family, rotation, true) }))
    .reduce((a, b) => (b.logLikelihood > a.logLikelihood ? b : a));
  return {
    family,
    dimension,
    ...best,
    ...informationCriteria(best.logLikelihood, parameterCount, observations),
    observations,
    ...warn([
      ...warnAboutFit({ ...best, parameterCount, isDirect }, uniforms),
      ...warnAboutTies(hasManyTies),
    ]),
  };
}
