import { type FitStatus, RiskError } from '@tailrisk/core-stats';
import { isConstant } from '@tailrisk/core-stats/checks';
import { createTracker, specify } from '@tailrisk/garch/internal';
import { checkForm, estimate } from './estimate.js';
import { assignRows } from './rows.js';
import type { Position } from './search.js';
import type { DccOptions, DccState } from './types.js';

/**
 * Fits successive windows of the same assets, starting both stages from the previous fit. The caller must have
 * checked that every window is finite and long enough. A margin that cannot be fitted throws `FIT_FAILED`.
 */
export function createDccTracker(
  assets: number,
  options: Pick<DccOptions, 'margins' | 'dist' | 'asymmetric' | 'likelihood' | 'units'> = {},
): (window: readonly Float64Array[]) => { status: FitStatus; state: DccState } {
  const form = checkForm(options, assets);
  const trackers = form.margins.map((margin) => createTracker(specify(margin)));
  const { units } = options;
  let warm: Position | undefined;
  return (window) => {
    const margins = window.map((column, j) => {
      if (isConstant(column)) return column[0];
      const { status, fit } = trackers[j](column, []);
      if (status !== 'failed' && Number.isFinite(fit.logLikelihood + fit.next.volatility)) return fit;
      throw new RiskError('FIT_FAILED', `returns[${j}]: The ${fit.model} model has no maximum likelihood.`);
    });
    const { state, peak } = estimate(assignRows(margins), form, { warm });
    warm = peak.position;
    return { status: peak.status, state: { ...state, ...(units && { units }) } };
  };
}
