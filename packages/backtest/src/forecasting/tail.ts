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
  /** Whether a fit behind them ended on a bound. */
  isOnBound: boolean;
  /** Clauses, as a filter's. */
  doubts?: readonly Notice[];
}

/** A model for a filter's standardised residuals. */
export interface Tail {
  /** Their whole law, for simulation and for amounts of money. */
  law: (filtered: Filtered, tailSize: number) => Innovations;
  measure: (filtered: Filtered, request: TailRequest) => MeasuredTail | Failure;
  /** For a model that adds a sample of its own to the residuals: its size, and the model with another, which it takes over, in its place. */
  pool?: { days: number; replace: (sample: Float64Array) => Tail };
}

/** Fits a generalised Pareto law to the side's largest losses, which are `tailSize` in `observations`. */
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
