// Parses a table's columns into arrays of numbers whose rows stay aligned.
import { RiskError } from '@tailrisk/core-stats';
import { quote, warn } from '@tailrisk/core-stats/checks';
import { dropDuplicates } from './duplicates.js';
import type { Settings } from './options.js';
import { lineError } from './refusals.js';
import { SkipTally } from './skipped.js';
import {
  allRows,
  gather,
  orderByTime,
  parseInRange,
  type Rows,
  type SeriesSource,
  type TableRows,
} from './source-rows.js';
import type { NumberTable } from './types.js';

/** Refuses a number without a % sign in a column of percentages: it could be a percentage or a fraction. */
function checkPercentSigns(
  { column, cells }: SeriesSource,
  rows: Rows,
  values: Float64Array,
  lines: Int32Array,
): void {
  const line = lines.find(
    (_, i) => values[i] !== 0 && Number.isFinite(values[i]) && !String(cells.at(rows[i])).includes('%'),
  );
  const problem = `column ${quote(column)} lacks the % of its other rows.`;
  if (line) throw lineError('INVALID_NUMBER', line, problem, 'Write all numbers one way.');
}

/** A column that cannot be read carries its error instead of throwing, so the other columns stay usable. */
export function assembleTable(
  sources: (SeriesSource & { labels: string[]; isMultipliedOut: boolean })[],
  table: TableRows,
  settings: Settings,
): NumberTable {
  const skipped = new SkipTally(table.skipped);
  const blank = { ...sources[0], cells: { length: sources[0].cells.length, at: () => NaN } };
  const { times, lines, values: unknown } = parseInRange(blank, table, settings, skipped);
  const notes = [...table.notes];
  let order = allRows(lines.length);
  // The values passed here are all NaN, and NaN equals nothing, so every repeated date counts as a conflict.
  if (times) {
    order = orderByTime(order, times, notes);
    order = dropDuplicates(order, { times, values: unknown, lines }, settings, skipped);
  }
  const columns = sources.map((source) => {
    const { name, labels, isMultipliedOut } = source;
    try {
      const { rows, values, unit } = parseInRange(source, table, settings, new SkipTally());
      if (unit === '%') checkPercentSigns(source, rows, values, lines);
      return { name, values: gather(values, order), labels, unit, isMultipliedOut };
    } catch (error) {
      if (error instanceof RiskError) return { name, values: gather(unknown, order), labels, error };
      throw error;
    }
  });
  return {
    times: times && gather(times, order),
    lines: gather(lines, order),
    columns,
    skipped: skipped.rows,
    notes,
    ...warn(table.notices),
  };
}
