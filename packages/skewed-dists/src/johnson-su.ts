import type { Distribution } from '@tailrisk/core-stats';
import { checkOptions, checkWithin } from '@tailrisk/core-stats/checks';
import { type Formulas } from '@tailrisk/core-stats/internal';
import { scalars } from '@tailrisk/kernel/internal';
import { type MeanAndSd, place } from './laws.js';
import { unitNormal } from './symmetric.js';

/** The limit on |skew|/shape. Beyond it, a larger skew changes no digit of the law. */
const MAX_TILT = 20;

/** The law of (y - m)/s, where y = sinh(r·N + tilt) for a standard normal N, and has mean m and deviation s. */
function unitJohnsonSu(tilt: number, r: number): Formulas {
  const kernel = scalars();
  const { logPdf } = unitNormal();
  const [w, excess] = [Math.exp(r * r), Math.expm1(r * r)];
  const spread = w * Math.cosh(2 * tilt) + 1;
  const [m, s] = [Math.sqrt(w) * Math.sinh(tilt), Math.sqrt((excess * spread) / 2)];
  const toNormal = (z: number): number => (Math.asinh(m + s * z) - tilt) / r;
  const fromNormal = (normal: number): number => (Math.sinh(r * normal + tilt) - m) / s;
  /** The mean of the lower (-1) or upper (1) tail, from E[e^(k·N) | N > -Φ⁻¹(p)] = e^(k²/2)·Φ(Φ⁻¹(p) + k)/p. */
  const tailMean = (side: 1 | -1, p: number): number => {
    const part = (sign: number): number =>
      Math.exp(sign * tilt) *
      Math.expm1(kernel.logNormalCdf(kernel.normalQuantile(p) + sign * side * r) - Math.log(p));
    return (Math.sqrt(w) * (part(1) - part(-1))) / (2 * s);
  };
  const third = w * (w + 2) * Math.sinh(3 * tilt) + 3 * Math.sinh(tilt);
  const fourth =
    w * w * ((w * w * (w * w + 2 * w + 3) - 3) * Math.cosh(4 * tilt) + 4 * (w + 2) * Math.cosh(2 * tilt));
  return {
    name: 'jsu',
    mean: 0,
    variance: 1,
    skewness: (Math.sqrt((w * excess) / 2) * third) / spread ** 1.5,
    kurtosis: (fourth + 6 * w + 3) / (2 * spread * spread),
    logPdf: (z) => logPdf(toNormal(z)) + Math.log(s / r) - Math.log(Math.hypot(1, m + s * z)),
    cdf: (z) => kernel.normalCdf(toNormal(z)),
    survival: (z) => kernel.normalCdf(-toNormal(z)),
    quantile: (p) => fromNormal(kernel.normalQuantile(p)),
    upperQuantile: (p) => fromNormal(-kernel.normalQuantile(p)),
    lowerTailMean: (p) => tailMean(-1, p),
    upperTailMean: (p) => tailMean(1, p),
  };
}

/**
 * Johnson's SU law with the given mean and standard deviation, as rugarch's `jsu`. It is the law of
 * sinh((N + skew)/shape) for a normal N, shifted and scaled. A `skew` below 0 leans to the left. A small `shape`
 * gives heavy tails, and a large `shape` approaches the normal law.
 * @throws RiskError unless `shape` is from 0.1 to 1,000, and `skew` within 20 times that of 0.
 * @example johnsonSu({ skew: -0.3, shape: 1.5 }).lowerTailMean(0.01);
 */
export function johnsonSu(params: MeanAndSd & { skew: number; shape: number }): Distribution {
  const { skew, shape } = checkOptions(params, ['skew', 'shape', 'mean', 'sd']);
  const limit = MAX_TILT * checkWithin(shape, 'shape', 0.1, 1000);
  return place(unitJohnsonSu(checkWithin(skew, 'skew', -limit, limit) / shape, 1 / shape), params);
}
