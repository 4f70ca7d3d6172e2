import { chooseHeadline, type ForecastAnalysis, type Span } from '@tailrisk/analysis';
import {
  ALL_METHODS,
  type BacktestOptions,
  type Comparison,
  DEFAULT_METHODS,
  type PresetName,
} from '@tailrisk/backtest';
import { formatCell, formatLevel, recordTable, type Table, testsTable } from '@tailrisk/report';
import type { InputFlags } from '../io/input.js';
import { pick } from '../pick.js';

export interface MethodFlags extends InputFlags, Omit<BacktestOptions, 'levels' | 'methods' | 'ranges'> {
  /** Commander files `--levels` under its other name. */
  level: number[];
  methods?: string[];
}

export function toBacktestOptions(flags: MethodFlags): BacktestOptions {
  const presets = flags.methods?.flatMap((name) => (name === 'all' ? ALL_METHODS : (name as PresetName)));
  return {
    ...pick(flags, ['window', 'tailSize', 'expanding', 'refitEvery', 'side', 'significance', 'seed']),
    levels: flags.level,
    methods: presets && [...new Set(presets)],
  };
}

/** For the commands that give a forecast: by default `auto` leads, with the seven to compare. */
export function toForecastOptions(flags: MethodFlags): BacktestOptions {
  return toBacktestOptions({ ...flags, methods: flags.methods ?? [...DEFAULT_METHODS, 'auto'] });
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
