// A table's columns, each with all that its header rows, its cells and its neighbours say of it.
import { type Remedy, RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import type { NumberTable } from '@tailrisk/series';
import { listNames } from './account.js';
import { type Heading, parseHeading } from './header/heading.js';
import { COMMON_LEVELS, parseLevel } from './header/level.js';
import { takeUnit } from './header/unit.js';
import { spaceOut, word } from './header/words.js';

export interface Column extends Heading {
  name: string;
  /** The name, with other header rows where it needs them. */
  title: string;
  /** The qualifier's words in every header row, in lower case. */
  words: string[];
  values: Float64Array;
  error?: RiskError;
}

/** A VaR column whose level is settled. */
export interface RiskColumn extends Column {
  level: number;
}

const KINDS_OF_PNL =
  'actuals?|reali[sz]ed|hypo|hypothetical|clean|dirty|theoretical|risk|net|gross|log|simple|positive|negative';

function readColumn(column: NumberTable['columns'][number], isRepeated: boolean): Column {
  const { name, values, error, labels = [], unit = '' } = column;
  const stacked = labels.join(' ') || name;
  const [own, whole] = [parseHeading(name), parseHeading(stacked)];
  const isVague = ['unknown', 'bare'].includes(own.kind) && whole.kind !== 'unknown';
  const main = isVague || isRepeated ? whole : own;
  const [inCells] = takeUnit(unit);
  return {
    ...main,
    name,
    title: main === whole || /^column \d+$/.test(name) || (!own.named && whole.named) ? stacked : name,
    words: (whole.qualifier.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).filter(
      (each) => !word(KINDS_OF_PNL).test(each),
    ),
    named: own.named ?? whole.named,
    horizon: own.horizon ?? whole.horizon,
    unit: {
      size: inCells.size ?? own.unit.size ?? whole.unit.size,
      currency: own.unit.currency ?? whole.unit.currency ?? inCells.currency,
    },
    values,
    error,
  };
}

/** The one value of a column that repeats a setting on every row. */
function settingIn({ name, values }: Column, names: string): number | undefined {
  const pattern = new RegExp(`^((var|es) )?(${names})( ?\\(?(%|in days|days)\\)?)?$`, 'i');
  const known = new Set(values.filter(Number.isFinite));
  return known.size === 1 && pattern.test(spaceOut(name)) ? [...known][0] : undefined;
}

function levelIn(column: Column): Heading['named'] {
  const value = settingIn(
    column,
    '(conf(idence)?\\.?|significance)( ?(level|interval))?|level|c[il]|alpha|quantile|percentile|(tail )?prob(ability)?|[pq]',
  );
  const named = parseLevel(String(value), column.unit.size === 0.01 && Number(value) >= 1);
  return named?.isSure && COMMON_LEVELS.includes(named.level) ? named : undefined;
}

const horizonIn = (column: Column): number | undefined =>
  settingIn(column, '(time )?horizon|holding period|holding days');

export function readColumns({ columns }: NumberTable): Column[] {
  const all = columns
    .filter(({ values, error }) => error ?? !values.every(Number.isNaN))
    .map((column) =>
      readColumn(
        column,
        columns.some((other) => other !== column && other.name === column.name),
      ),
    );
  const settings = all.filter((column) => levelIn(column) ?? horizonIn(column));
  return all.map((column) => {
    if (settings.includes(column)) return { ...column, kind: 'other' };
    if (column.kind === 'pnl') return column;
    const own = settings.filter(({ kind }) => kind === (column.kind === 'es' ? 'es' : 'var'));
    const applying = [...own, ...settings.filter(({ kind }) => kind !== 'es' && kind !== 'var')];
    return {
      ...column,
      named: column.named ?? applying.map(levelIn).find(Boolean),
      horizon: column.horizon ?? applying.map(horizonIn).find(Boolean),
    };
  });
}

export function refuseMissing(columns: Column[], problem: string, remedy?: Remedy): never {
  throw new RiskError('COLUMN_NOT_FOUND', `${problem} The columns are ${listNames(columns, 50)}.`, {
    remedy,
  });
}

export function findColumn(columns: Column[], wanted: string): Column {
  return (
    columns.find(({ title }) => title === wanted) ??
    columns.find(({ name, title }) =>
      [name.toLowerCase(), title.toLowerCase()].includes(wanted.toLowerCase()),
    ) ??
    refuseMissing(columns, `There is no column ${quote(wanted)}.`)
  );
}

/** Refuses a column that is needed and cannot be read. Only an ES may be infinite. */
export function checkValues(
  { title, values, error }: Column,
  lines: Int32Array,
  mayBeInfinite = false,
): void {
  if (error) throw error;
  const line = mayBeInfinite ? undefined : lines.find((_, t) => Math.abs(values[t]) === Infinity);
  if (line !== undefined)
    throw new RiskError('INVALID_NUMBER', `Line ${line}: ${quote(title)} is infinite.`, {
      line,
      remedy: { advice: 'Correct it, or leave the cell empty.' },
    });
}
