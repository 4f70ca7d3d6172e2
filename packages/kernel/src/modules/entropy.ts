import { load } from '#module/entropy';
import { createPool, run, type Scope } from '../bridge.js';
import type { EntropyFunctions } from '../generated/functions.js';

const pool = /* @__PURE__ */ createPool<EntropyFunctions>(load);

/** Runs a job in the module of approximate and sample entropy. */
export const withEntropy = <Result>(job: (scope: Scope<EntropyFunctions>) => Result): Result =>
  run(pool, job);
