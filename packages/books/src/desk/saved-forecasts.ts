// Reads the table that `backtest --forecasts` writes. Its conventions are known, so nothing has to be inferred.
import { RiskError, type Side } from '@tailrisk/core-stats';
import type { NumberTable } from '@tailrisk/series';
import type { Account } from './account.js';
import type { LayoutOptions } from './options.js';
import { type DeskRecord, withFailures } from './record.js';

/** The format number of a saved table of daily forecasts, written in its last column. */
export const FORECASTS_FORMAT = 1;
/** The format number of a saved table with a `horizon` column, for periods of several days that do not overlap. */
export const PERIOD_FORECASTS_FORMAT = 2;

/** A header such as "garch-t var 0.99". */
const SAVED_VAR = /^(.+) var (0\.\d+)$/i;

const valuesOf = ({ columns }: NumberTable, wanted: string): Float64Array | undefined => {
  const column = columns.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (column?.error) throw column.error;
  return column?.values;
};

interface SavedSettings {
  side: Side;
  horizon: number;
}

/** Undefined for a table that Tailrisk did not write. */
export function savedSettings(table: NumberTable): SavedSettings | undefined {
  // A desk's own table may have a column called format, so that column alone is not enough.
  if (!table.columns.some(({ name }) => SAVED_VAR.test(name) || /^position$/i.test(name))) return undefined;
  const format = valuesOf(table, 'format')?.[0];
  if (format === undefined) return undefined;
  if (format > PERIOD_FORECASTS_FORMAT)
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `These forecasts are in format ${format}, from a newer Tailrisk.`,
      {
        remedy: { advice: 'Upgrade to read them.' },
      },
    );
  const horizon = format === PERIOD_FORECASTS_FORMAT ? (valuesOf(table, 'horizon')?.[0] ?? NaN) : 1;
  if (!(Number.isInteger(horizon) && horizon >= 1))
    throw new RiskError(
      'COLUMN_NOT_FOUND',
      `Forecasts in format ${format} need a "horizon" column of whole days.`,
    );
  return { side: valuesOf(table, 'position')?.[0] === -1 ? 'short' : 'long', horizon };
}

/** Undefined if the table has no saved forecasts, or if the options ask for it to be read another way. */
export function readSavedForecasts(
  table: NumberTable,
  { side, horizon }: SavedSettings,
  { level: wanted, ...others }: LayoutOptions,
  { notes }: Account,
): DeskRecord | undefined {
  const returns = valuesOf(table, 'return');
  if (!returns || Object.values<unknown>(others).some((value) => value !== undefined)) return undefined;
  const forecasts = table.columns.flatMap(({ name }) => {
    const [, method, level] = SAVED_VAR.exec(name) ?? [];
    const valueAtRisk = method && Number(level) === (wanted ?? Number(level)) && valuesOf(table, name);
    if (!valueAtRisk) return [];
    const expectedShortfall = valuesOf(table, `${method} es ${level}`);
    const volatility = valuesOf(table, `${method} volatility`);
    return withFailures(returns, {
      method,
      level: Number(level),
      side,
      valueAtRisk,
      expectedShortfall,
      volatility,
    });
  });
  if (forecasts.length === 0) return undefined;
  notes.push(
    `These are Tailrisk’s own forecasts, for a ${side} position${horizon === 1 ? '' : ` over ${horizon} days`}.`,
  );
  return { name: 'return', horizon, times: table.times, lines: table.lines, returns, forecasts };
}
