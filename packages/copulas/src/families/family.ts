import type { FitStatus } from '@tailrisk/core-stats';
import type { DependenceScope } from '@tailrisk/kernel/internal';
import type { CopulaParams, TailDependence } from '../params.js';

/** An unrotated copula's formulas. Arguments are checked already, and lie strictly inside the unit cube. */
export interface Formulas {
  cdf: (u: ArrayLike<number>) => number;
  logPdf: (u: ArrayLike<number>) => number;
  /** This function and all those below it are for two dimensions only. */
  conditionalCdf: (v: number, u: number) => number;
  conditionalQuantile: (p: number, u: number) => number;
  kendallTau: () => number;
  tailDependence: () => TailDependence;
  /**
   * The CDF at every pair of the ascending points, row by row. Present if that is quicker than repeated `cdf` calls.
   */
  cdfGrid?: (points: Float64Array) => Float64Array;
}

export interface Estimate {
  params: CopulaParams;
  standardErrors: CopulaParams<number | null>;
  logLikelihood: number;
  parameterCount: number;
  status: FitStatus;
  /** Whether the correlations were computed directly from the scores, and not by maximising the likelihood. */
  isDirect?: boolean;
  shrinkage?: number;
}

export interface Family {
  /** Whether the family has only positive dependence and unequal tails, so that a rotation gives a new copula. */
  isRotatable: boolean;
  /** Checks the parameters, and returns them in their standard form. */
  check: (params: CopulaParams, dimension: number) => CopulaParams;
  /** The parameters of variables i and j on their own. */
  pair: (params: CopulaParams, i: number, j: number) => CopulaParams;
  formulas: (params: CopulaParams, dimension: number) => Formulas;
  /** The handle of a sampler in the kernel. */
  sampler: (scope: DependenceScope, params: CopulaParams, dimension: number) => number;
  /** `conditionalCdf`, or its inverse, on whole columns. Present if that is quicker than one value at a time. */
  conditionals?: (
    params: CopulaParams,
    values: Float64Array,
    given: Float64Array,
    isInverse: boolean,
  ) => Float64Array;
  /** Maximum likelihood on one array of uniforms per variable. */
  estimate: (uniforms: Float64Array[], withErrors: boolean) => Estimate;
}
