// The second stage of a fit: from the margins' residuals to the correlations' parameters.
import { RiskError } from '@tailrisk/core-stats';
import { checkChoice, checkFlag, refusal } from '@tailrisk/core-stats/checks';
import type { GarchOptions } from '@tailrisk/garch';
import { chooseLikelihood, type LikelihoodKind, withLikelihood } from './likelihood.js';
import { runRecursion, singularError } from './recursion.js';
import { residualsOf } from './rows.js';
import { findPeak, type Peak, type Position } from './search.js';
import { sandwichErrors } from './standard-errors.js';
import { estimateTargets, weighFalls } from './targets.js';
import type { DccAsset, DccFit, DccOptions, DccState } from './types.js';

export interface Form {
  dist: DccState['dist'];
  asymmetric: boolean;
  likelihood?: LikelihoodKind;
  /** The GARCH options of each asset. */
  margins: readonly GarchOptions[];
}

export function checkForm({ dist, asymmetric, likelihood, margins = {} }: DccOptions, assets: number): Form {
  if (margins instanceof Array && margins.length !== assets)
    throw refusal(
      'LENGTH_MISMATCH',
      'margins',
      `has ${margins.length} entries, and there are ${assets} assets.`,
      'Give one for all, or one per asset.',
    );
  return {
    dist: checkChoice(dist ?? 'normal', 'dist', ['normal', 't']),
    asymmetric: checkFlag(asymmetric, 'asymmetric'),
    likelihood,
    margins: margins instanceof Array ? margins : new Array<GarchOptions>(assets).fill(margins),
  };
}

export interface Estimate<Garch> extends Pick<DccFit, 'likelihood' | 'standardErrors'> {
  state: DccState<Garch>;
  peak: Peak;
  shrinkage: number;
}

export function estimate<Garch extends { residuals: Float64Array }>(
  assets: DccAsset<Garch>[],
  form: Form,
  { warm, wantsErrors, onStep }: { warm?: Position; wantsErrors?: boolean; onStep?: () => void },
): Estimate<Garch> {
  const residuals = residualsOf(assets);
  if (residuals.length === 0)
    throw new RiskError('CONSTANT_SERIES', 'Every asset is constant, so there are no correlations to fit.');
  const kind = chooseLikelihood(form.likelihood, residuals.length);
  const { shrinkage, ...targets } = estimateTargets(residuals, form.asymmetric);
  const fallWeight = weighFalls(targets);
  const { peak, standardErrors } = withLikelihood(residuals, targets, kind, (likelihood) => {
    const logLikelihood: typeof likelihood.total = (params) => {
      onStep?.();
      return likelihood.total(params);
    };
    const problem = {
      logLikelihood,
      fallWeight,
      hasTails: form.dist === 't',
      hasPairs: residuals.length > 1,
    };
    const peak = findPeak(problem, warm);
    if (!Number.isFinite(peak.value)) throw singularError();
    const hasErrors = wantsErrors && peak.status !== 'failed';
    return {
      peak,
      standardErrors: hasErrors
        ? sandwichErrors({ ...likelihood, total: logLikelihood }, peak, fallWeight)
        : null,
    };
  });
  const model = { dist: form.dist, params: peak.params, assets, ...targets };
  const { q } = runRecursion(model, model.target, residuals);
  return { state: { ...model, q }, likelihood: kind, standardErrors, peak, shrinkage };
}
