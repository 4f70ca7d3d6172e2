import type { SeedOptions } from '@tailrisk/core-stats';
import type { CopulaModel } from '../types.js';

/** The copula of two variables, each given the same others. */
export interface VineEdge {
  variables: readonly [number, number];
  given: readonly number[];
  copula: CopulaModel;
}

/** A regular vine as plain data. A fit is one. Users may save it, so a change needs a new `format`. */
export interface VineModel {
  family: 'vine';
  /** 1, which is also what its absence means. */
  format?: 1;
  dimension: number;
  /** Tree k, from 0, has `dimension - 1 - k` edges. With fewer than `dimension - 1` trees, the rest are independence. */
  trees: readonly (readonly VineEdge[])[];
}

export interface Vine {
  dimension: number;
  /** Each coordinate must be strictly between 0 and 1. */
  logPdf: (u: ArrayLike<number>) => number;
  /** One array of uniforms per variable. */
  sample: (count: number, options?: SeedOptions) => Float64Array[];
}
