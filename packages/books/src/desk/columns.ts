// Describes each column of a desk's table from its header rows, its cells and the other columns.
import { type Remedy, RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { NumberTable } from '@tailrisk/series';
import { lineError } from '@tailrisk/series/internal';
import { listNames } from './account.js';
import { addContext } from './context.js';
import { type Heading, parseHeading } from './header/heading.js';
import { takeUnit } from './header/unit.js';
import { word } from './header/words.js';

export interface Column extends Heading {
  name: string;
  /** The name shown to the user, which includes the other header rows if the name alone is not enough. */
  title: string;
  /** The words of the qualifier (a model's or a desk's name) from all header rows, in lower case. */
  words: string[];
  values: Float64Array;
  error?: RiskError;
  /** A line above the table that mentions signs, such as "losses are positive". */
  remark?: string;
}

/** A VaR column whose level is settled. */
export interface RiskColumn extends Column {
  level: number;
}

const KINDS_OF_PNL =
  'actuals?|reali[sz]ed|hypo|hypothetical|clean|dirty|theoretical|risk|net|gross|log|simple|positive|negative';

function readColumn(column: NumberTable['columns'][number], names: string[]): Column {
  const { name, values, error, labels = [], unit = '', isMultipliedOut } = column;
  const stacked = labels.join(' ') || name;
  const [own, whole] = [name, stacked].map((text) => parseHeading(nameCopy(text, names)));
  const isRepeated = names.indexOf(name) < names.lastIndexOf(name);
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
      size: isMultipliedOut ? 1 : (inCells.size ?? own.unit.size ?? whole.unit.size),
      currency: own.unit.currency ?? whole.unit.currency ?? inCells.currency,
    },
    values,
    error,
  };
}

/** pandas renames a second "VaR 99" to "VaR 99.1". This marks it as a copy, so that 99.1 is not read as a level. */
function nameCopy(text: string, names: string[]): string {
  const [, original, copy] = /^(.+)\.([1-4])$/.exec(text) ?? [];
  return names.includes(original) ? `${original} copy${copy}` : text;
}

export function readColumns({ columns, titles = [] }: NumberTable): Column[] {
  const names = columns.map(({ name }) => name);
  const remark = titles.find((title) => word('positive|negative').test(title) && !word('var|es').test(title));
  const all = columns
    .filter(({ values, error }) => error ?? !values.every(Number.isNaN))
    .map((column) => ({ ...readColumn(column, names), remark }));
  return addContext(all, titles);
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
    throw lineError(
      'INVALID_NUMBER',
      line,
      `${quote(title)} is infinite.`,
      'Correct it, or leave the cell empty.',
    );
}
