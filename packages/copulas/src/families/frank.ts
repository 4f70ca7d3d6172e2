import { integrate } from '@tailrisk/core-stats/internal';
import type { Generator } from './archimedean.js';
import {
  growPolynomial,
  logAbsExpm1,
  logAdd,
  logPolynomial,
  smallest,
  softplus,
  sumOver,
} from './log-space.js';

/** The logs of the Eulerian numbers of order n, which give the polylogarithm of order -n. */
const eulerianNumbers = (order: number): number[] => growPolynomial(order - 1, (n, k) => [k + 1, n + 1 - k]);

/** ln|z|, where z = Π(1 - e^(-theta·u))/(1 - e^-theta)^(d-1) has theta's sign. */
function logProduct(u: ArrayLike<number>, theta: number): number {
  return sumOver(u, (value) => logAbsExpm1(-theta * value)) - (u.length - 1) * logAbsExpm1(-theta);
}

/** ln(1 - z). Where z is too near 1 for its logarithm, 1 - z is Σ e^(-theta·u) - (d - 1)·e^-theta. */
function logComplement(u: ArrayLike<number>, theta: number, logZ: number): number {
  if (theta < 0) return softplus(logZ);
  const least = smallest(u);
  if (theta * least < 45) return logAbsExpm1(logZ);
  return (
    Math.log(
      sumOver(u, (value) => Math.exp(theta * (least - value))) -
        (u.length - 1) * Math.exp(theta * (least - 1)),
    ) -
    theta * least
  );
}

/** 1 - 4·(1 - D₁(theta))/theta, with Debye's D₁. */
function kendallTau(theta: number): number {
  const size = Math.abs(theta);
  if (size < 0.1)
    return theta * (1 / 9 - size ** 2 * (1 / 900 - size ** 2 * (1 / 52920 - size ** 2 / 2721600)));
  const debye = integrate((t) => (t === 0 ? 1 : t / Math.expm1(t)), 0, Math.min(size, 50)) / size;
  return Math.sign(theta) * (1 - (4 * (1 - debye)) / size);
}

/** C = -ln(1 - z)/theta. Symmetric, with no tail dependence. */
export const frank: Generator = {
  isRotatable: false,
  independentAt: 0,
  allowsNegative: true,
  sampler: (scope, dimension, theta) => scope.call.frankSampler(dimension, theta),
  likelihood: (scope, ...data) => scope.call.frankLikelihood(...data),
  formulas(theta, dimension) {
    const coefficients = eulerianNumbers(dimension - 1);
    const logConstant = (dimension - 1) * (Math.log(Math.abs(theta)) - logAbsExpm1(-theta));
    return {
      cdf: (u) => -logComplement(u, theta, logProduct(u, theta)) / theta,
      logPdf(u) {
        const logZ = logProduct(u, theta);
        return (
          logConstant -
          theta * sumOver(u, (value) => value) +
          logPolynomial(coefficients, logZ) -
          dimension * logComplement(u, theta, logZ)
        );
      },
      conditionalCdf: (v, u) =>
        1 / (1 + Math.exp(theta * (u - v) + logAbsExpm1(-theta * (1 - v)) - logAbsExpm1(-theta * v))),
      conditionalQuantile(p, u) {
        // e^(-theta·v) = (odds + e^-theta)/(odds + 1)
        const logOdds = Math.log1p(-p) - Math.log(p) - theta * u;
        const logGap = logAbsExpm1(-theta) - softplus(logOdds);
        if (theta < 0) return -softplus(logGap) / theta;
        return (
          (logGap < -Math.LN2 ? -logAbsExpm1(logGap) : softplus(logOdds) - logAdd(logOdds, -theta)) / theta
        );
      },
      kendallTau: () => kendallTau(theta),
      tailDependence: () => ({ lower: 0, upper: 0 }),
    };
  },
};
