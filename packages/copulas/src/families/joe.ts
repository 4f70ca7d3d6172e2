import { digamma } from '@tailrisk/core-stats';
import { findRoot } from '@tailrisk/core-stats/internal';
import type { Generator } from './archimedean.js';
import { growPolynomial, logAbsExpm1, logPolynomial, smallest, softplus, sumOver } from './log-space.js';

/** ln h and ln(1 - h), where h = Π(1 - (1 - u)^theta). Where h is too near 1, 1 - h is Σ(1 - u)^theta. */
function logProducts(u: ArrayLike<number>, theta: number): [logH: number, logRest: number] {
  const logH = sumOver(u, (value) => logAbsExpm1(theta * Math.log1p(-value)));
  const largest = theta * Math.log1p(-smallest(u));
  if (largest > -45) return [logH, logAbsExpm1(logH)];
  return [logH, largest + Math.log(sumOver(u, (value) => Math.exp(theta * Math.log1p(-value) - largest)))];
}

/** ζ(k) - 1 for k from 2 to 5, which give the digamma function's series about 2. */
const ZETAS = [0.6449340668482264, 0.2020569031595943, 0.08232323371113819, 0.03692775514336993];

/** 1 - x·(ψ(1 + x) - ψ(2))/(x - 1), with x = 2/theta. The quotient is 0/0 at a theta of 2. */
function kendallTau(theta: number): number {
  const x = 2 / theta;
  const quotient =
    Math.abs(x - 1) < 1e-3
      ? ZETAS.reduceRight((total, zeta) => zeta + (1 - x) * total)
      : (digamma(1 + x) - digamma(2)) / (x - 1);
  return 1 - x * quotient;
}

/**
 * C = 1 - (1 - Π(1 - (1 - u)^theta))^(1/theta).
 * It has upper tail dependence (joint gains), stronger than Gumbel's at the same tau.
 */
export const joe: Generator = {
  isRotatable: true,
  independentAt: 1,
  allowsNegative: false,
  sampler: (scope, dimension, theta) => scope.call.joeSampler(dimension, theta),
  likelihood: (scope, ...data) => scope.call.joeLikelihood(...data),
  formulas(theta, dimension) {
    const power = (theta - 1) / theta;
    // The density has a polynomial in h/(1 - h) as a factor. These are the logs of its coefficients.
    const coefficients = growPolynomial(dimension - 1, (_, k) => [k + 1, k - 1 + power]);
    /** ln((1 - u)^-theta - 1) */
    const logOdds = (u: number): number => logAbsExpm1(-theta * Math.log1p(-u));
    /** -ln P(V <= v | U = u), from the log odds of each. */
    const surprise = (ofV: number, ofU: number): number =>
      softplus(-ofV) + power * softplus(ofU - softplus(ofV));
    return {
      cdf: (u) => -Math.expm1(logProducts(u, theta)[1] / theta),
      logPdf(u) {
        const [logH, logRest] = logProducts(u, theta);
        return (
          (dimension - 1) * Math.log(theta) +
          (theta - 1) * sumOver(u, (value) => Math.log1p(-value)) -
          power * logRest +
          logPolynomial(coefficients, logH - logRest)
        );
      },
      conditionalCdf: (v, u) => Math.exp(-surprise(logOdds(v), logOdds(u))),
      conditionalQuantile(p, u) {
        const [ofU, target] = [logOdds(u), -Math.log(p)];
        // These ends bracket the root. At `low`, the first term of `surprise` alone exceeds the target.
        // At `high`, each of its two terms is below half the target.
        const [low, high] = [-logAbsExpm1(target) - 1, 2 * Math.max(ofU, 0) - logAbsExpm1(target / 2) + 1];
        const ofV = findRoot((each) => surprise(each, ofU) - target, low, high, Number.EPSILON);
        return -Math.expm1(-softplus(ofV) / theta);
      },
      kendallTau: () => kendallTau(theta),
      tailDependence: () => ({ lower: 0, upper: -2 * Math.expm1(-Math.LN2 * power) }),
    };
  },
};
