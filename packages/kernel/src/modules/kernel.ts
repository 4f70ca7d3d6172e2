import { load } from '#module/kernel';
import { createPool, open, run, type Scope } from '../bridge.js';
import type { KernelFunctions } from '../generated/functions.js';

const pool = /* @__PURE__ */ createPool<KernelFunctions>(load);

/** Runs a job in the module that every package shares. */
export const withKernel = <Result>(job: (scope: Scope) => Result): Result => run(pool, job);

/**
 * The shared module's functions, outside any job.
 * Call only those that take and return plain numbers and allocate nothing.
 */
export function scalars(): KernelFunctions {
  return (pool.scopes[0] ??= open(pool)).call;
}
