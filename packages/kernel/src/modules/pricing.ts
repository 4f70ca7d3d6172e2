import { load } from '#module/pricing';
import { createPool, run, type Scope } from '../bridge.js';
import type { PricingFunctions } from '../generated/functions.js';

// This pool retains more memory than the others: the lattice of American options takes 72 MB, and is slow to refill.
const pool = /* @__PURE__ */ createPool<PricingFunctions>(load, 256e6);

export type PricingScope = Scope<PricingFunctions>;

/** Runs a job in the module that values instruments. */
export const withPricing = <Result>(job: (scope: PricingScope) => Result): Result => run(pool, job);
