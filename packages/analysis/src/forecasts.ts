import {
  backtest,
  type BacktestOptions,
  DEFAULT_METHODS,
  type Method,
  type NextForecast,
  nextForecasts,
} from '@tailrisk/backtest';
import { RiskError } from '@tailrisk/core-stats';
import { checkLevels, checkSide } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import type { ForecastAnalysis } from './forecast-analysis.js';
import { chooseHeadline } from './headline.js';
import { checkInput, inOwnWords, type OwnUnits } from './own-units.js';
import { attempt, type Part, requireLength } from './part.js';

/** By default the window is 1,000, or 500 or 250 if that is needed to leave days to test on. */
export interface ForecastSettings extends BacktestOptions, OwnUnits {
  /** For the next forecast over several days. Default 100,000. The backtest sets its own. */
  paths?: number;
  /** The coverage of an interval for every method. By default only the headlines have one, of 0.9. */
  interval?: number;
}

const MIN_WINDOW = 100;
const HEADLINE_COVERAGE = 0.9;

export const nameOf = (method: Method): string => (typeof method === 'string' ? method : method.name);

export function chooseWindow(length: number): number {
  if (length >= 1250) return 1000;
  return length >= 750 ? 500 : length >= 350 ? 250 : Math.max(length, MIN_WINDOW);
}

/** The forecasts' warnings, with one that holds for several methods stated once. */
function gatherWarnings(forecasts: NextForecast[]): string[] {
  const said = forecasts.flatMap(({ method, warnings }) =>
    warnings.map((text) =>
      text.startsWith(`${method}: `) ? { method, text: text.slice(method.length) } : { text },
    ),
  );
  return groups(said, ({ text }) => text).map(
    ([text, sayers]) => [...new Set(sayers.flatMap(({ method }) => method ?? []))].join(', ') + text,
  );
}

const withLinearMoney = (forecast: NextForecast): NextForecast => ({
  ...forecast,
  money: { valueAtRisk: forecast.valueAtRisk, expectedShortfall: forecast.expectedShortfall },
});

/** The next forecast of each method, beside its backtest. A method that fails on the last window is left out, with a warning. */
export function analyzeForecasts(returns: Float64Array, settings: ForecastSettings = {}): ForecastAnalysis {
  const { horizon = 1, paths, interval, input, window = chooseWindow(returns.length), ...rest } = settings;
  checkInput(input);
  const levels = [...new Set(checkLevels(rest.levels ?? [0.99]))];
  const { methods = DEFAULT_METHODS, expanding, tailSize, side, seed, ranges, signal } = rest;
  const warnings: string[] = [];
  const forecast = (methods: readonly Method[], coverage = interval): NextForecast[] =>
    nextForecasts(returns, {
      methods,
      levels,
      window,
      expanding,
      tailSize,
      side,
      seed,
      ranges,
      horizon,
      paths,
      signal,
      interval: coverage,
      position: input ? undefined : { value: 1, units: 'percent-log-returns' },
    }).map((each) => (input === 'levels' ? withLinearMoney(each) : each));
  const next = attempt(() => {
    requireLength(returns, window);
    const together = attempt(() => forecast(methods)).data;
    const parts = together
      ? [{ data: together }]
      : methods.map((method) => attempt(() => forecast([method])));
    warnings.push(...parts.flatMap(({ reason }: Part<unknown>) => reason ?? []));
    if (parts.every(({ data }) => !data)) throw new RiskError('FIT_FAILED', warnings[0]);
    return parts.flatMap(({ data }) => data ?? []);
  });
  const record = attempt(() => {
    if (settings.window === undefined) requireLength(returns, 350);
    return backtest(returns, { ...rest, levels, window, horizon });
  });
  warnings.push(...gatherWarnings(next.data ?? []), ...(record.data?.warnings ?? []));
  const analysis: ForecastAnalysis = {
    window,
    levels,
    side: checkSide(side),
    horizon,
    methods: next.data ? methods.map(nameOf) : [],
    next,
    backtest: record,
    warnings: [...new Set(warnings)],
    ...(input && { input }),
  };
  if (interval !== undefined || !next.data) return inOwnWords(analysis, input);
  const leaders = levels.map((level) => chooseHeadline(analysis, level)?.forecast.method);
  for (const method of methods.filter((each) => leaders.includes(nameOf(each)))) {
    const own = next.data.filter((each) => each.method === nameOf(method));
    forecast([method], HEADLINE_COVERAGE).forEach((again, i) => (own[i].interval = again.interval));
  }
  return inOwnWords(analysis, input);
}
