// Finds the returns and each method's forecasts among a table's columns.
import type { MethodForecasts } from '@tailrisk/backtest';
import type { Side } from '@tailrisk/core-stats';
import { FORECASTS_FORMAT } from '@tailrisk/report';
import type { NumberTable } from '@tailrisk/series';
import { BAD_DATA, BAD_USAGE, UserError } from '../failure.js';

export interface ColumnFlags {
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
  flags: ColumnFlags,
): { returns: Float64Array; forecasts: MethodForecasts[] } {
  const optional = (name: string): Column | undefined =>
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
  const missing = (what: string): never => {
    throw new UserError(
      BAD_DATA,
      `${what} The columns are ${columns.map(({ name }) => JSON.stringify(name)).join(', ')}.`,
    );
  };
  const named = (name: string): Column =>
    optional(name) ?? missing(`There is no column ${JSON.stringify(name)}.`);
  const format = optional('format')?.values[0];
  if (format !== undefined && format > FORECASTS_FORMAT)
    throw new UserError(
      BAD_DATA,
      `These forecasts are in format ${format}, from a newer Tailrisk. Upgrade to read them.`,
    );
  const side =
    flags.side ?? (format !== undefined && optional('position')?.values[0] === -1 ? 'short' : 'long');
  const candidates =
    flags.returnColumn === undefined
      ? columns.filter(({ name }) => RETURN.test(name))
      : [named(flags.returnColumn)];
  if (candidates.length !== 1) missing('Name the returns with --return-column.');

  const parsed = columns
    .flatMap((column) => parseName(column, flags.level))
    .filter(({ level }) => level === (flags.level ?? level));
  const limits =
    flags.varColumn === undefined
      ? parsed.filter(({ isVar }) => isVar)
      : [{ ...named(flags.varColumn), method: flags.varColumn, level: flags.level }];
  if (limits.length === 0)
    missing(`Name the VaR${flags.level === undefined ? '' : ` at ${flags.level}`} with --var-column.`);
  if (limits.length > 1 && flags.esColumn !== undefined)
    throw new UserError(BAD_USAGE, 'There are several VaR columns, so --es-column needs --var-column.');
  const forecasts = limits.map(({ name, method, level, values }) => {
    if (level === undefined)
      throw new UserError(
        BAD_USAGE,
        `Give the confidence of ${JSON.stringify(name)} with --level, such as --level 0.99.`,
      );
    const partner = parsed.find((other) => !other.isVar && other.method === method && other.level === level);
    const expectedShortfall = (flags.esColumn === undefined ? partner : named(flags.esColumn))?.values;
    const volatility = (
      optional(`${method} volatility`) ?? (limits.length === 1 ? optional('volatility') : undefined)
    )?.values;
    const needed = [candidates[0].values, values, expectedShortfall, volatility];
    const failures = [...values.keys()]
      .filter((t) => needed.some((each) => Number.isNaN(each?.[t])))
      .map((index) => ({ index }));
    return { method, level, side, valueAtRisk: values, expectedShortfall, volatility, failures };
  });
  return { returns: candidates[0].values, forecasts };
}
