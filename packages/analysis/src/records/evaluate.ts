import {
  compareForecasts,
  type Comparison,
  evaluateForecasts,
  type EvaluationOptions,
  type MethodForecasts,
} from '@tailrisk/backtest';
import { type DeskReading, type DeskRecord, type LayoutOptions, readDeskRecords } from '@tailrisk/books';
import { RiskError } from '@tailrisk/core-stats';
import { invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';

export interface TableOptions extends LayoutOptions, EvaluationOptions {}

/** One P&L column with the forecasts as they were tested against it. */
export interface TableRecord {
  name: string;
  times: Float64Array | null;
  /** The P&L or returns, with gains positive. */
  returns: Float64Array;
  forecasts: MethodForecasts[];
  comparison: Comparison;
}

export interface TableEvaluation extends Comparison, Omit<DeskReading, 'records'> {
  /** The number of days. */
  forecasts: number;
  /** Days per row. */
  horizon: number;
  /** One record per P&L column and desk. The `Comparison` fields of this object are those of the first record. */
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

/**
 * Backtests forecasts made elsewhere. Takes a table of P&L, VaR and ES from `readTable`, or the
 * tables from `readAllTables`.
 * @throws RiskError if a level, a sign, a unit or a horizon is ambiguous. The error names the
 * option that settles it.
 */
export function evaluateTable(
  table: NumberTable | readonly NumberTable[],
  options: TableOptions = {},
): TableEvaluation {
  if (!isObject(options)) throw invalidArgument('options', 'an object', options);
  const { significance, replications, seed, ...layout } = options;
  const criteria = { significance, replications, seed };
  // Evaluating a dummy one-day record validates the options, so any later error must be about the table.
  evaluateForecasts(
    { returns: [0], valueAtRisk: [1], level: layout.level ?? 0.99, side: layout.side },
    { ...criteria, horizon: layout.horizon },
  );
  const { records: found, ...account } = readDeskRecords(table, layout);
  const records = found.map((record) => judge(record, criteria));
  return {
    forecasts: records[0].returns.length,
    horizon: found[0].horizon,
    ...records[0].comparison,
    ...account,
    records,
  };
}
