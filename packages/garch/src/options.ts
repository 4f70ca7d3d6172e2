import { RiskError } from '@tailrisk/core-stats';
import { checkBetween, checkChoice, checkInteger, checkOptions } from '@tailrisk/core-stats/internal';
import { VARIANCE_MODELS } from '@tailrisk/kernel/internal';
import { LAW_NAMES } from '@tailrisk/skewed-dists/internal';
import { countParams } from './params.js';
import type { GarchOptions } from './types.js';

const MAX_LAGS = 10;

export type Specification = Required<Omit<GarchOptions, 'decay'>> &
  Pick<GarchOptions, 'decay'> & { regressorCount: number };

export const GARCH_OPTIONS = ['model', 'dist', 'ar', 'ma', 'archLags', 'garchLags', 'mean', 'decay'] as const;

/** Checks the options and fills in their defaults. */
export function specify(options: GarchOptions): Specification {
  checkOptions(options, GARCH_OPTIONS);
  const model = checkChoice(options.model ?? 'garch', 'model', VARIANCE_MODELS);
  const isEwma = model === 'ewma';
  const { decay = isEwma ? 0.94 : undefined } = options;
  if (decay !== undefined && !isEwma)
    throw new RiskError('INVALID_ARGUMENT', 'decay applies only to the ewma model.');
  return {
    model,
    dist: checkChoice(options.dist ?? 'normal', 'dist', LAW_NAMES),
    ar: checkInteger(options.ar ?? 0, 'ar', 0, MAX_LAGS),
    ma: checkInteger(options.ma ?? 0, 'ma', 0, MAX_LAGS),
    archLags: checkInteger(options.archLags ?? 1, 'archLags', 1, isEwma ? 1 : MAX_LAGS),
    garchLags: checkInteger(options.garchLags ?? 1, 'garchLags', isEwma ? 1 : 0, isEwma ? 1 : MAX_LAGS),
    mean: checkChoice(options.mean ?? (isEwma ? 'zero' : 'constant'), 'mean', ['constant', 'zero']),
    decay: decay === undefined || decay === 'estimate' ? decay : checkBetween(decay, 'decay', 0, 1),
    regressorCount: 0,
  };
}

/** The parameters that the data decide. EWMA ties its three to one decay. */
export function countFreeParams(spec: Specification): number {
  const tied = spec.model === 'ewma' ? (spec.decay === 'estimate' ? 2 : 3) : 0;
  return countParams(spec) - tied - Number(spec.mean === 'zero');
}

/** The fewest returns that a fit accepts. */
export function minimumLength(spec: Specification): number {
  return Math.max(50, 5 * countParams(spec));
}
