import { findRoot } from '@tailrisk/core-stats/internal';
import type { Generator } from './archimedean.js';
import { growPolynomial, logAbsExpm1, logPolynomial, smallest, softplus, sumOver } from './log-space.js';

/** ln A, where A = (Σ x^theta)^(1/theta) and x = -ln u. */
function logNorm(u: ArrayLike<number>, theta: number): number {
  const largest = -Math.log(smallest(u));
  return Math.log(largest) + Math.log(sumOver(u, (value) => (-Math.log(value) / largest) ** theta)) / theta;
}

/** C = exp(-(Σ(-ln u)^theta)^(1/theta)). It has upper tail dependence (joint gains), and no lower tail dependence. */
export const gumbel: Generator = {
  isRotatable: true,
  independentAt: 1,
  allowsNegative: false,
  sampler: (scope, dimension, theta) => scope.call.gumbelSampler(dimension, theta),
  likelihood: (scope, ...data) => scope.call.gumbelLikelihood(...data),
  formulas(theta, dimension) {
    // The generator's d-th derivative is ±e^-A·A^(-d·theta)·P(A)/theta^d. These are the logs of P's coefficients.
    const coefficients = growPolynomial(dimension, (n, k) => [(n - 1) * theta - k, 1]);
    /** -ln P(V <= v | U = u), from x = -ln u and gap = ln(A/x). */
    const surprise = (x: number, gap: number): number => x * Math.expm1(gap) + (theta - 1) * gap;
    return {
      cdf: (u) => Math.exp(-Math.exp(logNorm(u, theta))),
      logPdf(u) {
        const logA = logNorm(u, theta);
        const margins = sumOver(
          u,
          (value) => (theta - 1) * (Math.log(-Math.log(value)) - logA) - Math.log(value),
        );
        return margins - Math.exp(logA) - dimension * logA + logPolynomial(coefficients, logA);
      },
      conditionalCdf: (v, u) =>
        Math.exp(-surprise(-Math.log(u), softplus(theta * Math.log(Math.log(v) / Math.log(u))) / theta)),
      conditionalQuantile(p, u) {
        const [x, target] = [-Math.log(u), -Math.log(p)];
        const gap = findRoot((each) => surprise(x, each) - target, 0, 2 * Math.log1p(target / x));
        return Math.exp(-x * Math.exp(logAbsExpm1(theta * gap) / theta));
      },
      kendallTau: () => 1 - 1 / theta,
      tailDependence: () => ({ lower: 0, upper: -2 * Math.expm1(Math.LN2 * (1 / theta - 1)) }),
    };
  },
};
