import type { BacktestOptions, Method, NextForecastOptions } from '@tailrisk/backtest';
import type { Side } from '@tailrisk/core-stats';
import { checkLevels, checkSide, invalidArgument, isArrayLike, isObject } from '@tailrisk/core-stats/checks';
import { checkHorizon } from '@tailrisk/backtest/internal';
import type { Returns } from '@tailrisk/series';
import { checkInput, type OwnUnits } from '../common/own-units.js';

/**
 * The default window is 1,000 returns, or 500 or 250 if a longer one would leave too few days to test on. With the
 * default window, `auto`'s record starts after 250 returns.
 */
export interface ForecastSettings extends BacktestOptions, OwnUnits, Pick<Returns, 'period' | 'mended'> {
  /**
   * The simulated paths of the next forecast, for a horizon of several days. Default 100,000. The
   * backtest ignores this option.
   */
  paths?: number;
  /**
   * Gives every method an interval with this coverage. By default only the headlines have an
   * interval, with coverage 0.9.
   */
  interval?: number;
  /**
   * Losses whose probability is wanted, for a single series only. 0.03 means 3% of the position's value. If the
   * input is levels or changes, losses are in the series' own units.
   */
  losses?: readonly number[];
}

const MIN_WINDOW = 100;

export const nameOf = (method: Method): string => (typeof method === 'string' ? method : method.name);

export function chooseWindow(length: number): number {
  if (length >= 1250) return 1000;
  return length >= 750 ? 500 : length >= 350 ? 250 : Math.max(length, MIN_WINDOW);
}

export const levelsOf = ({ levels }: ForecastSettings): number[] => [
  ...new Set(checkLevels(levels ?? [0.99])),
];

/**
 * The settings with defaults filled in and listeners removed, so that they can be hashed into a task's
 * key and sent to a thread.
 */
export interface Request {
  terms: { window: number; levels: number[]; side: Side; horizon: number };
  ofNext: NextForecastOptions;
  ofRecord: BacktestOptions;
}

export function toRequest(returns: Float64Array, settings: ForecastSettings): Request {
  if (!isArrayLike(returns)) throw invalidArgument('returns', 'an array of numbers', returns);
  if (!isObject(settings)) throw invalidArgument('options', 'an object', settings);
  const {
    horizon = 1,
    paths,
    input,
    window = chooseWindow(returns.length),
    expanding,
    tailSize,
    seed,
    ranges,
  } = settings;
  const terms = {
    window,
    levels: levelsOf(settings),
    side: checkSide(settings.side),
    horizon: checkHorizon(horizon),
  };
  const position = checkInput(input) ? undefined : ({ value: 1, units: 'percent-log-returns' } as const);
  const notForRecord = [
    'methods',
    'paths',
    'interval',
    'losses',
    'input',
    'period',
    'mended',
    'onProgress',
    'signal',
  ];
  return {
    terms,
    ofNext: { ...terms, expanding, tailSize, seed, ranges, paths, position },
    ofRecord: {
      ...Object.fromEntries(Object.entries(settings).filter(([name]) => !notForRecord.includes(name))),
      ...terms,
    },
  };
}
