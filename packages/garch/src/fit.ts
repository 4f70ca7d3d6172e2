import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, toVaryingSample, warn } from '@tailrisk/core-stats/checks';
import { informationCriteria, nameLikelyCause, warnAboutReturns } from '@tailrisk/core-stats/internal';
import { Estimation, withModels } from '@tailrisk/kernel/internal';
import { readFilter } from './filter.js';
import { countFreeParams, GARCH_OPTIONS, minimumLength, specify } from './options.js';
import { innovationLaw, persistenceOf, unpack } from './params.js';
import { toColumns } from './regressors.js';
import type { GarchFit, GarchModel, GarchOptions, Regressors } from './types.js';
import { warnAboutFit, warnIfImplausible } from './warnings.js';

/**
 * The log-likelihood of the first `ar` returns, which the fit conditions on.
 * They are scored under the fitted law, at the sample's mean and standard deviation.
 */
function leadingLikelihood(model: GarchModel, sample: Float64Array, estimation: Estimation): number {
  const count = model.params.ar.length;
  if (count === 0) return 0;
  const { mean, deviation } = estimation.moments();
  const law = innovationLaw(model);
  const sd = deviation * Math.sqrt(sample.length / (sample.length - 1));
  let total = 0;
  for (let t = 0; t < count; t++) total += law.logPdf((sample[t] - mean) / sd) - Math.log(sd);
  return total;
}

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
  const { status, errors, filtered, volatility, whole } = withModels((scope) => {
    const estimation = new Estimation(scope, spec, sample, columns);
    const status = estimation.maximize();
    const errors = status === 'failed' ? null : estimation.standardErrors();
    const filtered = readFilter(estimation, spec, sample, columns);
    if (!Number.isFinite(filtered.next.volatility + filtered.logLikelihood))
      throw new RiskError(
        'FIT_FAILED',
        `The ${spec.model} model overflows on this series. ${nameLikelyCause(sample)}`,
      );
    const whole = filtered.logLikelihood + leadingLikelihood(filtered, sample, estimation);
    return { status, errors, filtered, volatility: estimation.volatility(), whole };
  });
  const { model, dist, params, logLikelihood, next, recent, residuals } = filtered;
  const { aic, bic } = informationCriteria(whole, countFreeParams(spec), sample.length);
  const persistence = persistenceOf(filtered);
  const implausible = warnIfImplausible(next, sample);
  // The fields are listed in full for speed: after a spread, the engine would add each field by a slow runtime call.
  const fit: GarchFit = {
    model,
    dist,
    params,
    logLikelihood,
    next,
    recent,
    residuals,
    volatility,
    status,
    plausible: implausible.length === 0,
    warnings: [],
    notices: [],
    standardErrors: errors && unpack(spec, errors.classic),
    robustStandardErrors: errors && unpack(spec, errors.robust),
    aic,
    bic,
    persistence,
    halfLife: persistence < 1 - 1e-12 ? Math.log(0.5) / Math.log(persistence) : Infinity,
  };
  return Object.assign(fit, warn([...implausible, ...warnAboutReturns(sample), ...warnAboutFit(fit, spec)]));
}
