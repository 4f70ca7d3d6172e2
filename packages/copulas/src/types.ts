import type { SeedOptions } from '@tailrisk/core-stats';
import type { CopulaFamily } from './families/index.js';
import type { CopulaParams, TailDependence } from './params.js';

/** Counter-clockwise. 90 flips the first variable, 270 the second, and 180 both. */
export type Rotation = 0 | 90 | 180 | 270;

/** A copula as plain data. A fit is one. */
export interface CopulaModel {
  family: CopulaFamily;
  params: CopulaParams;
  /** Default 2, or the size of a matrix `rho`. */
  dimension?: number;
  /** In two dimensions only. Default 0. */
  rotation?: Rotation;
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
