import type { SeedOptions } from '@tailrisk/core-stats';

export type CopulaFamily = 'gaussian' | 'student-t' | 'clayton' | 'gumbel' | 'frank';

/** Counter-clockwise. 90 flips the first variable, 270 the second, and 180 both. */
export type Rotation = 0 | 90 | 180 | 270;

export interface CopulaParams<Value = number> {
  /** Clayton (from 0), Gumbel (from 1) and Frank (any number in two dimensions, from 0 in more). */
  theta?: Value;
  /** Gaussian and Student t: the correlation in two dimensions, and the correlation matrix in more. */
  rho?: Value | Value[][];
  /** Student t's degrees of freedom. */
  nu?: Value;
}

/** A copula as plain data. A fit is one. */
export interface CopulaModel {
  family: CopulaFamily;
  params: CopulaParams;
  /** Default 2, or the size of a matrix `rho`. */
  dimension?: number;
  /** In two dimensions only. Default 0. */
  rotation?: Rotation;
}

/** The limits of P(V <= q | U <= q) as q falls to 0, and of P(V > q | U > q) as q rises to 1. */
export interface TailDependence {
  lower: number;
  upper: number;
}

export interface Copula extends Required<CopulaModel> {
  /** For the Gaussian and Student t families, in two dimensions only. */
  cdf: (u: ArrayLike<number>) => number;
  /** Each coordinate must be strictly between 0 and 1. */
  logPdf: (u: ArrayLike<number>) => number;
  /** P(V <= v | U = u), in two dimensions. */
  conditionalCdf: (v: number, u: number) => number;
  /** The v with `conditionalCdf(v, u) = p`. */
  conditionalQuantile: (p: number, u: number) => number;
  /** Of variables i and j; by default the first two. */
  kendallTau: (i?: number, j?: number) => number;
  tailDependence: (i?: number, j?: number) => TailDependence;
  /** One array of uniforms per variable. */
  sample: (count: number, options?: SeedOptions) => Float64Array[];
}
