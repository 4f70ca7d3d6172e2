import type { Generator } from './archimedean.js';
import { logAbsExpm1, smallest, softplus, sumOver } from './log-space.js';

/** ln(1 + Σ(u^-theta - 1)) */
function logSum(u: ArrayLike<number>, theta: number): number {
  const largest = -theta * Math.log(smallest(u));
  if (largest < 40) return Math.log1p(sumOver(u, (value) => Math.expm1(-theta * Math.log(value))));
  return largest + Math.log(sumOver(u, (value) => Math.exp(-theta * Math.log(value) - largest)));
}

/** C = (1 + Σ(u^-theta - 1))^(-1/theta). Losses come together; gains do not. */
export const clayton: Generator = {
  isRotatable: true,
  independentAt: 0,
  allowsNegative: false,
  sampler: (scope, dimension, theta) => scope.call.claytonSampler(dimension, theta),
  likelihood: (scope, ...data) => scope.call.claytonLikelihood(...data),
  formulas(theta, dimension) {
    let logConstant = 0;
    for (let k = 1; k < dimension; k++) logConstant += Math.log1p(k * theta);
    return {
      cdf: (u) => Math.exp(-logSum(u, theta) / theta),
      logPdf: (u) =>
        logConstant - (1 + theta) * sumOver(u, Math.log) - (dimension + 1 / theta) * logSum(u, theta),
      // (1 + u^theta·(v^-theta - 1))^(-1 - 1/theta)
      conditionalCdf: (v, u) =>
        Math.exp(-(1 + 1 / theta) * softplus(theta * Math.log(u) + logAbsExpm1(-theta * Math.log(v)))),
      conditionalQuantile: (p, u) =>
        Math.exp(-softplus(logAbsExpm1((-theta / (1 + theta)) * Math.log(p)) - theta * Math.log(u)) / theta),
      kendallTau: () => theta / (theta + 2),
      tailDependence: () => ({ lower: 2 ** (-1 / theta), upper: 0 }),
    };
  },
};
