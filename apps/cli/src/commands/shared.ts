import { type ForecastSettings, type ScenarioOptions, type Span, spanOf } from '@tailrisk/analysis';
import { ALL_METHODS, type BacktestOptions, DEFAULT_METHODS, type PresetName } from '@tailrisk/backtest';
import type { Warned } from '@tailrisk/core-stats';
import { noticesOf, pick, warn } from '@tailrisk/core-stats/checks';
import { formatCell } from '@tailrisk/report';
import type { Returns } from '@tailrisk/series';
import { BAD_USAGE, UserError } from '../failure.js';
import type { InputFlags } from '../io/input.js';

export interface MethodFlags extends InputFlags, Omit<BacktestOptions, 'levels' | 'methods' | 'ranges'> {
  /** The values of `--levels`, which Commander stores under the flag's other name, `--level`. */
  level: number[];
  methods?: string[];
}

export function toBacktestOptions(flags: MethodFlags): BacktestOptions {
  const presets = flags.methods?.flatMap((name) => (name === 'all' ? ALL_METHODS : (name as PresetName)));
  return {
    ...pick(flags, [
      'window',
      'tailSize',
      'expanding',
      'refitEvery',
      'side',
      'significance',
      'seed',
      'horizon',
      'paths',
    ]),
    levels: flags.level,
    methods: presets && [...new Set(presets)],
  };
}

/**
 * The options of `report` and `forecast`. The default methods are the library's seven, plus `auto` for the headline.
 */
export function toForecastOptions(flags: MethodFlags & { interval?: number }): ForecastSettings {
  const methods = flags.methods ?? [...DEFAULT_METHODS, 'auto'];
  return { ...toBacktestOptions({ ...flags, methods }), interval: flags.interval };
}

export function describeSpan(
  { name, observations, from, to, input }: Span,
  returns = 'percent log returns',
): string {
  const units = input ? "changes in the file's own units" : returns;
  return `${name}: ${formatCell(observations, 0)} ${units}${from === null ? '' : `, ${from} to ${to}`}.`;
}

/**
 * Builds the JSON of a result that was computed from a plain array of returns: the series' name and dates, then the
 * result. Warnings from reading the series come before the result's own.
 */
export function withSeries(series: Returns & Warned, result: Warned): object {
  return { ...spanOf(series), ...result, ...warn([series, result].flatMap(noticesOf)) };
}

export interface ScenarioFlags extends Pick<ScenarioOptions, 'others' | 'reverse'> {
  replay?: ScenarioOptions['replays'];
  shock?: [name: string, percent: number][];
}

export function toScenarioOptions({ replay, shock, others, reverse }: ScenarioFlags): ScenarioOptions {
  const shocks = shock && Object.fromEntries(shock);
  if (shocks && Object.keys(shocks).length < shock.length)
    throw new UserError(BAD_USAGE, '--shock names an asset twice.');
  if (others && !shocks) throw new UserError(BAD_USAGE, '--others needs --shock.');
  return { replays: replay, shocks, others, reverse };
}
