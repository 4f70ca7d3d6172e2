import { type Backtest, backtest, type BacktestOptions } from '@tailrisk/backtest';
import { type Returns, type Series, toReturns } from '@tailrisk/series';
import { type Span, spanOf } from './span.js';

export interface BacktestSummary extends Span, Omit<Backtest, 'rolling'> {
  window: number;
}

export interface SeriesBacktest extends Pick<Backtest, 'rolling'> {
  summary: BacktestSummary;
  /** In percent logs. */
  returns: Returns;
}

/** Each method's record on a series as it was read, with its highs and lows if it has any. */
export function backtestSeries(
  series: Series,
  options: Omit<BacktestOptions, 'ranges'> = {},
): SeriesBacktest {
  const returns = toReturns(series);
  const { rolling, ...record } = backtest(returns.returns, { ...options, ranges: returns.ranges });
  const window = returns.returns.length - record.forecasts;
  return { summary: { ...spanOf(returns), window, ...record }, returns, rolling };
}
