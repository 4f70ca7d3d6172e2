import {
  type BacktestOptions,
  DEFAULT_METHODS,
  type Method,
  type NextForecast,
  type NextForecastOptions,
  nextForecasts,
} from '@tailrisk/backtest';
import { resumeBacktest, type RolledMethods } from '@tailrisk/backtest/internal';
import { RiskError } from '@tailrisk/core-stats';
import { checkLevels, checkSide } from '@tailrisk/core-stats/checks';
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
export const HEADLINE_COVERAGE = 0.9;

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

/** Work that is already done on the same returns with the same settings, whatever their `methods`. */
export interface HeadStart {
  rolled: RolledMethods;
  /** By `keyOf`. */
  next: Map<string, NextForecast[]>;
}

export const noHeadStart = (): HeadStart => ({ rolled: new Map(), next: new Map() });
export const keyOf = (method: Method, coverage: number | undefined): string =>
  `${coverage} ${nameOf(method)}`;

export const levelsOf = ({ levels }: ForecastSettings): number[] => [
  ...new Set(checkLevels(levels ?? [0.99])),
];

/** Options for `nextForecasts`, and for the backtest. */
export function toOptions(
  returns: Float64Array,
  settings: ForecastSettings,
): { ofNext: NextForecastOptions; ofRecord: BacktestOptions; window: number; levels: number[] } {
  const { horizon = 1, paths, interval, input, window = chooseWindow(returns.length), ...rest } = settings;
  checkInput(input);
  const levels = levelsOf(settings);
  const { methods, expanding, tailSize, side, seed, ranges, signal } = rest;
  const position = input ? undefined : ({ value: 1, units: 'percent-log-returns' } as const);
  return {
    ofNext: {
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
      interval,
      position,
    },
    ofRecord: { ...rest, levels, window, horizon },
    window,
    levels,
  };
}

/** `analyzeForecasts` from a head start, to which it adds. Given `whyNoRecord`, it stops short of the backtest and the headline's interval. */
export function resumeForecasts(
  returns: Float64Array,
  settings: ForecastSettings,
  done: HeadStart,
  whyNoRecord?: string,
): ForecastAnalysis {
  const { ofNext, ofRecord, window, levels } = toOptions(returns, settings);
  const { methods = DEFAULT_METHODS, horizon = 1, interval, input, side } = settings;
  const warnings: string[] = [];
  const forecast = (methods: readonly Method[], coverage = interval): NextForecast[] => {
    const known = done.next.size > 0 ? methods.map((method) => done.next.get(keyOf(method, coverage))) : [];
    const isKnown = known.length > 0 && known.every((each) => each !== undefined);
    const made = isKnown ? known.flat() : nextForecasts(returns, { ...ofNext, methods, interval: coverage });
    if (methods.length === 1) done.next.set(keyOf(methods[0], coverage), made);
    return made.map((each) => (input === 'levels' ? withLinearMoney(each) : { ...each }));
  };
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
  const record =
    whyNoRecord === undefined
      ? attempt(() => {
          if (settings.window === undefined) requireLength(returns, 350);
          return resumeBacktest(returns, ofRecord, done.rolled);
        })
      : { data: null, reason: whyNoRecord };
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
  if (interval !== undefined || whyNoRecord !== undefined || !next.data) return inOwnWords(analysis, input);
  const leaders = levels.map((level) => chooseHeadline(analysis, level)?.forecast.method);
  for (const method of methods.filter((each) => leaders.includes(nameOf(each)))) {
    const own = next.data.filter((each) => each.method === nameOf(method));
    forecast([method], HEADLINE_COVERAGE).forEach((again, i) => (own[i].interval = again.interval));
  }
  return inOwnWords(analysis, input);
}

/** The next forecast of each method, beside its backtest. A method that fails on the last window is left out, with a warning. */
export function analyzeForecasts(returns: Float64Array, settings: ForecastSettings = {}): ForecastAnalysis {
  return resumeForecasts(returns, settings, noHeadStart());
}
