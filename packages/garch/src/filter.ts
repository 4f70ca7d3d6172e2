import { checkOptions, refusal, toVaryingSample, warn } from '@tailrisk/core-stats/checks';
import { warnAboutReturns } from '@tailrisk/core-stats/internal';
import { Estimation, withModels } from '@tailrisk/kernel/internal';
import { MODELS } from './models/index.js';
import { pack, unpack } from './params.js';
import { checkCount, toColumns } from './regressors.js';
import type { GarchFilterResult, GarchModel, Regressors, Specification } from './types.js';
import { lastingNotices, warnIfImplausible } from './warnings.js';

/** How many past days the recursions look at. */
export function memoryOf(spec: Specification): number {
  return Math.max(spec.ar, spec.ma, spec.archLags, spec.garchLags, MODELS[spec.model].memory ?? 0);
}

/** A filter's result without the whole path of volatility, which a rolling backtest has no use for. */
export type FilterSummary = Omit<GarchFilterResult, 'volatility'>;

/**
 * Collects the filter's result at the estimation's current parameters.
 * If `logLikelihood` is not given, the filter is run first.
 */
export function readFilter(
  estimation: Estimation,
  spec: Specification,
  returns: Float64Array,
  regressors: readonly Float64Array[],
  logLikelihood = estimation.filter(),
  residuals = estimation.residuals(),
): FilterSummary {
  const volatility = estimation.volatility(memoryOf(spec));
  const recent: GarchFilterResult['recent'] = { returns: [], shocks: [], volatility: [] };
  for (let i = 0, back = volatility.length; back > 0; i++, back--) {
    recent.returns.push(returns[returns.length - back]);
    recent.shocks.push(residuals[residuals.length - back] * volatility[i]);
    recent.volatility.push(volatility[i]);
  }
  if (regressors.length > 0) recent.regressors = regressors.map((column) => column[column.length - 1]);
  const params = unpack(spec, estimation.params);
  return {
    model: spec.model,
    dist: spec.dist,
    params,
    logLikelihood,
    next: estimation.next(),
    recent,
    residuals,
  };
}

/**
 * Runs a model with fixed parameters over returns, which must be in the units that the parameters are for.
 * The recursion starts as in a fit, from the mean squared shock of these returns.
 */
export function filterGarch(
  returns: ArrayLike<number>,
  model: GarchModel,
  options: { regressors?: Regressors } = {},
): GarchFilterResult {
  const { spec, values } = pack(model);
  const sample = toVaryingSample(returns, 'returns', spec.ar + memoryOf(spec) + 2);
  const columns = toColumns(checkOptions(options, ['regressors']).regressors ?? [], spec.model, sample);
  checkCount(model, columns.length, 'regressors', 'a series for each');
  return withModels((scope) => {
    const estimation = new Estimation(scope, spec, sample, columns);
    estimation.params = values;
    // If the likelihood is not finite, the filter may have stopped early, so its results must not be read.
    const logLikelihood = estimation.filter();
    const result =
      Number.isFinite(logLikelihood) && readFilter(estimation, spec, sample, columns, logLikelihood);
    if (result && Number.isFinite(result.next.volatility))
      return {
        ...result,
        model: model.model,
        params: unpack(spec, values),
        volatility: estimation.volatility(),
        ...warn([
          ...warnIfImplausible(result.next, sample),
          ...warnAboutReturns(sample),
          ...lastingNotices(model),
        ]),
      };
    throw refusal(
      'INVALID_ARGUMENT',
      'params',
      'give no finite likelihood: the ARMA part is explosive, or the variance reaches zero or infinity.',
    );
  });
}
