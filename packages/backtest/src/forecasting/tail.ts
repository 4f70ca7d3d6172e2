import type { Risk, Side } from '@tailrisk/core-stats';
import {
  depthInTail,
  estimateByLikelihood,
  isFlat,
  riskAtDepth,
  takePeaks,
} from '@tailrisk/evt-pot/internal';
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
}

/** A model for a filter's standardised residuals. */
export interface Tail {
  /** Their whole law, for simulation and for amounts of money. */
  law: (filtered: Filtered, tailSize: number) => Innovations;
  measure: (filtered: Filtered, request: TailRequest) => MeasuredTail | Failure;
}

/** Fits a generalised Pareto law to the side's largest losses, which are `tailSize` in `observations`. */
export function measureParetoTail(
  residuals: Float64Array,
  { levels, side, tailSize }: TailRequest,
  observations = residuals.length,
): MeasuredTail | Failure {
  const peaks = takePeaks(residuals, tailSize, side === 'long' ? -1 : 1);
  if (isFlat(peaks)) return 'the largest losses in the window are all equal';
  const { shape, scale, status } = estimateByLikelihood(peaks.excesses);
  const tail = { threshold: peaks.threshold, shape, scale };
  const risks = levels.map((level) => riskAtDepth(tail, depthInTail(level, tailSize, observations)));
  return { risks, isOnBound: status === 'boundary' };
}
