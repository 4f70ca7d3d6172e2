import {
  checkOptions,
  informationCriteria,
  toVaryingSample,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { Estimation, withKernel } from '@tailrisk/kernel/internal';
import { readFilter } from './filter.js';
import { countFreeParams, GARCH_OPTIONS, minimumLength, specify } from './options.js';
import { persistenceOf, unpack } from './params.js';
import { toColumns } from './regressors.js';
import type { GarchFit, GarchOptions, Regressors } from './types.js';
import { warnAboutFit } from './warnings.js';

/**
 * Fits an ARMA mean, a variance model and an innovation law together, by maximum likelihood from several starts.
 * The likelihood conditions on the first `ar` returns, and starts the variance at the mean squared shock.
 * @throws RiskError for fewer than 50 returns, a constant series, or a value that is not finite.
 * @example fitGarch(returns, { ar: 1, dist: 'skew-t' }).next.volatility;
 */
export function fitGarch(
  returns: ArrayLike<number>,
  options: GarchOptions & { regressors?: Regressors } = {},
): GarchFit {
  const { regressors = [], ...process } = checkOptions(options, [...GARCH_OPTIONS, 'regressors']);
  const plain = specify(process);
  const sample = toVaryingSample(returns, 'returns', minimumLength(plain));
  const columns = toColumns(regressors, plain.model, sample);
  const spec = { ...plain, regressorCount: columns.length };
  columns.forEach((column, j) => toVaryingSample(column, `regressors[${j}]`, minimumLength(spec)));
  const { status, errors, filtered } = withKernel((scope) => {
    const estimation = new Estimation(scope, spec, sample, columns);
    const status = estimation.maximize();
    const errors = status === 'failed' ? null : estimation.standardErrors();
    return {
      status,
      errors,
      filtered: { ...readFilter(estimation, spec, sample, columns), volatility: estimation.volatility() },
    };
  });
  const persistence = persistenceOf(filtered);
  const fit: GarchFit = {
    ...filtered,
    status,
    warnings: warnAboutReturns(sample),
    standardErrors: errors && unpack(spec, errors.classic),
    robustStandardErrors: errors && unpack(spec, errors.robust),
    ...informationCriteria(filtered.logLikelihood, countFreeParams(spec), filtered.residuals.length),
    persistence,
    halfLife: persistence < 1 - 1e-12 ? Math.log(0.5) / Math.log(persistence) : Infinity,
  };
  fit.warnings.push(...warnAboutFit(fit, spec));
  return fit;
}
