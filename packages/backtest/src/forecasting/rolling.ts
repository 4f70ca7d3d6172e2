import type { ProgressOptions, SeedOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkSeed,
  toVaryingSample,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { gatherEvidence, warnAboutReturns } from '@tailrisk/core-stats/internal';
import { sumRows } from '@tailrisk/garch/internal';
import { createForecasters } from './forecaster.js';
import { checkHasLaw, checkHorizon, simulatePeriod } from './horizon/periods.js';
import { createPathSource } from './horizon/tilted-paths.js';
import { Ledger, type RolledMethod, type RollingForecast } from './ledger.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';

export type { RollingForecast };

export interface RollingOptions extends MethodOptions, ProgressOptions, SeedOptions {
  /** The number of days between refits of the parameters and tails. Volatility is still updated daily. Default 1. */
  refitEvery?: number;
  /**
   * Days over which log returns are added up, in periods that do not overlap.
   * Beyond 1 (the default), paths are simulated.
   */
  horizon?: number;
  /** Simulated paths per period. Importance sampling concentrates them on losses, so the default is only 1,000. */
  paths?: number;
}

export const ROLLING_OPTIONS = [
  ...METHOD_OPTIONS,
  'refitEvery',
  'horizon',
  'paths',
  'seed',
  'onProgress',
  'signal',
] as const;

/** With fewer paths than this, the estimate of a tail is biased. */
const MIN_PATHS = 100;

export interface Rolled {
  /** The returns that were forecast, each a day's or the sum of a period's. */
  outcomes: Float64Array;
  methods: RolledMethod[];
}

/** Makes every method's rolling forecasts. A method's figures do not depend on which other methods are rolled. */
export function roll(returns: ArrayLike<number>, options: RollingOptions): Rolled {
  const { refitEvery = 1, horizon = 1 } = checkOptions(options, ROLLING_OPTIONS);
  checkInteger(refitEvery, 'refitEvery', 1);
  checkHorizon(horizon);
  const paths = checkInteger(options.paths ?? 1000, 'paths', MIN_PATHS);
  const seed = checkSeed(options.seed);
  const report = trackProgress(options);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample, sample.length - horizon);
  const { methods, side } = plan;
  if (horizon > 1) for (const method of methods) checkHasLaw(method, 'horizon');
  const outcomes = horizon === 1 ? sample.slice(plan.window) : sumRows(sample.subarray(plan.window), horizon);
  const terms = { levels: plan.levels, side, horizon, window: plan.window, days: outcomes.length };
  const ledgers = methods.map(({ name, members }) => {
    const filters = members.map((member) => ('filter' in member ? member.filter : undefined));
    const hasVolatility = filters.every((filter) => filter?.hasVolatility);
    return new Ledger({
      ...terms,
      method: name,
      hasVolatility,
      hasLikelihood: filters.length === 1 && filters[0]?.hasLikelihood,
    });
  });
  const drawPaths = horizon > 1 ? createPathSource(horizon, paths, seed, side) : undefined;
  const forecasters = createForecasters(plan);
  for (let index = 0; index < outcomes.length; index++) {
    const start = index * horizon;
    // Bring the filters up to this period's start. Days before the latest refit have no effect, so they are skipped.
    for (let day = start - Math.min(start % refitEvery, horizon - 1); day < start; day++) {
      const passed = plan.windowFor(plan.window + day);
      for (const forecaster of forecasters) forecaster(passed, day % refitEvery === 0);
    }
    const window = plan.windowFor(plan.window + start);
    const evidence = gatherEvidence(window.returns, side);
    const tilted = drawPaths?.(index);
    for (let m = 0; m < methods.length; m++) {
      const day = forecasters[m](window, start % refitEvery === 0);
      const forecast =
        tilted && typeof day !== 'string' ? simulatePeriod(day, methods[m], tilted, plan) : day;
      ledgers[m].record(index, forecast, window.returns, evidence);
    }
    report(index + 1, outcomes.length);
  }
  const aboutData = [...warnAboutReturns(sample), ...plan.notices];
  return { outcomes, methods: ledgers.map((ledger) => ledger.finish(aboutData)) };
}

/**
 * Forecasts every day after the first window from earlier days only, refitting as it goes.
 * With a `horizon` it forecasts every whole period of that many days instead.
 * The result has one entry per method and level, levels varying fastest.
 * @example rollingForecasts(returns, { methods: ['garch-evt-t'], window: 1000, levels: [0.99], tailSize: 100 });
 */
export function rollingForecasts(
  returns: ArrayLike<number>,
  options: RollingOptions = {},
): RollingForecast[] {
  return roll(returns, options).methods.flatMap(({ rows }) => rows);
}
