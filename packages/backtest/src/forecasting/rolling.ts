import type { ProgressListener, Side } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, toVaryingSample, warnAboutReturns } from '@tailrisk/core-stats/internal';
import { createForecasters, type DayForecast } from './forecaster.js';
import { createPlan, METHOD_OPTIONS, type MethodOptions } from './plan.js';

export interface RollingOptions extends MethodOptions {
  /** Refit parameters and tails every so many days; volatility is still updated daily. Default 1. */
  refitEvery?: number;
  onProgress?: ProgressListener;
}

export const ROLLING_OPTIONS = [...METHOD_OPTIONS, 'refitEvery', 'onProgress'] as const;

/** One method at one level. Element i of each array is the forecast for `returns[window + i]`. */
export interface RollingForecast {
  method: string;
  level: number;
  side: Side;
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  /** The filter's volatility forecast; null without a filter. A method's levels share this array and the next. */
  volatility: Float64Array | null;
  /** The filter's log-likelihood at its latest fit; null without a filter. */
  logLikelihood: Float64Array | null;
  failures: { index: number; reason: string }[];
  /** Forecasts from a fit on a parameter's bound. They are usable. */
  boundaryWindows: number;
  warnings: string[];
}

function record(rows: RollingForecast[], index: number, forecast: DayForecast | string): void {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (typeof forecast === 'string') {
      row.failures.push({ index, reason: forecast });
      continue;
    }
    row.valueAtRisk[index] = forecast.risks[i].valueAtRisk;
    row.expectedShortfall[index] = forecast.risks[i].expectedShortfall;
    row.boundaryWindows += Number(forecast.isOnBound);
    if (row.volatility) row.volatility[index] = forecast.filtered?.state.next.volatility ?? NaN;
    if (row.logLikelihood) row.logLikelihood[index] = forecast.filtered?.logLikelihood ?? NaN;
  }
}

function warnAboutRow({ method, failures, expectedShortfall }: RollingForecast): string[] {
  const warnings = [];
  if (failures.length > 0)
    warnings.push(`${method} has no forecast on ${failures.length} days: ${failures[0].reason}.`);
  const infinite = expectedShortfall.reduce((count, value) => count + Number(value === Infinity), 0);
  if (infinite > 0)
    warnings.push(`${method} has an infinite ES on ${infinite} days: the fitted tail has no mean.`);
  return warnings;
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
  const { refitEvery = 1, onProgress } = checkOptions(options, ROLLING_OPTIONS);
  checkInteger(refitEvery, 'refitEvery', 1);
  const sample = toVaryingSample(returns, 'returns');
  const plan = createPlan(options, sample.length, sample.length - 1);
  const days = sample.length - plan.window;
  const blank = (): Float64Array => new Float64Array(days).fill(NaN);
  const table = plan.methods.map((method) => {
    const hasFilter = 'filter' in method && method.filter !== 'none';
    const shared = { volatility: hasFilter ? blank() : null, logLikelihood: hasFilter ? blank() : null };
    return plan.levels.map((level): RollingForecast => {
      const arrays = { valueAtRisk: blank(), expectedShortfall: blank(), ...shared };
      return {
        method: method.name,
        level,
        side: plan.side,
        ...arrays,
        failures: [],
        boundaryWindows: 0,
        warnings: [],
      };
    });
  });

  const forecasters = createForecasters(plan);
  for (let index = 0; index < days; index++) {
    const history = plan.historyFor(sample, plan.window + index);
    for (let m = 0; m < table.length; m++)
      record(table[m], index, forecasters[m](history, index % refitEvery === 0));
    onProgress?.(index + 1, days);
  }
  const aboutReturns = warnAboutReturns(sample);
  return table.flat().map((row) => ({ ...row, warnings: [...aboutReturns, ...warnAboutRow(row)] }));
}
