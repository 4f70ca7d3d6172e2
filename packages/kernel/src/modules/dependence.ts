import { load } from '#module/dependence';
import { createPool, run, type Scope } from '../bridge.js';
import type { DependenceFunctions } from '../generated/functions.js';

const pool = /* @__PURE__ */ createPool<DependenceFunctions>(load);

export type DependenceScope = Scope<DependenceFunctions>;

/** Runs a job in the module of copulas, kernel densities and moving correlations. */
export const withDependence = <Result>(job: (scope: DependenceScope) => Result): Result => run(pool, job);
