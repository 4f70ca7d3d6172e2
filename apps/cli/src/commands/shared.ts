import { ALL_METHODS, type BacktestOptions, type Comparison, type PresetName } from '@tailrisk/backtest';
import {
  chooseHeadline,
  type ForecastAnalysis,
  formatCell,
  recordTable,
  type Table,
  testsTable,
} from '@tailrisk/report';
import { formatTimes, type Returns } from '@tailrisk/series';
import type { InputFlags } from '../io/input.js';

export interface MethodFlags extends InputFlags, Omit<BacktestOptions, 'levels' | 'methods'> {
  /** Commander files `--levels` under its other name. */
  level: number[];
  methods?: string[];
}

export function toBacktestOptions({
  level,
  methods,
  window,
  tailSize,
  expanding,
  refitEvery,
  side,
  significance,
  seed,
}: MethodFlags): BacktestOptions {
  const presets = methods?.flatMap((name) => (name === 'all' ? ALL_METHODS : (name as PresetName)));
  return {
    levels: level,
    methods: presets && [...new Set(presets)],
    window,
    tailSize,
    expanding,
    refitEvery,
    side,
    significance,
    seed,
  };
}

export interface Span {
  name: string;
  observations: number;
  from: string | null;
  to: string | null;
}

/** The fields that open each command's JSON. */
export function spanOf({ name, times, returns }: Returns): Span {
  const [from = null, to = null] = times ? formatTimes([times[0], times[times.length - 1]]) : [];
  return { name, observations: returns.length, from, to };
}

export function describeSpan({ name, observations, from, to }: Span, units = 'percent log returns'): string {
  return `${name}: ${formatCell(observations, 0)} ${units}${from === null ? '' : `, ${from} to ${to}`}.`;
}

export function comparisonTables(comparison: Comparison): Table[] {
  const levels = comparison.recommendations.map(({ level }) => level);
  const tests = levels.map((level, i) => ({
    ...testsTable(comparison, level),
    ...(i < levels.length - 1 && { note: undefined }),
  }));
  return [...levels.map((level) => recordTable(comparison, level)), ...tests];
}

/** Each forecast with its record, as `forecast --json` and `report --json` print it. */
export function forecastJson(analysis: ForecastAnalysis, value: number | undefined): object {
  const { window, side, horizon, levels, next, backtest } = analysis;
  const results = (next.data ?? []).map(({ method, level, valueAtRisk, expectedShortfall, money }) => ({
    method,
    level,
    valueAtRisk,
    expectedShortfall,
    money:
      value === undefined || !money
        ? null
        : { valueAtRisk: value * money.valueAtRisk, expectedShortfall: value * money.expectedShortfall },
    record: backtest.data?.results.find((each) => each.method === method && each.level === level) ?? null,
  }));
  const headlines = levels.flatMap((level) => {
    const headline = chooseHeadline(analysis, level);
    return headline
      ? {
          level,
          method: headline.forecast.method,
          standing: headline.standing,
          explanation: headline.explanation,
        }
      : [];
  });
  return { window, side, horizon, value: value ?? null, headlines, results };
}
