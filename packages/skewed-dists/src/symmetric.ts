import type { Formulas } from '@tailrisk/core-stats/internal';
import { scalars } from '@tailrisk/kernel/internal';

/** A law that is symmetric about 0 with variance 1, given by its right half. */
export interface Symmetric {
  name: string;
  logPdf: (x: number) => number;
  /** P(X > x) for x >= 0. */
  tail: (x: number) => number;
  /** The inverse of `tail`, for p <= ½. */
  tailQuantile: (p: number) => number;
  /** E[X | X > x] for the x >= 0 whose tail is p. */
  tailMean: (x: number, p: number) => number;
  /** E|X|^order, for order 1, 3 and 4. */
  absoluteMoment: (order: 1 | 3 | 4) => number;
}

const LOG_SQRT_2PI = 0.5 * Math.log(2 * Math.PI);

export function unitNormal(): Symmetric {
  const kernel = scalars();
  const logPdf = (x: number): number => -0.5 * x * x - LOG_SQRT_2PI;
  return {
    name: 'normal',
    logPdf,
    tail: (x) => kernel.normalCdf(-x),
    tailQuantile: (p) => 0 - kernel.normalQuantile(p),
    tailMean: (x, p) => Math.exp(logPdf(x) - Math.log(p)),
    absoluteMoment: (order) => (order === 4 ? 3 : (order === 3 ? 2 : 1) * Math.sqrt(2 / Math.PI)),
  };
}

export function unitStudent(nu: number): Symmetric {
  const kernel = scalars();
  const toPlain = Math.sqrt(nu / (nu - 2));
  const logPeak = -kernel.logBeta(nu / 2, 0.5) - 0.5 * Math.log(nu - 2);
  const logPdf = (x: number): number => logPeak - 0.5 * (nu + 1) * Math.log1p((x * x) / (nu - 2));
  const absoluteMean = (2 * Math.exp(logPeak) * (nu - 2)) / (nu - 1);
  // A VaR and its ES ask for the same quantile.
  let [lastTail, lastQuantile] = [NaN, NaN];
  return {
    name: 't',
    logPdf,
    tail: (x) => kernel.studentCdf(-x * toPlain, nu),
    tailQuantile(p) {
      if (p !== lastTail) lastQuantile = 0 - kernel.studentQuantile((lastTail = p), nu) / toPlain;
      return lastQuantile;
    },
    // g(x)·(nu - 2 + x²) / ((nu - 1)·p)
    tailMean: (x, p) => (Math.exp(logPdf(x) - Math.log(p)) * (nu - 2 + x * x)) / (nu - 1),
    absoluteMoment(order) {
      if (nu <= order) return Infinity;
      return order === 1 ? absoluteMean : ((order === 3 ? 2 * absoluteMean : 3) * (nu - 2)) / (nu - order);
    },
  };
}

/** The density is proportional to exp(-|x/a|^nu), so |X/a|^nu is Gamma(1/nu). */
export function unitGed(nu: number): Symmetric {
  const kernel = scalars();
  const logGammaOver = (k: number): number => kernel.logGamma(k / nu);
  const logA = 0.5 * (logGammaOver(1) - logGammaOver(3));
  const logPeak = Math.log(nu / 2) - logA - logGammaOver(1);
  const a = Math.exp(logA);
  const absoluteMoment = (k: number): number => Math.exp(k * logA + logGammaOver(k + 1) - logGammaOver(1));
  const absoluteMean = absoluteMoment(1);
  return {
    name: 'ged',
    logPdf: (x) => logPeak - Math.abs(x / a) ** nu,
    tail: (x) => kernel.incompleteGamma(1 / nu, (x / a) ** nu, 1) / 2,
    tailQuantile: (p) => a * kernel.inverseUpperGamma(1 / nu, 2 * p) ** (1 / nu),
    tailMean: (x, p) => (absoluteMean * kernel.incompleteGamma(2 / nu, (x / a) ** nu, 1)) / (2 * p),
    absoluteMoment,
  };
}

/** Mirrors the right half into a whole law. */
export function mirror(half: Symmetric): Formulas {
  const survival = (x: number): number => (x >= 0 ? half.tail(x) : 1 - half.tail(-x));
  const upperQuantile = (p: number): number => (p <= 0.5 ? half.tailQuantile(p) : -half.tailQuantile(1 - p));
  const upperTailMean = (p: number): number => {
    if (p <= 0.5) return half.tailMean(half.tailQuantile(p), p);
    return p === 1 ? 0 : ((1 - p) * upperTailMean(1 - p)) / p;
  };
  return {
    name: half.name,
    mean: 0,
    variance: 1,
    skewness: half.absoluteMoment(3) === Infinity ? null : 0,
    kurtosis: half.absoluteMoment(4),
    logPdf: half.logPdf,
    cdf: (x) => survival(-x),
    survival,
    quantile: (p) => 0 - upperQuantile(p),
    upperQuantile,
    lowerTailMean: (p) => 0 - upperTailMean(p),
    upperTailMean,
  };
}
