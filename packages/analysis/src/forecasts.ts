import {
  type Backtest,
  backtest,
  type BacktestOptions,
  DEFAULT_METHODS,
  type Method,
  type NextForecast,
  nextForecasts,
} from '@tailrisk/backtest';
import { RiskError, type Side } from '@tailrisk/core-stats';
import { checkLevels, checkSide } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import { attempt, type Part, requireLength } from './part.js';

/** By default the window is 1,000, or 500 or 250 if that is needed to leave days to test on. */
export interface ForecastSettings extends BacktestOptions {
  horizon?: number;
  paths?: number;
}

export interface ForecastAnalysis {
  window: number;
  levels: number[];
  side: Side;
  horizon: number;
  /** The names of the methods that were asked for, even those without a figure; none if `next` has no data. */
  methods?: string[];
  /** `money` is for a position worth 1. */
  next: Part<NextForecast[]>;
  /** Always of one-day forecasts. */
  backtest: Part<Backtest>;
  warnings: string[];
}

const MIN_WINDOW = 100;

function chooseWindow(length: number): number {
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

/** The next forecast of each method, beside its backtest. A method that fails on the last window is left out, with a warning. */
export function analyzeForecasts(returns: Float64Array, settings: ForecastSettings = {}): ForecastAnalysis {
  const { horizon = 1, paths, window = chooseWindow(returns.length), ...rest } = settings;
  const levels = [...new Set(checkLevels(rest.levels ?? [0.99]))];
  const { methods = DEFAULT_METHODS, expanding, tailSize, side, seed, ranges } = rest;
  const warnings: string[] = [];
  const forecast = (methods: readonly Method[]): NextForecast[] =>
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
      position: { value: 1, units: 'percent-log-returns' },
    });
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
    return backtest(returns, { ...rest, levels, window });
  });
  warnings.push(...gatherWarnings(next.data ?? []), ...(record.data?.warnings ?? []));
  return {
    window,
    levels,
    side: checkSide(side),
    horizon,
    methods: next.data ? methods.map((method) => (typeof method === 'string' ? method : method.name)) : [],
    next,
    backtest: record,
    warnings: [...new Set(warnings)],
  };
}
