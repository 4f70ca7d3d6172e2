// One series' backtest. A worker thread loads this file too.
import { type Backtest, backtest, type BacktestOptions } from '@tailrisk/backtest';
import { dailyForecastsTable, toCsv } from '@tailrisk/report';
import { type Series, toReturns } from '@tailrisk/series';
import { type Span, spanOf } from '../commands/shared.js';
import { toUserError, type UserError } from '../failure.js';

export interface Job {
  series: Series;
  options: BacktestOptions;
  wantsCsv: boolean;
}

export type Summary = Span & Omit<Backtest, 'rolling'> & { window: number };

export type Outcome =
  | { summary: Summary; csv: string | undefined }
  | { name: string; error: string; exitCode: UserError['exitCode'] };

export function toFailure(name: string, error: unknown): Outcome {
  const known = toUserError(error);
  if (!known) throw error;
  return { name, error: known.message, exitCode: known.exitCode };
}

export default function runJob({ series, options, wantsCsv }: Job): Outcome {
  try {
    const returns = toReturns(series);
    const { rolling, ...record } = backtest(returns.returns, { ...options, ranges: returns.ranges });
    const summary = { ...spanOf(returns), window: returns.returns.length - record.forecasts, ...record };
    return { summary, csv: wantsCsv ? toCsv(dailyForecastsTable(returns, rolling)) : undefined };
  } catch (error) {
    return toFailure(series.name, error);
  }
}
