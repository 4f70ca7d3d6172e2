// The tables that are found in JSON, and the ways to build and combine them.
import { splitWrittenDate } from '../cells/date.js';
import { detectNumericDates } from '../cells/numeric-date.js';
import { isNumber } from '../cells/number.js';
import { checkSize, toCell } from '../frame/frame.js';
import type { Zone } from '../frame/instants.js';
import { splitTuple } from '../frame/tuple.js';

export type JsonObject = Record<string, unknown>;

export interface Column {
  name: string;
  values: unknown[];
  zone?: Zone;
}

/** At least one column, all of one length. */
export type Table = Column[];

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isList = (value: unknown): value is unknown[] => Array.isArray(value);
export const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
export const rowsOf = (table: Table): number => table[0].values.length;

/** Up to 40 values that are not null, spread evenly over a list. */
export function sample<Value>(values: Value[]): Value[] {
  const filled =
    values.length > 40 ? values.filter((value) => value !== null && value !== undefined) : values;
  const step = Math.ceil(filled.length / 40);
  const picked = Array.from({ length: Math.ceil(filled.length / step) }, (_, i) => filled[i * step]);
  return picked.filter((value) => value !== null && value !== undefined);
}

export function mostly<Value>(values: Value[], test: (value: Value) => boolean): boolean {
  const picked = sample(values);
  return 2 * picked.filter(test).length > picked.length;
}

export const holdsNumbers = (values: unknown[]): boolean =>
  mostly(values, (value) => isNumber(toCell(value)));

/** Whether the values are unmistakably dates: written dates, epoch timestamps, or numbers such as 20200316. */
export function holdsDates(values: unknown[]): boolean {
  const cells = sample(values).map(toCell);
  const isWritten = (cell: string): boolean =>
    splitWrittenDate(splitTuple(cell)?.find(splitWrittenDate) ?? cell) !== undefined;
  return (
    mostly(cells, (cell) => isWritten(String(cell))) ||
    ['epoch', 'compact'].includes(detectNumericDates(cells) ?? '')
  );
}

/** Makes a column for each key that any record has. Nested keys are joined: `mid: { c }` gives "mid c". */
export function fromRecords(records: unknown[]): Table {
  const columns = new Map<string, unknown[]>();
  const add = (record: JsonObject, row: number, prefix: string, depth: number): void => {
    for (const key of Object.keys(record)) {
      const [name, value] = [prefix + key, record[key]];
      if (isObject(value) && depth < 3) {
        add(value, row, `${name} `, depth + 1);
        continue;
      }
      let values = columns.get(name);
      if (!values) {
        checkSize(records.length, columns.size + 1);
        columns.set(name, (values = new Array<unknown>(records.length)));
      }
      values[row] = value;
    }
  };
  records.forEach((record, row) => {
    if (isObject(record)) add(record, row, '', 0);
  });
  return Array.from(columns, ([name, values]) => ({ name, values }));
}

export function fromRows(rows: unknown[], names: string[] = []): Table {
  const width = rows.reduce<number>((most, row) => Math.max(most, isList(row) ? row.length : 0), 0);
  checkSize(rows.length, width);
  return Array.from({ length: width }, (_, i) => ({
    name: names.at(i) ?? '',
    values: rows.map((row) => (isList(row) ? row[i] : undefined)),
  }));
}

/** Turns a table's row labels into columns, one per level. Labels that only number the rows give no column. */
export function fromIndex(labels: unknown[]): Table {
  const split = (label: unknown): unknown => (typeof label === 'string' ? splitTuple(label) : label);
  const levels = isList(split(labels[0])) ? fromRows(labels.map(split)) : [{ name: '', values: labels }];
  return levels.flatMap(({ values }) => {
    if (holdsDates(values)) return { name: 'date', values };
    if (levels.length > 1 || !holdsNumbers(values))
      return { name: levels.length > 1 ? 'ticker' : '', values };
    const isPeriods = ['year', 'year-month'].includes(detectNumericDates(sample(values).map(toCell)) ?? '');
    return isPeriods && values.every((value) => Number(value) > 1600) ? { name: 'date', values } : [];
  });
}

/** Joins columns side by side, with a row for each label that any of them has (an outer join). */
export function join(parts: [name: string, entries: [unknown, unknown][]][]): Table {
  const rows = new Map<unknown, number>();
  for (const [, entries] of parts) for (const [key] of entries) if (!rows.has(key)) rows.set(key, rows.size);
  checkSize(rows.size, parts.length + 1);
  const columns = parts.map(([name, entries]) => {
    const values = new Array<unknown>(rows.size);
    for (const [key, value] of entries) values[rows.get(key) ?? 0] = value;
    return { name, values };
  });
  return [...fromIndex([...rows.keys()]), ...columns];
}

/** Stacks tables one below another. Each table's `shared` values, such as a ticker or a date, become columns. */
export function stack(parts: { shared: JsonObject; table: Table }[]): Table {
  const rows = parts.reduce((total, { table }) => total + rowsOf(table), 0);
  const columns = new Map<string, Column>();
  const valuesOf = (id: string, name: string, zone?: Zone): unknown[] => {
    if (!columns.has(id)) checkSize(rows, columns.size + 1);
    const column = columns.get(id) ?? { name, values: new Array<unknown>(rows), zone };
    columns.set(id, column);
    return column.values;
  };
  let first = 0;
  for (const { shared, table } of parts) {
    for (const [name, value] of Object.entries(shared))
      if (table.every((column) => column.name !== name))
        valuesOf(name, name).fill(value, first, first + rowsOf(table));
    table.forEach(({ name, values, zone }, i) => {
      const all = valuesOf(name || `#${i}`, name, zone);
      values.forEach((value, row) => (all[first + row] = value));
    });
    first += rowsOf(table);
  }
  return [...columns.values()];
}
