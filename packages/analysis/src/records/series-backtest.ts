import { type Backtest, backtest, type BacktestOptions } from '@tailrisk/backtest';
import { periodsOf } from '@tailrisk/backtest/internal';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';
import { type Returns, type Series, type SeriesReading, toReturns } from '@tailrisk/series';
import { recordInPeriod } from '../common/period.js';
import { type Span, spanOf } from '../common/span.js';
import { Forecasts } from '../forecast/forecasts.js';
import { LEADING_METHOD } from '../forecast/headline.js';
import { Work } from '../work/work.js';

export interface BacktestSummary extends Span, Omit<Backtest, 'rolling' | 'outcomes'> {
  window: number;
}

export interface SeriesBacktest extends Pick<Backtest, 'rolling' | 'outcomes'> {
  summary: BacktestSummary;
  /** Percent log returns. If the input is levels or changes, the changes in the series' own units. */
  returns: Returns;
  /** The last day of each of `outcomes`. */
  times: Float64Array | null;
}

/**
 * If `auto` is the only method and no window is given, it gets the same longer record as in a forecast. Otherwise
 * all methods are compared on the same days.
 */
function recordOf(returns: Float64Array, options: BacktestOptions): Backtest {
  const { methods, window } = options;
  if (
    window !== undefined ||
    !(methods instanceof Array) ||
    methods.length !== 1 ||
    methods[0] !== LEADING_METHOD
  )
    return backtest(returns, options);
  const work = new Work(options);
  const forecasts = new Forecasts(work, returns, options);
  work.expect(forecasts.recordTasks);
  return work.finish(forecasts.record());
}

/** Backtests each method on a series as the reader gives it, using the series' highs and lows if it has any. */
export function backtestSeries(
  series: Series,
  options: Omit<BacktestOptions, 'ranges'> = {},
): SeriesBacktest {
  const returns = toReturns(series);
  const { rolling, outcomes, ...record } = recordOf(returns.returns, { ...options, ranges: returns.ranges });
  const paced = recordInPeriod(record, returns.period);
  const window = rolling[0].window;
  const { times } = periodsOf(returns, rolling[0]);
  return {
    summary: {
      ...spanOf(returns),
      window,
      ...paced,
      ...warn([...noticesOf(series as SeriesReading), ...noticesOf(paced)]),
    },
    returns,
    rolling,
    outcomes,
    times,
  };
}
