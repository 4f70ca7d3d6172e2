// The job that backtests one series. Both the main thread and worker threads load this file.
import { backtestSeries, type BacktestSummary } from '@tailrisk/analysis';
import type { BacktestOptions } from '@tailrisk/backtest';
import { dailyForecastsTable, toCsv } from '@tailrisk/report';
import type { Series } from '@tailrisk/series';
import { type JobFailure, toFailure } from './job-failure.js';

export interface Job {
  series: Series;
  options: BacktestOptions;
  wantsCsv: boolean;
}

export type Outcome =
  { summary: BacktestSummary; times: Float64Array | null; csv: string | undefined } | JobFailure;

export default function runJob({ series, options, wantsCsv }: Job): Outcome {
  try {
    const { summary, returns, rolling, times } = backtestSeries(series, options);
    return { summary, times, csv: wantsCsv ? toCsv(dailyForecastsTable(returns, rolling)) : undefined };
  } catch (error) {
    return toFailure(series.name, error);
  }
}
