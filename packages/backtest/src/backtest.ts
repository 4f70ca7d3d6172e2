import { checkOptions } from '@tailrisk/core-stats/internal';
import { compare, type Comparison } from './evaluation/compare.js';
import { checkCriteria, EVALUATION_OPTIONS, type EvaluationOptions } from './evaluation/evaluate.js';
import { ROLLING_OPTIONS, type RollingForecast, roll, type RollingOptions } from './forecasting/rolling.js';

export interface BacktestOptions extends RollingOptions, EvaluationOptions {}

export interface Backtest extends Comparison {
  /** The number of days forecast: the last so many of the returns. */
  forecasts: number;
  /** The forecasts themselves, in the order of `results`. */
  rolling: RollingForecast[];
  warnings: string[];
}

/**
 * `rollingForecasts`, then `compareForecasts`: each method's record, a verdict, and a recommendation per level.
 * @example backtest(returns, { levels: [0.99] }).recommendations[0].method;
 */
export function backtest(returns: ArrayLike<number>, options: BacktestOptions = {}): Backtest {
  const { significance, replications, seed, ...rest } = checkOptions(options, [
    ...ROLLING_OPTIONS,
    ...EVALUATION_OPTIONS,
  ]);
  const criteria = checkCriteria({ significance, replications, seed });
  const { sample, rows, warnings } = roll(returns, rest);
  const forecasts = rows[0].valueAtRisk.length;
  // A method without one forecast has no record. A warning names it, and the others go on.
  const judged = rows.filter(({ failures }) => failures.length < forecasts);
  const rolling = judged.length > 0 ? judged : rows;
  return {
    forecasts,
    ...compare(sample.subarray(-forecasts), rolling, criteria),
    rolling,
    warnings,
  };
}
