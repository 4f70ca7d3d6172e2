import {
  ALL_METHODS,
  type BacktestOptions,
  type Comparison,
  DEFAULT_METHODS,
  type PresetName,
} from '@tailrisk/backtest';
import {
  chooseHeadline,
  type ForecastAnalysis,
  formatCell,
  formatLevel,
  recordTable,
  type Table,
  testsTable,
} from '@tailrisk/report';
import { formatTimes, type Returns } from '@tailrisk/series';
import type { InputFlags } from '../io/input.js';

export interface MethodFlags extends InputFlags, Omit<BacktestOptions, 'levels' | 'methods' | 'ranges'> {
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

/** For the commands that give a forecast: by default `auto` leads, with the seven to compare. */
export function toForecastOptions(flags: MethodFlags): BacktestOptions {
  return toBacktestOptions({ ...flags, methods: flags.methods ?? [...DEFAULT_METHODS, 'auto'] });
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

/** The leading forecast at one level and its record, as lines of text. */
export function describeHeadline(
  analysis: ForecastAnalysis,
  level: number,
  value: number | undefined,
): string[] {
  const headline = chooseHeadline(analysis, level);
  if (!headline)
    return [`At ${formatLevel(level)} no method gives a plausible figure. The warnings say why.`];
  const { forecast, standing, result } = headline;
  const figure = (measure: 'valueAtRisk' | 'expectedShortfall'): string => {
    const percent = formatCell(forecast[measure], 2) + (Number.isFinite(forecast[measure]) ? '%' : '');
    return value && forecast.money
      ? `${percent} (${formatCell(value * forecast.money[measure], 'money')})`
      : percent;
  };
  const verdict = {
    recommended: 'It passed its backtest',
    rejected: `It FAILED its backtest (${result?.findings.join(', ')})`,
    untested: 'There is too little history to judge it',
  }[standing];
  const record =
    result &&
    `: ${result.exceedances} ${result.exceedances === 1 ? 'breach' : 'breaches'} in ${formatCell(result.observations, 0)} days, ${formatCell(result.expectedExceedances, 1)} expected`;
  return [
    `${forecast.method} at ${formatLevel(level)}: VaR ${figure('valueAtRisk')}, ES ${figure('expectedShortfall')}.`,
    `${verdict}${record ?? ''}.`,
  ];
}

/** Each forecast with its record, as `forecast --json` and `report --json` print it. */
export function forecastJson(analysis: ForecastAnalysis, value: number | undefined): object {
  const { window, side, horizon, levels, next, backtest } = analysis;
  const results = (next.data ?? []).map(
    ({ method, level, valueAtRisk, expectedShortfall, money, plausible, warnings }) => ({
      method,
      level,
      valueAtRisk,
      expectedShortfall,
      money:
        value === undefined || !money
          ? null
          : { valueAtRisk: value * money.valueAtRisk, expectedShortfall: value * money.expectedShortfall },
      plausible,
      warnings,
      record: backtest.data?.results.find((each) => each.method === method && each.level === level) ?? null,
    }),
  );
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
