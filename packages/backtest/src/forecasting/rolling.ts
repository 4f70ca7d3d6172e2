import type { ProgressOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  gatherEvidence,
  toVaryingSample,
  trackProgress,
  warnAboutReturns,
} from '@tailrisk/core-stats/internal';
import { createForecasters } from './forecaster.js';
import { gatherDoubts, Ledger, type RollingForecast } from './ledger.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';

export type { RollingForecast };

export interface RollingOptions extends MethodOptions, ProgressOptions {
  /** Refit parameters and tails every so many days; volatility is still updated daily. Default 1. */
  refitEvery?: number;
}

export const ROLLING_OPTIONS = [...METHOD_OPTIONS, 'refitEvery', 'onProgress', 'signal'] as const;

/** The checked returns, the rows, and their warnings with each doubt stated once for all the methods that it holds for. */
export function roll(
  returns: ArrayLike<number>,
  options: RollingOptions,
): { sample: Float64Array; rows: RollingForecast[]; warnings: string[] } {
  const { refitEvery = 1 } = checkOptions(options, ROLLING_OPTIONS);
  checkInteger(refitEvery, 'refitEvery', 1);
  const report = trackProgress(options);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample, sample.length - 1);
  const days = sample.length - plan.window;
  const ledgers = plan.methods.map((method) => new Ledger(method, plan, days));
  const forecasters = createForecasters(plan);
  for (let index = 0; index < days; index++) {
    const window = plan.windowFor(plan.window + index);
    const evidence = gatherEvidence(window.returns, plan.side);
    for (let m = 0; m < ledgers.length; m++)
      ledgers[m].record(index, forecasters[m](window, index % refitEvery === 0), window, evidence);
    report(index + 1, days);
  }
  const aboutData = [...warnAboutReturns(sample), ...plan.warnings];
  return {
    sample,
    rows: ledgers.flatMap((ledger) => ledger.finish(aboutData)),
    warnings: [
      ...new Set([...aboutData, ...ledgers.flatMap((ledger) => ledger.faults), ...gatherDoubts(ledgers)]),
    ],
  };
}

/**
 * Forecasts every day after the first window from earlier days only, refitting as it goes.
 * The result has one entry per method and level, levels varying fastest.
 * @example rollingForecasts(returns, { methods: ['garch-evt-t'], window: 1000, levels: [0.99], tailSize: 100 });
 */
export function rollingForecasts(
  returns: ArrayLike<number>,
  options: RollingOptions = {},
): RollingForecast[] {
  return roll(returns, options).rows;
}
