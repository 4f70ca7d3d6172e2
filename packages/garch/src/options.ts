import {
  checkBetween,
  checkChoice,
  checkInteger,
  checkOptions,
  invalidArgument,
  refusal,
} from '@tailrisk/core-stats/checks';
import { LAW_NAMES } from '@tailrisk/skewed-dists';
import { MODELS, nameModels, VARIANCE_MODELS } from './models/index.js';
import { countParams } from './params.js';
import type { GarchOptions, Specification } from './types.js';

const MAX_LAGS = 10;

export const GARCH_OPTIONS = ['model', 'dist', 'ar', 'ma', 'archLags', 'garchLags', 'mean', 'decay'] as const;

/** Checks the options and fills in their defaults. */
export function specify(options: GarchOptions): Specification {
  checkOptions(options, GARCH_OPTIONS);
  const model = checkChoice(options.model ?? 'garch', 'model', VARIANCE_MODELS);
  const { isFirstOrder, defaultDecay } = MODELS[model];
  const { decay = defaultDecay } = options;
  if (decay !== undefined && !defaultDecay)
    throw refusal(
      'INVALID_ARGUMENT',
      'decay',
      `applies only to ${nameModels((each) => 'defaultDecay' in each)}.`,
    );
  const order = (name: 'archLags' | 'garchLags', least: number): number => {
    const lags = options[name] ?? 1;
    if (isFirstOrder && lags !== 1) throw invalidArgument(name, `1 for the ${model} model`, lags);
    return checkInteger(lags, name, least, MAX_LAGS);
  };
  return {
    model,
    dist: checkChoice(options.dist ?? 'normal', 'dist', LAW_NAMES),
    ar: checkInteger(options.ar ?? 0, 'ar', 0, MAX_LAGS),
    ma: checkInteger(options.ma ?? 0, 'ma', 0, MAX_LAGS),
    archLags: order('archLags', 1),
    garchLags: order('garchLags', 0),
    mean: checkChoice(options.mean ?? (defaultDecay ? 'zero' : 'constant'), 'mean', ['constant', 'zero']),
    decay: decay === undefined || decay === 'estimate' ? decay : checkBetween(decay, 'decay', 0, 1),
    regressorCount: 0,
  };
}

/** The parameters that are not estimated. A decay ties omega and alpha to beta. */
export function fixedParams({ mean, decay }: Specification): string[] {
  return [
    ...(mean === 'zero' ? ['mu'] : []),
    ...(decay === undefined ? [] : ['omega', 'alpha']),
    ...(typeof decay === 'number' ? ['beta'] : []),
  ];
}

export function countFreeParams(spec: Specification): number {
  return countParams(spec) - fixedParams(spec).length;
}

/** The fewest returns that a fit accepts. */
export function minimumLength(spec: Specification): number {
  return Math.max(50, 5 * countParams(spec));
}
