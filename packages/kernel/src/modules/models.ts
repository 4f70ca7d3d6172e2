import { load } from '#module/models';
import { createPool, run, type Scope } from '../bridge.js';
import type { ModelsFunctions } from '../generated/functions.js';

const pool = /* @__PURE__ */ createPool<ModelsFunctions>(load);

export type ModelsScope = Scope<ModelsFunctions>;

/** Runs a job in the module that fits and simulates laws and GARCH models, and maximises any likelihood. */
export const withModels = <Result>(job: (scope: ModelsScope) => Result): Result => run(pool, job);
