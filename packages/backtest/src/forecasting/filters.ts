import type { Distribution, FitStatus } from '@tailrisk/core-stats';
import { isConstant } from '@tailrisk/core-stats/internal';
import { type GarchState, innovationLaw } from '@tailrisk/garch';
import { createTracker, type Specification } from '@tailrisk/garch/internal';

/** A window as a filter leaves it: tomorrow's return is `next.mean + next.volatility·z`, and z is like `residuals`. */
export interface Filtered {
  state: GarchState;
  residuals: Float64Array;
  /** The law that the filter assumed for z. */
  law: Distribution | null;
  status: FitStatus;
  logLikelihood: number | null;
}

/** Why a window gave no forecast. */
export type Failure = string;

/** Mean 0 and volatility 1 for ever, so that the residuals are the returns themselves. */
const IDENTITY: GarchState = {
  model: 'garch',
  dist: 'normal',
  params: { mu: 0, ar: [], ma: [], omega: 1, alpha: [], beta: [] },
  next: { mean: 0, volatility: 1 },
  recent: { returns: [], shocks: [], volatility: [] },
};

/** A function that filters successive windows of one series. */
export function createFilter(spec: Specification | 'none'): (window: Float64Array) => Filtered | Failure {
  const track = spec === 'none' ? undefined : createTracker(spec);
  return (window) => {
    if (isConstant(window)) return 'the window is constant';
    if (!track)
      return { state: IDENTITY, residuals: window, law: null, status: 'converged', logLikelihood: null };
    const { status, fit } = track(window);
    if (status === 'failed') return 'the volatility model has no maximum likelihood';
    return {
      state: fit,
      residuals: fit.residuals,
      law: innovationLaw(fit),
      status,
      logLikelihood: fit.logLikelihood,
    };
  };
}
