import type { Notice, Warned } from '@tailrisk/core-stats';
import { checkOptions, invalidArgument, notice, noticesOf, warn } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';
import type { Account } from './account.js';
import { interpretTables } from './long-tables.js';
import { checkLayout, LAYOUT_OPTIONS, type LayoutOptions } from './options.js';
import type { DeskRecord } from './record.js';

export interface DeskReading extends Warned {
  /** One per P&L column and desk. */
  records: DeskRecord[];
  /** What was understood: the P&L, signs, levels and units. */
  notes: string[];
}

const warnOfMissingDays = ({ forecasts, lines }: DeskRecord): Notice[] =>
  forecasts.flatMap(({ method, failures = [] }) => {
    if (failures.length === 0) return [];
    const message = `${method} is not judged on ${failures.length} days with a missing value, from line ${lines[failures[0].index]}.`;
    return notice('MISSING_VALUES', message, [method]);
  });

/**
 * Finds the P&L, VaR and ES in what `readTable` or `readAllTables` gives. Levels, signs, units and horizons are read
 * from the headers, and `notes` says how.
 * @throws RiskError naming the option that settles it, where one of those is in doubt.
 */
export function readDeskRecords(
  table: NumberTable | readonly NumberTable[],
  options: LayoutOptions = {},
): DeskReading {
  checkLayout(checkOptions(options, LAYOUT_OPTIONS));
  const tables = [table].flat();
  if (
    tables.length === 0 ||
    !tables.every((each: Partial<NumberTable> | undefined) => Array.isArray(each?.columns))
  )
    throw invalidArgument('table', 'what readTable or readAllTables gives', table);
  const account: Account = { notes: [], notices: [] };
  const records = interpretTables(tables, options, account);
  return {
    records,
    notes: [...new Set(account.notes)],
    ...warn([...tables.flatMap(noticesOf), ...account.notices, ...records.flatMap(warnOfMissingDays)]),
  };
}
