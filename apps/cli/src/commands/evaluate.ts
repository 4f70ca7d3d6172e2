import { compareForecasts, evaluateForecasts, type EvaluationOptions } from '@tailrisk/backtest';
import { RiskError } from '@tailrisk/core-stats';
import { readTable } from '@tailrisk/series';
import { BAD_DATA, UserError } from '../failure.js';
import { type ColumnFlags, findForecasts } from '../io/forecast-columns.js';
import { about, type InputFlags, labelOf, readBytes, toReadOptions } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { printTables } from '../terminal/table.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { comparisonTables } from './shared.js';

export async function run(file: string, flags: InputFlags & ColumnFlags & EvaluationOptions): Promise<void> {
  const bytes = await readBytes(file);
  const table = await about(file, () => readTable(bytes, toReadOptions(flags, file)));
  const { returns, forecasts } = findForecasts(table, flags);
  const skipped = table.skipped.map(({ reason, count }) => `${count} rows skipped (${reason})`);
  printNote(
    `${[`Read ${returns.length} days of ${forecasts.length} forecasts`, ...table.notes, ...skipped].join('; ')}.`,
  );
  const warnings = forecasts.flatMap(({ method, failures = [] }) =>
    failures.length > 0
      ? `${method} is not judged on ${failures.length} days with a missing value, from line ${table.lines[failures[0].index]}.`
      : [],
  );
  printWarnings(warnings);

  const options = { significance: flags.significance, seed: flags.seed };
  // A one-day record checks the flags, so that any complaint after it is about the file.
  evaluateForecasts({ returns: [0], valueAtRisk: [1], level: flags.level ?? 0.99 }, options);
  try {
    const comparison = compareForecasts(returns, forecasts, options);
    if (flags.json) printJson({ forecasts: returns.length, ...comparison, warnings });
    else
      printTables(
        `${labelOf(file)}: ${returns.length} days of forecasts for a ${forecasts[0].side} position.`,
        comparisonTables(comparison),
      );
  } catch (error) {
    throw error instanceof RiskError ? new UserError(BAD_DATA, `${labelOf(file)}: ${error.message}`) : error;
  }
}
