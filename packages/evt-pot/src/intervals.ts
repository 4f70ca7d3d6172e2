import { normalQuantile, type Risk, RiskError } from '@tailrisk/core-stats';
import { checkFinite, checkLevel, checkOptions, toSample } from '@tailrisk/core-stats/checks';
import { findRoot, findRootFrom, maximizeBetween } from '@tailrisk/core-stats/internal';
import type { PotFit } from './fit.js';
import { gpdLogLikelihood } from './gpd.js';
import { depthInTail, potRisk, riskAtDepth } from './risk.js';

export interface Interval {
  estimate: number;
  lower: number;
  upper: number;
}

export type PotIntervals = Record<'shape' | keyof Risk, Interval>;

/** The best scale at a given shape: the root of (1 + shape)·mean(y/(scale + shape·y)) = 1. */
function bestScale(excesses: Float64Array, largest: number, shape: number): number {
  const floor = Math.max(-shape, 0) * largest;
  const miss = (scale: number): number =>
    excesses.length - (1 + shape) * excesses.reduce((sum, y) => sum + y / (scale + shape * y), 0);
  const low = floor + 1e-14 * largest;
  return miss(low) >= 0 ? low : findRoot(miss, low, 2 * (2 + shape) * largest);
}

/**
 * Profile-likelihood intervals, at `confidence` (default 0.95), for the shape and for VaR and ES at `level`.
 * Each is the range of its quantity over the likelihood-ratio region. The threshold and the tail's share of the
 * sample are taken as known. ES has no upper limit when a shape of 1 cannot be ruled out.
 */
export function potIntervals(fit: PotFit, options: { level: number; confidence?: number }): PotIntervals {
  const { level, confidence = 0.95 } = checkOptions(options, ['level', 'confidence']);
  const estimates = potRisk(fit, { level });
  if (fit.method !== 'likelihood')
    throw new RiskError('INVALID_ARGUMENT', 'Profile intervals need a maximum-likelihood fit.');
  const { threshold } = fit;
  const excesses = toSample(fit.excesses, 'fit.excesses', 2);
  checkFinite(fit.logLikelihood, 'fit.logLikelihood');
  const largest = excesses.reduce((most, y) => Math.max(most, y));
  const depth = depthInTail(level, fit.tailSize, fit.observations);
  const floor = fit.logLikelihood - normalQuantile((1 + checkLevel(confidence, 'confidence')) / 2) ** 2 / 2;
  const shortfall = (shape: number, scale: number): number =>
    Math.min(1e6, floor - gpdLogLikelihood(excesses, shape, scale));
  const profile = (shape: number): number => shortfall(shape, bestScale(excesses, largest, shape));

  const lowShape = profile(-1) <= 0 ? -1 : findRoot(profile, -1, fit.shape);
  const highShape = findRootFrom((shape) => (shape > 1e3 ? -1 : profile(shape)), fit.shape, 0.05);
  if (highShape === Infinity)
    throw new RiskError('FIT_FAILED', 'Ties at the threshold leave the shape without an upper limit.');

  /** The largest (direction 1) or smallest (-1) risk in the region; at each shape, risk grows with the scale. */
  const extreme = (measure: keyof Risk, direction: 1 | -1): number => {
    const onRim = (shape: number): number => {
      const best = bestScale(excesses, largest, shape);
      const outward = (step: number): number =>
        step < 0 ? -1 : shortfall(shape, best * Math.exp(direction * step));
      const scale = best * Math.exp(direction * findRootFrom(outward, 0, 0.1));
      return direction * riskAtDepth({ threshold, shape, scale }, depth)[measure];
    };
    const isUnbounded = measure === 'expectedShortfall' && highShape >= 1;
    if (isUnbounded && (direction > 0 || lowShape >= 1)) return Infinity;
    return direction * maximizeBetween(onRim, lowShape, isUnbounded ? 1 : highShape, 1e-6).value;
  };
  const interval = (measure: keyof Risk): Interval => ({
    estimate: estimates[measure],
    lower: extreme(measure, -1),
    upper: extreme(measure, 1),
  });
  return {
    shape: { estimate: fit.shape, lower: lowShape, upper: highShape },
    valueAtRisk: interval('valueAtRisk'),
    expectedShortfall: interval('expectedShortfall'),
  };
}
