import { load } from '#module/forecasting';
import { createPool, run, type Scope } from '../bridge.js';
import type { ForecastingFunctions } from '../generated/functions.js';

const pool = /* @__PURE__ */ createPool<ForecastingFunctions>(load);

export type ForecastingScope = Scope<ForecastingFunctions>;

/** Runs a job in the module of `auto`'s filters and of tilted paths. */
export const withForecasting = <Result>(job: (scope: ForecastingScope) => Result): Result => run(pool, job);
