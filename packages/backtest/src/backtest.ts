import type { Warned } from '@tailrisk/core-stats';
import { checkOptions, warn } from '@tailrisk/core-stats/checks';
import { compare, type Comparison, type MethodResult } from './evaluation/compare.js';
import {
  checkCriteria,
  type Criteria,
  EVALUATION_OPTIONS,
  type EvaluationOptions,
} from './evaluation/evaluate.js';
import { gatherDoubts } from './forecasting/ledger.js';
import {
  ROLLING_OPTIONS,
  type RollingForecast,
  roll,
  type Rolled,
  type RollingOptions,
} from './forecasting/rolling.js';

export interface BacktestOptions extends RollingOptions, EvaluationOptions {}

export interface Backtest extends Comparison, Warned {
  /** The days that each forecast is for. */
  horizon: number;
  /** The number of days forecast, which are the last so many of the returns; or of periods, from the first window on. */
  forecasts: number;
  /** The returns that were tested: each day's, or each period's sum. */
  outcomes: Float64Array;
  /** The record of each one-day forecast times √horizon on the same periods, in the order of `results`. Null for one day. */
  squareRootOfTime: MethodResult[] | null;
  /** The forecasts themselves, in the order of `results`. */
  rolling: RollingForecast[];
}

function separate(options: BacktestOptions): { criteria: Criteria; rolling: RollingOptions } {
  const { significance, replications, seed, ...rest } = checkOptions(options, [
    ...ROLLING_OPTIONS,
    ...EVALUATION_OPTIONS,
  ]);
  const criteria = checkCriteria({ significance, replications, seed, horizon: rest.horizon });
  return { criteria, rolling: { ...rest, seed: criteria.seed } };
}

/** The first half of `backtest`: the forecasts. */
export function rollMethods(returns: ArrayLike<number>, options: BacktestOptions): Rolled {
  return roll(returns, separate(options).rolling);
}

/** The second half, for methods that may have been rolled apart. */
export function judgeMethods({ outcomes, methods }: Rolled, options: BacktestOptions): Backtest {
  const { criteria } = separate(options);
  const rows = methods.flatMap((each) => each.rows);
  const [{ horizon }] = rows;
  const forecasts = outcomes.length;
  // A method without one forecast has no record. A warning names it, and the others go on.
  const withRecord = (all: RollingForecast[]): RollingForecast[] => {
    const judged = all.filter(({ failures }) => failures.length < forecasts);
    return judged.length > 0 ? judged : all;
  };
  const rolling = withRecord(rows);
  const judge = (each: RollingForecast[]): Comparison => compare(outcomes, each, criteria);
  return {
    horizon,
    forecasts,
    outcomes,
    ...judge(rolling),
    squareRootOfTime:
      horizon > 1 ? judge(withRecord(methods.flatMap((each) => each.scaledRows))).results : null,
    rolling,
    ...warn([
      ...methods.flatMap(({ aboutData }) => aboutData),
      ...methods.flatMap(({ faults }) => faults),
      ...gatherDoubts(methods.flatMap(({ doubts }) => doubts)),
    ]),
  };
}

/**
 * `rollingForecasts`, then `compareForecasts`: each method's record, a verdict, and a recommendation per level.
 * @example backtest(returns, { levels: [0.99] }).recommendations[0].method;
 */
export function backtest(returns: ArrayLike<number>, options: BacktestOptions = {}): Backtest {
  return judgeMethods(rollMethods(returns, options), options);
}
