import type { ProgressOptions, SeedOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkSeed,
  toVaryingSample,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { gatherEvidence, warnAboutReturns } from '@tailrisk/core-stats/internal';
import { createForecasters } from './forecaster.js';
import { bySquareRoot, checkHasLaw, simulatePeriod } from './horizon/periods.js';
import { createPathSource } from './horizon/tilted-paths.js';
import { type Entries, gatherDoubts, Ledger, type RollingForecast } from './ledger.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';

export type { RollingForecast };

export interface RollingOptions extends MethodOptions, ProgressOptions, SeedOptions {
  /** Refit parameters and tails every so many days; volatility is still updated daily. Default 1. */
  refitEvery?: number;
  /** Days over which log returns are added up, in periods that do not overlap. Beyond 1 (the default), paths are simulated. */
  horizon?: number;
  /** For each period. They are tilted toward losses and weighted back, so the default is only 1,000. */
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

/** With fewer, a tail's estimate is biased. */
const MIN_PATHS = 100;

interface Rolled {
  /** The returns that were forecast, each a day's or the sum of a period's. */
  outcomes: Float64Array;
  rows: RollingForecast[];
  /** The same rows by the square root of time; none for one day. */
  scaledRows: RollingForecast[];
  /** With each doubt stated once, for all the methods that it holds for. */
  warnings: string[];
}

/** By name, the methods that have been rolled over the same returns with the same options. */
export type RolledMethods = Map<string, { own: Entries; scaled?: Entries }>;

function sumPeriods(returns: Float64Array, horizon: number): Float64Array {
  if (horizon === 1) return returns.slice();
  return new Float64Array(Math.floor(returns.length / horizon)).map((_, i) =>
    returns.subarray(i * horizon, (i + 1) * horizon).reduce((total, value) => total + value),
  );
}

/** Methods in `done` are taken from it, and the others are added to it. No method's figures depend on another's. */
export function roll(
  returns: ArrayLike<number>,
  options: RollingOptions,
  done: RolledMethods = new Map(),
): Rolled {
  const { refitEvery = 1, horizon = 1 } = checkOptions(options, ROLLING_OPTIONS);
  checkInteger(refitEvery, 'refitEvery', 1);
  checkInteger(horizon, 'horizon', 1);
  const paths = checkInteger(options.paths ?? 1000, 'paths', MIN_PATHS);
  const seed = checkSeed(options.seed);
  const report = trackProgress(options);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample, sample.length - horizon);
  const { methods, side } = plan;
  if (horizon > 1) for (const method of methods) checkHasLaw(method, 'horizon');
  const outcomes = sumPeriods(sample.subarray(plan.window), horizon);
  const openLedgers = (): Ledger[] =>
    methods.map((method) => new Ledger(method, plan, outcomes.length, horizon));
  const ledgers = openLedgers();
  const scaled = horizon > 1 ? openLedgers() : [];
  const drawPaths = horizon > 1 ? createPathSource(horizon, paths, seed, side) : undefined;
  const due = [...methods.keys()].filter((m) => !done.has(methods[m].name));
  const forecasters = createForecasters({ ...plan, methods: due.map((m) => methods[m]) });
  for (let index = 0; due.length > 0 && index < outcomes.length; index++) {
    const start = index * horizon;
    // The days before the latest refit leave no trace in a filter, so they are passed over.
    for (let day = start - Math.min(start % refitEvery, horizon - 1); day < start; day++) {
      const passed = plan.windowFor(plan.window + day);
      for (const forecaster of forecasters) forecaster(passed, day % refitEvery === 0);
    }
    const window = plan.windowFor(plan.window + start);
    const evidence = gatherEvidence(window.returns, side);
    const tilted = drawPaths?.(index);
    for (let i = 0; i < due.length; i++) {
      const m = due[i];
      let forecast = forecasters[i](window, start % refitEvery === 0);
      let byRule = forecast;
      if (tilted && typeof forecast !== 'string') {
        const period = simulatePeriod(forecast, methods[m], tilted, plan);
        byRule = typeof period === 'string' ? period : bySquareRoot(forecast, horizon);
        forecast = period;
      }
      ledgers[m].record(index, forecast, window, evidence);
      if (tilted) scaled[m].record(index, byRule, window, evidence);
    }
    report(index + 1, outcomes.length);
  }
  for (const [m, { name }] of methods.entries()) {
    const entries = done.get(name) ?? { own: ledgers[m].entries, scaled: scaled.at(m)?.entries };
    done.set(name, entries);
    ledgers[m].entries = entries.own;
    if (entries.scaled) scaled[m].entries = entries.scaled;
  }
  const aboutData = [...warnAboutReturns(sample), ...plan.warnings];
  return {
    outcomes,
    rows: ledgers.flatMap((ledger) => ledger.finish(aboutData)),
    scaledRows: scaled.flatMap((ledger) => ledger.finish(aboutData)),
    warnings: [
      ...new Set([...aboutData, ...ledgers.flatMap((ledger) => ledger.faults), ...gatherDoubts(ledgers)]),
    ],
  };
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
  return roll(returns, options).rows;
}
