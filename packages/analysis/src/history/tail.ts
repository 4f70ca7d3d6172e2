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
  /** At the levels that the tail reaches. A warning names any other. */
  risks: (Risk & { level: number })[];
  /** Empty with under 100 returns. */
  diagnostics: ThresholdDiagnostic[];
}

/** A generalised Pareto tail of one side's losses as they are, unfiltered, with the fits at other thresholds beside it. */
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
