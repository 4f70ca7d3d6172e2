import {
  compareForecasts,
  type Comparison,
  evaluateForecasts,
  type EvaluationOptions,
  type MethodForecasts,
} from '@tailrisk/backtest';
import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, invalidArgument } from '@tailrisk/core-stats/internal';
import type { NumberTable } from '@tailrisk/series';
import type { Account } from './account.js';
import { interpretTables } from './long-tables.js';
import { checkLayout, LAYOUT_OPTIONS, type LayoutOptions } from './options.js';
import type { DeskRecord } from './record.js';

export interface TableOptions extends LayoutOptions, EvaluationOptions {}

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
  /** One per P&L column and desk. The comparison above is the first one's. */
  records: TableRecord[];
}

function judge(record: DeskRecord, criteria: EvaluationOptions): TableRecord {
  const { name, times, returns, forecasts, horizon } = record;
  try {
    return {
      name,
      times,
      returns,
      forecasts,
      comparison: compareForecasts(returns, forecasts, { ...criteria, horizon }),
    };
  } catch (error) {
    throw error instanceof RiskError ? new RiskError('INVALID_NUMBER', error.message) : error;
  }
}

const warnOfMissingDays = ({ forecasts, lines }: DeskRecord): string[] =>
  forecasts.flatMap(({ method, failures = [] }) =>
    failures.length > 0
      ? `${method} is not judged on ${failures.length} days with a missing value, from line ${lines[failures[0].index]}.`
      : [],
  );

/**
 * The record of forecasts made elsewhere, from a table of P&L, VaR and ES as `readTable` gives it, or from the
 * tables of `readAllTables`. Levels, signs, units and horizons are read from the headers, and `notes` says how.
 * @throws RiskError naming the option that settles it, where one of those is in doubt.
 */
export function evaluateTable(
  table: NumberTable | readonly NumberTable[],
  options: TableOptions = {},
): TableEvaluation {
  const { significance, replications, seed, ...layout } = checkOptions(options, [
    ...LAYOUT_OPTIONS,
    'significance',
    'replications',
    'seed',
  ]);
  const criteria = { significance, replications, seed };
  // A one-day record checks the options, so that any complaint after it is about the table.
  evaluateForecasts(
    { returns: [0], valueAtRisk: [1], level: layout.level ?? 0.99, side: layout.side },
    { ...criteria, horizon: layout.horizon },
  );
  checkLayout(layout);
  const tables = [table].flat();
  if (
    tables.length === 0 ||
    !tables.every((each: Partial<NumberTable> | undefined) => Array.isArray(each?.columns))
  )
    throw invalidArgument('table', 'what readTable or readAllTables gives', table);
  const account: Account = { notes: [], warnings: [] };
  const found = interpretTables(tables, layout, account);
  const records = found.map((record) => judge(record, criteria));
  return {
    forecasts: records[0].returns.length,
    horizon: found[0].horizon,
    ...records[0].comparison,
    notes: [...new Set(account.notes)],
    warnings: [...new Set([...account.warnings, ...found.flatMap(warnOfMissingDays)])],
    records,
  };
}
