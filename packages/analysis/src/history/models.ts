import { RiskError, type Warned } from '@tailrisk/core-stats';
import { invalidArgument, labelled, notice, noticesOf, warn } from '@tailrisk/core-stats/checks';
import { fitGarch, type GarchFit, type GarchOptions } from '@tailrisk/garch';

export type RankedModel = Pick<
  GarchFit,
  | 'model'
  | 'dist'
  | 'params'
  | 'logLikelihood'
  | 'aic'
  | 'bic'
  | 'persistence'
  | 'status'
  | 'plausible'
  | 'next'
>;

export interface ModelRanking extends Warned {
  /** Sorted by AIC, best first. A model whose likelihood has no maximum is left out, with a warning. */
  models: RankedModel[];
}

/**
 * Fits several GARCH models to the same returns, and ranks them.
 * @example rankModels(returns, [{ model: 'garch', dist: 't' }, { model: 'gjr', dist: 'skew-t' }]).models[0].model;
 */
export function rankModels(returns: ArrayLike<number>, candidates: readonly GarchOptions[]): ModelRanking {
  if (!(candidates instanceof Array) || candidates.length === 0)
    throw invalidArgument('candidates', "a list of at least one model's options", candidates);
  const fits = candidates.map((options) => fitGarch(returns, options));
  const notices = fits.flatMap((fit) =>
    labelled(
      fit.status === 'failed'
        ? [notice('FIT_FAILED', 'It has no maximum likelihood, and is left out.')]
        : noticesOf(fit),
      `${fit.model}-${fit.dist}`,
    ),
  );
  const models = fits
    .filter(({ status }) => status !== 'failed')
    .map(({ model, dist, params, logLikelihood, aic, bic, persistence, status, plausible, next }) => ({
      model,
      dist,
      params,
      logLikelihood,
      aic,
      bic,
      persistence,
      status,
      plausible,
      next,
    }))
    .sort((a, b) => a.aic - b.aic);
  if (models.length === 0)
    throw new RiskError('FIT_FAILED', 'None of these models has a maximum likelihood on these returns.');
  return { models, ...warn(notices) };
}
