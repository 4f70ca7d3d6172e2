import type { Distribution } from '@tailrisk/core-stats';
import { checkAbove, checkFinite, checkOptions } from '@tailrisk/core-stats/checks';
import { createDistribution, type Formulas, shiftAndScale } from '@tailrisk/core-stats/internal';

export interface GpdParams {
  shape: number;
  /** Default 1. */
  scale?: number;
  /** Where the law starts. Default 0. */
  threshold?: number;
}

/**
 * (e^(shape·h) - 1)/shape: the excess, in units of the scale, that is exceeded with probability e^-h.
 * Continuous at shape 0.
 */
export function excessAt(shape: number, h: number): number {
  return Math.abs(shape * h) < 1e-17 || shape === 0 ? h : Math.expm1(shape * h) / shape;
}

/** The inverse of `excessAt`: ln(1 + shape·y)/shape, and Infinity past the law's end. */
function hazardAt(shape: number, y: number): number {
  if (shape * y <= -1) return Infinity;
  return Math.abs(shape * y) < 1e-17 ? y : Math.log1p(shape * y) / shape;
}

/** E[Y | Y > excess], with the excess and the result in units of the scale. */
export function meanBeyond(shape: number, excess: number): number {
  return shape < 1 ? (excess + 1) / (1 - shape) : Infinity;
}

function lowerTailMean(shape: number, p: number): number {
  if (p === 1) return meanBeyond(shape, 0);
  const h = -Math.log1p(-p);
  // ∫ Q = ∫ S dy - (1 - p)·Q(p); for a small p the two cancel, and the series of Q is used instead.
  if (p * (1 + Math.abs(shape)) > 0.01) return (excessAt(shape - 1, h) - (1 - p) * excessAt(shape, h)) / p;
  let total = 0;
  for (let k = 1, term = p; k <= 10; term *= (p * (shape + k)) / ++k) total += term / (k + 1);
  return total;
}

export function gpdFormulas(shape: number, scale: number, threshold: number): Formulas {
  const hazard = (y: number): number => (y <= 0 ? 0 : hazardAt(shape, y));
  const upperQuantile = (p: number): number => excessAt(shape, 0 - Math.log(p));
  const ifDefined = (order: number, value: number): number | null =>
    shape >= 0.5 ? null : shape * order >= 1 ? Infinity : value;
  const standard: Formulas = {
    name: 'generalized-pareto',
    mean: meanBeyond(shape, 0),
    variance: shape < 0.5 ? 1 / ((1 - shape) ** 2 * (1 - 2 * shape)) : Infinity,
    skewness: ifDefined(3, (2 * (1 + shape) * Math.sqrt(1 - 2 * shape)) / (1 - 3 * shape)),
    kurtosis: ifDefined(
      4,
      (3 * (1 - 2 * shape) * (2 * shape ** 2 + shape + 3)) / ((1 - 3 * shape) * (1 - 4 * shape)),
    ),
    logPdf: (y) => (y < 0 || shape * y < -1 ? -Infinity : shape === -1 ? 0 : -(1 + shape) * hazard(y)),
    cdf: (y) => 0 - Math.expm1(-hazard(y)),
    survival: (y) => Math.exp(-hazard(y)),
    quantile: (p) => excessAt(shape, 0 - Math.log1p(-p)),
    upperQuantile,
    lowerTailMean: (p) => lowerTailMean(shape, p),
    upperTailMean: (p) => meanBeyond(shape, upperQuantile(p)),
  };
  return shiftAndScale(standard, threshold, scale);
}

/** The generalised Pareto law, P(X > x) = (1 + shape·(x - threshold)/scale)^(-1/shape), as evd's `pgpd`. */
export function generalizedPareto(params: GpdParams): Distribution {
  const { shape, scale = 1, threshold = 0 } = checkOptions(params, ['shape', 'scale', 'threshold']);
  return createDistribution(
    gpdFormulas(checkFinite(shape, 'shape'), checkAbove(scale, 'scale'), checkFinite(threshold, 'threshold')),
  );
}

export function gpdLogLikelihood(excesses: Float64Array, shape: number, scale: number): number {
  const law = gpdFormulas(shape, 1, 0);
  return excesses.reduce(
    (total, excess) => total + law.logPdf(excess / scale),
    -excesses.length * Math.log(scale),
  );
}
