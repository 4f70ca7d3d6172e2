import { checkOptions, isConstant, PROGRESS_OPTIONS, trackProgress, warn } from '@tailrisk/core-stats/checks';
import { fitGarch, type GarchFit, type GarchOptions } from '@tailrisk/garch';
import { GARCH_OPTIONS } from '@tailrisk/garch/internal';
import { type Assets, checkFitted, labelOf } from '../assets.js';
import { checkForm, estimate } from './estimate.js';
import { splitLikelihood } from './filter.js';
import { checkInput, forAsset } from './input.js';
import { assignRows } from './rows.js';
import type { DccFit, DccOptions } from './types.js';
import { warnAboutAssets, warnAboutEstimate } from './warnings.js';

/**
 * A rough number of likelihood evaluations in a search, for progress reports. A search can take several times as many.
 */
const USUAL_STEPS = 200;

function fitMargin(returns: Float64Array, options: GarchOptions): GarchFit {
  const fit = fitGarch(returns, checkOptions(options, GARCH_OPTIONS));
  return checkFitted(fit, fit.model);
}

/**
 * Fits Engle's DCC(1,1), or Cappiello, Engle and Sheppard's asymmetric form, in two stages: each asset's GARCH,
 * then the correlations of their residuals. The returns are modelled as they are given, log or simple.
 * A constant asset is cash, and duplicates count once.
 * @throws RiskError for fewer than two assets or 50 days, or a margin that cannot be fitted.
 * @example forecastDcc(fitDcc([x, y], { dist: 't' })).correlation[0];
 */
export function fitDcc(returns: Assets, options: DccOptions = {}): DccFit {
  checkOptions(options, [
    'margins',
    'dist',
    'asymmetric',
    'likelihood',
    'units',
    'names',
    ...PROGRESS_OPTIONS,
  ]);
  const { columns, names, units } = checkInput(returns, options);
  const form = checkForm(options, columns.length);
  const report = trackProgress(options);
  const total = columns.length + USUAL_STEPS;
  let done = 0;
  const onStep = (): void => {
    // The search's length is unknown, so the reported progress slows down and never quite reaches the total.
    const steps = Math.max(0, ++done - columns.length);
    report(done - steps + Math.floor((USUAL_STEPS * steps) / (USUAL_STEPS + steps)), total);
  };
  const assets = assignRows(
    columns.map((column, j) => {
      const margin = isConstant(column)
        ? column[0]
        : forAsset(labelOf(names, j), () => fitMargin(column, form.margins[j]));
      onStep();
      return margin;
    }),
  );
  const found = estimate(assets, form, { wantsErrors: true, onStep });
  report(total, total);
  return {
    ...found.state,
    ...(units && { units }),
    likelihood: found.likelihood,
    ...splitLikelihood(found.peak.value, assets),
    standardErrors: found.standardErrors,
    status: found.peak.status,
    ...warn([...warnAboutEstimate(found), ...warnAboutAssets(assets, names)]),
  };
}
