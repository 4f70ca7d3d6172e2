import { checkFinite, checkOptions, checkWithin } from '@tailrisk/core-stats/checks';
import type { DependenceScope } from '@tailrisk/kernel/internal';
import { estimateFromFormulas, estimateInKernel, type KernelLikelihood } from './archimedean-fit.js';
import type { Family, Formulas } from './family.js';

/** What a one-parameter family must supply; checking and fitting are shared. */
export interface Generator {
  isRotatable: boolean;
  /** The theta at which the variables are independent. */
  independentAt: number;
  /** Whether theta may be below `independentAt` when there are two variables. */
  allowsNegative: boolean;
  formulas: (theta: number, dimension: number) => Formulas;
  sampler: (scope: DependenceScope, dimension: number, theta: number) => number;
  /** The family's likelihood in the kernel. Without it, the fit uses `formulas` and is about thirty times slower. */
  likelihood?: KernelLikelihood;
}

const INDEPENDENCE: Formulas = {
  cdf: (u) => Array.from(u).reduce((product, value) => product * value),
  logPdf: () => 0,
  conditionalCdf: (v) => v,
  conditionalQuantile: (p) => p,
  kendallTau: () => 0,
  tailDependence: () => ({ lower: 0, upper: 0 }),
};

export function archimedean(generator: Generator): Family {
  const { independentAt, likelihood } = generator;
  const lowest = (dimension: number): number =>
    generator.allowsNegative && dimension === 2 ? -Infinity : independentAt;
  const at = (theta: number, dimension: number): Formulas =>
    Math.abs(theta - independentAt) < 1e-100 ? INDEPENDENCE : generator.formulas(theta, dimension);

  return {
    isRotatable: generator.isRotatable,
    check(params, dimension) {
      const theta = checkFinite(checkOptions(params, ['theta']).theta as number, 'params.theta');
      return { theta: checkWithin(theta, 'params.theta', lowest(dimension)) };
    },
    pair: (params) => params,
    formulas: ({ theta = NaN }, dimension) => at(theta, dimension),
    sampler: (scope, { theta = NaN }, dimension) => generator.sampler(scope, dimension, theta),
    estimate(uniforms, withErrors) {
      const lower = lowest(uniforms.length);
      return (
        (likelihood &&
          estimateInKernel(likelihood, independentAt, lower < independentAt, uniforms, withErrors)) ??
        estimateFromFormulas(at, independentAt, lower, uniforms, withErrors)
      );
    },
  };
}
