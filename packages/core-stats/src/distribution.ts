import { uniforms } from './random.js';
import type { SeedOptions } from './types.js';
import { invalidArgument } from './refusals.js';
import { checkInteger, checkNumber, checkOptions, checkSeed, checkWithin } from './validate.js';

/** A continuous law. Each tail has its own functions, so that neither is lost to rounding in 1 - p. */
export interface Distribution {
  readonly name: string;
  /** A moment is Infinity where it diverges, and null where it is undefined. */
  readonly mean: number | null;
  readonly variance: number;
  readonly skewness: number | null;
  /** 3 for the normal law. */
  readonly kurtosis: number | null;
  pdf: (x: number) => number;
  logPdf: (x: number) => number;
  cdf: (x: number) => number;
  /** P(X > x) */
  survival: (x: number) => number;
  quantile: (p: number) => number;
  /** The x with P(X > x) = p. */
  upperQuantile: (p: number) => number;
  /** The mean of the lowest fraction p of outcomes, for 0 < p <= 1. */
  lowerTailMean: (p: number) => number;
  /** The mean of the highest fraction p of outcomes, for 0 < p <= 1. */
  upperTailMean: (p: number) => number;
  sample: (count: number, options?: SeedOptions) => Float64Array;
}

/** A law's formulas, which may assume valid arguments. Without `draw`, sampling inverts the CDF. */
export interface Formulas extends Omit<Distribution, 'pdf' | 'sample'> {
  draw?: (count: number, seed: number) => Float64Array;
}

export function isDistribution(value: unknown): value is Distribution {
  return typeof (value as Partial<Distribution> | null | undefined)?.quantile === 'function';
}

function checkTail(p: number): number {
  if (typeof p === 'number' && p > 0 && p <= 1) return p;
  throw invalidArgument('p', 'a probability above 0 and at most 1', p);
}

/** Adds argument checks, the density and sampling to a law's formulas. */
export function createDistribution(law: Formulas): Distribution {
  const logPdf = (x: number): number => (Number.isFinite(checkNumber(x, 'x')) ? law.logPdf(x) : -Infinity);
  return {
    name: law.name,
    mean: law.mean,
    variance: law.variance,
    skewness: law.skewness,
    kurtosis: law.kurtosis,
    pdf: (x) => Math.exp(logPdf(x)),
    logPdf,
    cdf: (x) => (Number.isFinite(checkNumber(x, 'x')) ? law.cdf(x) : Number(x > 0)),
    survival: (x) => (Number.isFinite(checkNumber(x, 'x')) ? law.survival(x) : Number(x < 0)),
    quantile: (p) => law.quantile(checkWithin(p, 'p', 0, 1)),
    upperQuantile: (p) => law.upperQuantile(checkWithin(p, 'p', 0, 1)),
    lowerTailMean: (p) => law.lowerTailMean(checkTail(p)),
    upperTailMean: (p) => law.upperTailMean(checkTail(p)),
    sample(count, options = {}) {
      checkInteger(count, 'count', 0);
      const seed = checkSeed(checkOptions(options, ['seed']).seed);
      return law.draw?.(count, seed) ?? uniforms(count, seed).map((u) => law.quantile(u));
    },
  };
}

/** The same law for a result to hold. Its functions are not enumerable, so cloning and JSON pass over them. */
export function asData<Law extends Distribution>(law: Law): Law {
  const hidden = Object.entries(law).filter(([, value]) => typeof value === 'function');
  return Object.defineProperties(
    { ...law },
    Object.fromEntries(hidden.map(([name]) => [name, { enumerable: false }])),
  );
}

/** The law of `shift + scale·X`, for a positive scale. */
export function shiftAndScale(law: Formulas, shift: number, scale: number): Formulas {
  if (shift === 0 && scale === 1) return law;
  const { draw } = law;
  return {
    name: law.name,
    mean: law.mean === null ? null : shift + scale * law.mean,
    variance: scale * scale * law.variance,
    skewness: law.skewness,
    kurtosis: law.kurtosis,
    logPdf: (x) => law.logPdf((x - shift) / scale) - Math.log(scale),
    cdf: (x) => law.cdf((x - shift) / scale),
    survival: (x) => law.survival((x - shift) / scale),
    quantile: (p) => shift + scale * law.quantile(p),
    upperQuantile: (p) => shift + scale * law.upperQuantile(p),
    lowerTailMean: (p) => shift + scale * law.lowerTailMean(p),
    upperTailMean: (p) => shift + scale * law.upperTailMean(p),
    draw: draw && ((count, seed) => draw(count, seed).map((x) => shift + scale * x)),
  };
}

/** The law of -X. */
export function reflect(law: Formulas): Formulas {
  const { draw } = law;
  return {
    name: law.name,
    mean: law.mean === null ? null : 0 - law.mean,
    variance: law.variance,
    skewness: law.skewness === null ? null : 0 - law.skewness,
    kurtosis: law.kurtosis,
    logPdf: (x) => law.logPdf(-x),
    cdf: (x) => law.survival(-x),
    survival: (x) => law.cdf(-x),
    quantile: (p) => 0 - law.upperQuantile(p),
    upperQuantile: (p) => 0 - law.quantile(p),
    lowerTailMean: (p) => 0 - law.upperTailMean(p),
    upperTailMean: (p) => 0 - law.lowerTailMean(p),
    draw: draw && ((count, seed) => draw(count, seed).map((x) => -x)),
  };
}
