// Finds the returns and each method's forecasts among a table's columns.
import type { MethodForecasts } from '@tailrisk/backtest';
import { type Remedy, RiskError, type Side } from '@tailrisk/core-stats';
import { bySetting, quote, refusal } from '@tailrisk/core-stats/internal';
import type { NumberTable } from '@tailrisk/series';

/** The layout of the table of daily forecasts, in its last column. */
export const FORECASTS_FORMAT = 1;

export interface ColumnOptions {
  level?: number;
  side?: Side;
  returnColumn?: string;
  varColumn?: string;
  esColumn?: string;
}

type Column = NumberTable['columns'][number];

const RETURN = /^(returns?|ret|p ?[n&] ?l|profit|reali[sz]ed)$/i;
/** An optional method, the measure, and an optional level: "VaR", "VaR_99", "garch-t es 0.975". */
const FORECAST =
  /^(?:(.*)[ _.-])?(var|value[ _]?at[ _]?risk|es|cvar|expected[ _]?shortfall)[ _.-]?(?:(\d+(?:\.\d+)?) ?%?)?$/i;

function parseName(
  column: Column,
  fallback: number | undefined,
): (Column & { method: string; isVar: boolean; level: number | undefined }) | [] {
  const [, method = 'forecast', measure, digits] = (FORECAST.exec(column.name) ?? []) as (
    string | undefined
  )[];
  const level =
    digits === undefined
      ? fallback
      : Number(digits) < 1
        ? Number(digits)
        : Number(`0.${digits.replace('.', '')}`);
  return measure === undefined ? [] : { ...column, method, isVar: /^v/i.test(measure), level };
}

export function findForecasts(
  { columns }: NumberTable,
  options: ColumnOptions,
): { name: string; returns: Float64Array; forecasts: MethodForecasts[]; horizon: number } {
  const optional = (name: string): Column | undefined =>
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  const missing = (what: string, remedy?: Remedy): never => {
    const names = columns.map(({ name }) => quote(name)).join(', ');
    throw new RiskError('COLUMN_NOT_FOUND', `${what} The columns are ${names}.`, { remedy });
  };
  const named = (name: string): Column => optional(name) ?? missing(`There is no column ${quote(name)}.`);
  const format = optional('format')?.values[0];
  const horizon = format === 2 ? optional('horizon')?.values[0] : undefined;
  if (format !== undefined && format > FORECASTS_FORMAT && horizon === undefined)
    throw new RiskError(
      'UNSUPPORTED_FILE',
      `These forecasts are in format ${format}, from a newer Tailrisk.`,
      { remedy: { advice: 'Upgrade to read them.' } },
    );
  const side =
    options.side ?? (format !== undefined && optional('position')?.values[0] === -1 ? 'short' : 'long');
  const candidates =
    options.returnColumn === undefined
      ? columns.filter(({ name }) => RETURN.test(name))
      : [named(options.returnColumn)];
  if (candidates.length !== 1)
    missing('No one column is plainly the returns.', bySetting('Name it with', 'returnColumn'));

  const parsed = columns
    .flatMap((column) => parseName(column, options.level))
    .filter(({ level }) => level === (options.level ?? level));
  const limits =
    options.varColumn === undefined
      ? parsed.filter(({ isVar }) => isVar)
      : [{ ...named(options.varColumn), method: options.varColumn, level: options.level }];
  if (limits.length === 0)
    missing(
      `No column is plainly a VaR${options.level === undefined ? '' : ` at ${options.level}`}.`,
      bySetting('Name it with', 'varColumn'),
    );
  if (limits.length > 1 && options.esColumn !== undefined)
    throw refusal(
      'INVALID_ARGUMENT',
      'esColumn',
      'could belong to any of several VaR columns.',
      bySetting('Name one with', 'varColumn'),
    );
  const forecasts = limits.map(({ name, method, level, values }) => {
    if (level === undefined)
      throw refusal(
        'INVALID_LEVEL',
        'level',
        `is needed, because ${quote(name)} names no confidence, such as 0.99.`,
      );
    const partner = parsed.find((other) => !other.isVar && other.method === method && other.level === level);
    const expectedShortfall = (options.esColumn === undefined ? partner : named(options.esColumn))?.values;
    const volatility = (
      optional(`${method} volatility`) ?? (limits.length === 1 ? optional('volatility') : undefined)
    )?.values;
    const needed = [candidates[0].values, values, expectedShortfall, volatility];
    const failures = [...values.keys()]
      .filter((t) => needed.some((each) => Number.isNaN(each?.[t])))
      .map((index) => ({ index }));
    return { method, level, side, valueAtRisk: values, expectedShortfall, volatility, failures };
  });
  return { name: candidates[0].name, returns: candidates[0].values, forecasts, horizon: horizon ?? 1 };
}
