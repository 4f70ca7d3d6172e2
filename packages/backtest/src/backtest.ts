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
  /** The number of days that each forecast covers. */
  horizon: number;
  /**
   * The number of forecasts: one for each day after the first window, or one for each whole period of `horizon` days.
   */
  forecasts: number;
  /** The returns that were tested: each day's, or each period's sum. */
  outcomes: Float64Array;
  /**
   * For comparison, the record of each method's one-day forecast times √horizon, on the same periods and in the order
   * of `results`. Null for a horizon of one day.
   */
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

/** The first half of `backtest`: makes the rolling forecasts. */
export function rollMethods(returns: ArrayLike<number>, options: BacktestOptions): Rolled {
  return roll(returns, separate(options).rolling);
}

/** The second half of `backtest`: tests and ranks the forecasts, which may come from separate `rollMethods` calls. */
export function judgeMethods({ outcomes, methods }: Rolled, options: BacktestOptions): Backtest {
  const { criteria } = separate(options);
  const rows = methods.flatMap((each) => each.rows);
  const [{ horizon }] = rows;
  const forecasts = outcomes.length;
  // A method that failed on every day has no record to test. A warning names it, and the other methods are tested.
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
