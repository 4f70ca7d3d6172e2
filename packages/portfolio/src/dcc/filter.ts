import { checkOptions, refusal, warn } from '@tailrisk/core-stats/checks';
import { filterGarch, type GarchFilterResult } from '@tailrisk/garch';
import { type Assets, labelOf } from '../assets.js';
import { checkModel } from './check.js';
import { checkInput, forAsset } from './input.js';
import { chooseLikelihood, independentLikelihood, withLikelihood } from './likelihood.js';
import { runRecursion, singularError } from './recursion.js';
import { leadersOf, residualsOf } from './rows.js';
import type { DccAsset, DccFilterResult, DccModel, DccOptions } from './types.js';
import { warnAboutAssets } from './warnings.js';

/** Works out `logLikelihood` and `correlationLogLikelihood` from the log-density of the residuals. */
export function splitLikelihood(
  density: number,
  assets: DccAsset<GarchFilterResult>[],
): Pick<DccFilterResult, 'logLikelihood' | 'correlationLogLikelihood'> {
  const residuals = residualsOf(assets);
  let logLikelihood = density;
  for (const { garch } of leadersOf(assets))
    for (const volatility of garch.volatility.subarray(-residuals[0].length))
      logLikelihood -= Math.log(volatility);
  return { logLikelihood, correlationLogLikelihood: density - independentLikelihood(residuals) };
}

/**
 * Runs a model with fixed parameters and targets over returns, which must be in the model's units.
 * Q starts at the target, and each variance starts as in `filterGarch`.
 */
export function filterDcc(
  returns: Assets,
  model: DccModel,
  options: Pick<DccOptions, 'likelihood' | 'names'> = {},
): DccFilterResult {
  const { likelihood: asked = (model as Partial<DccFilterResult> | undefined)?.likelihood } = checkOptions(
    options,
    ['likelihood', 'names'],
  );
  const fixed = checkModel(model);
  const { columns, names, units } = checkInput(returns, { units: fixed.units, names: options.names });
  if (columns.length !== fixed.assets.length)
    throw refusal(
      'LENGTH_MISMATCH',
      'returns',
      `has ${columns.length} assets, and the model has ${fixed.assets.length}.`,
    );
  const likelihood = chooseLikelihood(asked, fixed.target.length);
  const assets = fixed.assets.map((asset, j) =>
    asset.garch
      ? { ...asset, garch: forAsset(labelOf(names, j), () => filterGarch(columns[j], asset.garch)) }
      : asset,
  );
  const residuals = residualsOf(assets);
  const density = withLikelihood(residuals, fixed, likelihood, ({ total }) => total(fixed.params));
  if (!Number.isFinite(density)) throw singularError();
  return {
    ...fixed,
    ...(units && { units }),
    assets,
    q: runRecursion(fixed, fixed.target, residuals).q,
    likelihood,
    ...splitLikelihood(density, assets),
    ...warn(warnAboutAssets(assets, names)),
  };
}
