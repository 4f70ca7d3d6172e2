import type { Risk, Side } from '@tailrisk/core-stats';
import {
  checkLevels,
  checkOptions,
  checkSide,
  notice,
  noticesOf,
  toVaryingSample,
  warn,
} from '@tailrisk/core-stats/checks';
import {
  fitPot,
  type PotFit,
  type PotOptions,
  potRisk,
  type ThresholdDiagnostic,
  thresholdDiagnostics,
} from '@tailrisk/evt-pot';
import { attemptAnything } from '../common/part.js';

export interface TailAnalysis extends Omit<PotFit, 'excesses'> {
  side: Side;
  /** The VaR and ES at each level that lies within the fitted tail. Any other level gets a warning. */
  risks: (Risk & { level: number })[];
  /** The fits at other thresholds. Empty with fewer than 100 returns. */
  diagnostics: ThresholdDiagnostic[];
}

/**
 * Fits a generalised Pareto tail to one side's losses, with no volatility filter. Also gives the
 * fits at other thresholds.
 */
export function analyzeTail(
  returns: ArrayLike<number>,
  options: Pick<PotOptions, 'tailSize' | 'threshold'> & { side?: Side; levels?: readonly number[] } = {},
): TailAnalysis {
  const {
    side: asked,
    levels = [0.95, 0.99],
    ...peaks
  } = checkOptions(options, ['tailSize', 'threshold', 'side', 'levels']);
  const side = checkSide(asked);
  const losses = toVaryingSample(returns, 'returns').map((value) => (side === 'long' ? 0 - value : value));
  const fit: Omit<PotFit, 'excesses'> & Partial<PotFit> = fitPot(losses, peaks);
  delete fit.excesses;
  const notices = noticesOf(fit);
  const risks = checkLevels(levels).flatMap((level) => {
    const { data, reason } = attemptAnything(() => potRisk(fit, { level }));
    if (!data) notices.push(notice('PART_MISSING', reason));
    return data ? { level, ...data } : [];
  });
  return {
    ...fit,
    side,
    risks,
    diagnostics: attemptAnything(() => thresholdDiagnostics(losses)).data ?? [],
    ...warn(notices),
  };
}
