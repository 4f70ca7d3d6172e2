import type { Notice, Risk, Side } from '@tailrisk/core-stats';
import { notice } from '@tailrisk/core-stats/checks';
import { depthInTail, estimateLargest, riskAtDepth } from '@tailrisk/evt-pot/internal';
import type { Failure, Filtered, Innovations } from './filtered.js';

export interface TailRequest {
  levels: readonly number[];
  side: Side;
  tailSize: number;
}

export interface MeasuredTail {
  /** One per level. */
  risks: Risk[];
  /** Whether the tail's fit ended with a parameter on its bound. */
  isOnBound: boolean;
  /** Warnings as clauses without figures, like `Filtered.doubts`. */
  doubts?: readonly Notice[];
}

/** A model for a filter's standardised residuals. */
export interface Tail {
  /** The whole law of the residuals, for simulation and for amounts of money. */
  law: (filtered: Filtered, tailSize: number) => Innovations;
  measure: (filtered: Filtered, request: TailRequest) => MeasuredTail | Failure;
  /**
   * Present if the model adds a pooled sample to the residuals. `days` is that sample's size. `replace` gives the
   * same model with another sample in its place, and may overwrite and keep the array that it is given.
   */
  pool?: { days: number; replace: (sample: Float64Array) => Tail };
}

/**
 * Fits a generalised Pareto law to the side's `tailSize` largest losses, and gives VaR and ES at each level.
 * The tail's probability is `tailSize / observations`.
 */
export function measureParetoTail(
  residuals: Float64Array,
  { levels, side, tailSize }: TailRequest,
  observations = residuals.length,
): MeasuredTail | Failure {
  const tail = estimateLargest(residuals, tailSize, side === 'long' ? -1 : 1);
  if (!tail) return 'the largest losses in the window are all equal';
  const { shape, status, spread } = tail;
  const risks = levels.map((level) => riskAtDepth(tail, depthInTail(level, tailSize, observations)));
  const doubts = [];
  if (spread > 0)
    doubts.push(notice('TAIL_FIT', "losses tied at the tail's threshold were spread over half a tick"));
  if (shape === -1) doubts.push(notice('TAIL_FIT', 'the fitted tail ends at the largest loss seen'));
  return { risks, isOnBound: status === 'boundary', doubts };
}
