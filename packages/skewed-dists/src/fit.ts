import type { Distribution, Warned } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkOptions,
  invalidArgument,
  isObject,
  toVaryingSample,
  warn,
} from '@tailrisk/core-stats/checks';
import {
  asData,
  informationCriteria,
  warnAboutMaximum,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { Estimation, withModels } from '@tailrisk/kernel/internal';
import { type AzzaliniParams, azzaliniSkewNormal } from './azzalini.js';
import { createLaw, LAW_NAMES, type LawName, LAWS } from './catalog.js';
import type { Estimates, LawParams } from './estimates.js';
import { fitAzzalini } from './fit-azzalini.js';

export interface DistributionFit extends Estimates, Warned {
  dist: LawName | 'azzalini';
  aic: number;
  bic: number;
}

/** A plain law is a GARCH process with no lags, whose `omega` is the variance. */
function fitInKernel(sample: Float64Array, dist: LawName): Estimates {
  return withModels((scope) => {
    const estimation = new Estimation(
      scope,
      { model: 'garch', archLags: 0, garchLags: 0, ar: 0, ma: 0, mean: 'constant', dist },
      sample,
    );
    const status = estimation.maximize();
    const errors = status === 'failed' ? undefined : estimation.standardErrors()?.classic;
    const [mean, variance, ...shape] = estimation.params;
    const sd = Math.sqrt(variance);
    const name = <Value>(values: Value[]): LawParams<Value> =>
      Object.fromEntries(['mean', 'sd', ...LAWS[dist].shape].map((key, i) => [key, values[i]]));
    const params = name([mean, sd, ...shape]);
    const standardErrors = errors ? name(errors.with(1, errors[1] && errors[1] / (2 * sd))) : null;
    return {
      params,
      standardErrors,
      distribution: createLaw(dist, params, mean, sd),
      logLikelihood: estimation.filter(),
      status,
    };
  });
}

/** A fit's law, rebuilt from its parameters: `fit.distribution` loses its functions in a clone or in JSON. */
export function fittedLaw(fit: Pick<DistributionFit, 'dist' | 'params'>): Distribution {
  if (!isObject(fit) || !isObject(fit.params))
    throw invalidArgument('fit', 'a result of fitDistribution', fit);
  const { params } = fit;
  const dist = checkChoice(fit.dist, 'dist', [...LAW_NAMES, 'azzalini']);
  if (dist === 'azzalini') return azzaliniSkewNormal(params as AzzaliniParams);
  return createLaw(dist, params, params.mean ?? NaN, params.sd ?? NaN);
}

/**
 * Fits a law by maximum likelihood, as fGarch's `sstdFit` and its kin. The t laws' `nu` is kept in [2.05, 500],
 * the GED's in [0.2, 50], and `xi` in [0.1, 10].
 * @example fitDistribution(returns, { dist: 'skew-t' }).distribution.quantile(0.01);
 */
export function fitDistribution(
  x: ArrayLike<number>,
  options: { dist: LawName | 'azzalini' },
): DistributionFit {
  const dist = checkChoice(checkOptions(options, ['dist']).dist, 'dist', [...LAW_NAMES, 'azzalini']);
  const sample = toVaryingSample(x, 'x', 10);
  const estimates = dist === 'azzalini' ? fitAzzalini(sample) : fitInKernel(sample, dist);
  return {
    dist,
    ...estimates,
    distribution: asData(estimates.distribution),
    ...informationCriteria(estimates.logLikelihood, Object.keys(estimates.params).length, sample.length),
    ...warn([...warnAboutReturns(sample), ...warnAboutMaximum(estimates)]),
  };
}
