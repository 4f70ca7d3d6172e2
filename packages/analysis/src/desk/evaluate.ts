import {
  compareForecasts,
  type Comparison,
  evaluateForecasts,
  type EvaluationOptions,
  type MethodForecasts,
} from '@tailrisk/backtest';
import { RiskError } from '@tailrisk/core-stats';
import { checkOptions } from '@tailrisk/core-stats/internal';
import type { NumberTable } from '@tailrisk/series';
import { type ColumnOptions, findForecasts } from './columns.js';

export interface TableOptions extends ColumnOptions, EvaluationOptions {}

/** One P&L column with the forecasts as they were tested against it. */
export interface TableRecord {
  name: string;
  times: Float64Array | null;
  /** Gains positive. */
  returns: Float64Array;
  forecasts: MethodForecasts[];
  comparison: Comparison;
}

export interface TableEvaluation extends Comparison {
  /** The number of days. */
  forecasts: number;
  /** Days per row. */
  horizon: number;
  /** What was understood: the P&L, signs, levels and units. */
  notes: string[];
  warnings: string[];
  /** One per P&L column. */
  records: TableRecord[];
}

/** The record of forecasts made elsewhere, from a table of returns, VaR and ES as `readTable` gives it. */
export function evaluateTable(table: NumberTable, options: TableOptions = {}): TableEvaluation {
  const { significance, replications, seed, ...layout } = checkOptions(options, [
    'level',
    'side',
    'returnColumn',
    'varColumn',
    'esColumn',
    'significance',
    'replications',
    'seed',
  ]);
  const criteria = { significance, replications, seed };
  // A one-day record checks the options, so that any complaint after it is about the table.
  evaluateForecasts(
    { returns: [0], valueAtRisk: [1], level: layout.level ?? 0.99, side: layout.side },
    criteria,
  );
  const { name, returns, forecasts, horizon } = findForecasts(table, layout);
  const warnings = forecasts.flatMap(({ method, failures = [] }) =>
    failures.length > 0
      ? `${method} is not judged on ${failures.length} days with a missing value, from line ${table.lines[failures[0].index]}.`
      : [],
  );
  try {
    const comparison = compareForecasts(returns, forecasts, { ...criteria, horizon });
    const records = [{ name, times: table.times, returns, forecasts, comparison }];
    return { forecasts: returns.length, horizon, ...comparison, notes: [], warnings, records };
  } catch (error) {
    throw error instanceof RiskError ? new RiskError('INVALID_NUMBER', error.message) : error;
  }
}
