import type { Distribution } from '@tailrisk/core-stats';
import { checkAbove, checkFinite, checkOptions } from '@tailrisk/core-stats/checks';
import {
  createDistribution,
  findRootFrom,
  integrate,
  integrateToInfinity,
  normals,
  shiftAndScale,
} from '@tailrisk/core-stats/internal';
import { scalars } from '@tailrisk/kernel/internal';

/** Azzalini's direct parameters; `location` and `scale` are not the mean and standard deviation. */
export interface AzzaliniParams {
  /** Default 0. */
  location?: number;
  /** Default 1. */
  scale?: number;
  /** The slant: 0 is the normal law. */
  alpha: number;
}

const SQRT_2_OVER_PI = Math.sqrt(2 / Math.PI);

export const meanAt = (alpha: number): number => (SQRT_2_OVER_PI * alpha) / Math.hypot(1, alpha);

function logPdfAt(z: number, alpha: number): number {
  return Math.log(SQRT_2_OVER_PI) - 0.5 * z * z + scalars().logNormalCdf(alpha * z);
}

/**
 * F(-|z|) for alpha >= 0, as (1/π)·∫ exp(-z²(1 + t²)/2)/(1 + t²) dt from alpha to ∞.
 * Unlike Φ - 2T, with Owen's T, this form loses no digits to cancellation.
 */
function thinTail(z: number, alpha: number): number {
  if (z === 0) return Math.atan2(1, alpha) / Math.PI;
  const peak = Math.exp(-0.5 * z * z * (1 + alpha * alpha));
  const beyond = (d: number): number => Math.exp(-0.5 * z * z * d * (2 * alpha + d)) / (1 + (alpha + d) ** 2);
  if (Math.abs(z) * (1 + alpha) >= 1e-3)
    return (
      peak &&
      (peak * integrateToInfinity(beyond, 1 / (1 / (1 + alpha) + Math.abs(z) + z * z * alpha))) / Math.PI
    );
  return thinTail(0, alpha) - integrate((x) => Math.exp(logPdfAt(x, alpha)), -Math.abs(z), 0);
}

function cdfAt(z: number, alpha: number): number {
  const kernel = scalars();
  const thin = thinTail(z, Math.abs(alpha));
  if (alpha < 0) return z <= 0 ? 2 * kernel.normalCdf(z) - thin : 1 - thin;
  return z <= 0 ? thin : kernel.incompleteGamma(0.5, (z * z) / 2, 0) + thin;
}

function quantileAt(p: number, alpha: number): number {
  if (p > 0.5) return -quantileAt(1 - p, -alpha);
  if (p === 0) return -Infinity;
  const width = alpha > 0 ? 1 / Math.hypot(1, alpha) : 1;
  return findRootFrom(
    (z) => Math.log(Math.max(cdfAt(z, alpha) / p, 1e-300)),
    width * scalars().normalQuantile(p),
    width / 2,
  );
}

/** ∫ z·f(z) dz up to the quantile is -f(z) + E[Z]·Φ(z·√(1 + alpha²)). */
function lowerTailMeanAt(p: number, alpha: number): number {
  const z = quantileAt(p, alpha);
  if (z === Infinity) return meanAt(alpha);
  return (meanAt(alpha) * scalars().normalCdf(z * Math.hypot(1, alpha)) - Math.exp(logPdfAt(z, alpha))) / p;
}

/**
 * Azzalini's skew-normal, with density 2·φ(z)·Φ(alpha·z), as the sn package's `dsn`.
 * It is a different law from `skewNormal`.
 */
export function azzaliniSkewNormal(params: AzzaliniParams): Distribution {
  const { location = 0, scale = 1, alpha } = checkOptions(params, ['location', 'scale', 'alpha']);
  const mean = meanAt(checkFinite(alpha, 'alpha'));
  const ratio = mean / Math.sqrt(1 - mean * mean);
  const standard = {
    name: 'azzalini',
    mean,
    variance: 1 - mean * mean,
    skewness: (2 - Math.PI / 2) * ratio ** 3,
    kurtosis: 3 + 2 * (Math.PI - 3) * ratio ** 4,
    logPdf: (z: number) => logPdfAt(z, alpha),
    cdf: (z: number) => cdfAt(z, alpha),
    survival: (z: number) => cdfAt(-z, -alpha),
    quantile: (p: number) => quantileAt(p, alpha),
    upperQuantile: (p: number) => -quantileAt(p, -alpha),
    lowerTailMean: (p: number) => lowerTailMeanAt(p, alpha),
    upperTailMean: (p: number) => -lowerTailMeanAt(p, -alpha),
    draw(count: number, seed: number) {
      const folded = normals(count, seed, 1);
      return normals(count, seed).map((z, i) => (z + alpha * Math.abs(folded[i])) / Math.hypot(1, alpha));
    },
  };
  return createDistribution(
    shiftAndScale(standard, checkFinite(location, 'location'), checkAbove(scale, 'scale')),
  );
}
