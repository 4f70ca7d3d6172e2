// The shapes in which one JSON object can hold a table. Each reader returns undefined for any other shape.
import { quote } from '@tailrisk/core-stats/checks';
import { checkSize } from '../frame/frame.js';
import { refuseMalformed } from './parse.js';
import {
  type Column,
  fromIndex,
  fromRecords,
  fromRows,
  holdsDates,
  holdsNumbers,
  isList,
  isObject,
  isScalar,
  join,
  type JsonObject,
  mostly,
  sample,
  type Table,
} from './table.js';

const isValues = (value: unknown): value is unknown[] =>
  isList(value) && value.length > 0 && value.every(isScalar);
const isRows = (value: unknown): value is unknown[][] =>
  isList(value) && value.length > 0 && value.every(isValues);
const isFlat = (value: unknown): value is JsonObject =>
  isObject(value) && mostly(Object.values(value), isScalar);
const areCounts = (keys: string[]): boolean => keys.length > 0 && keys.every((key) => /^\d+$/.test(key));

/** A column's name, from "close", { name: "close" }, or the levels ["Close", "AAPL"]. */
function nameOf(label: unknown): string | undefined {
  if (isValues(label)) return `(${label.map((level) => JSON.stringify(level)).join(', ')})`;
  const name = isObject(label) ? label.name : label;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/** Reads { columns: [names], index: [labels], data: [rows] }, whatever the keys are called. */
export function asNamedRows(object: JsonObject): Table | undefined {
  const lists = Object.entries(object).filter((entry): entry is [string, unknown[]] => isList(entry[1]));
  const isLabels = (key: string): boolean => /^index$|column|field|header|name/i.test(key);
  const [data, ...others] = lists.filter(([key, list]) => !isLabels(key) && isRows(list));
  if (others.length > 0 || lists.length < 2 || !lists.includes(data)) return undefined;
  const rows = data[1] as unknown[][];
  const names = lists
    .filter(([key, list]) => key !== 'index' && list !== rows && list.length === rows[0].length)
    .filter(([key, list]) => isLabels(key) || !holdsNumbers(list))
    .map(([, list]) => list.map(nameOf))
    .find((list) => list.every((name) => name !== undefined));
  if (!names) return undefined;
  const { index } = object;
  return [
    ...(isList(index) && index.length === rows.length ? fromIndex(index) : []),
    ...fromRows(rows, names),
  ];
}

/** Reads { "2020-03-16": x }, where x is a value, a record or a row. */
function fromKeyedRows(object: JsonObject, name: string): Table {
  const values = Object.values(object);
  const columns = mostly(values, isObject)
    ? fromRecords(values)
    : mostly(values, isList)
      ? fromRows(values)
      : [{ name, values }];
  return [...fromIndex(Object.keys(object)), ...columns];
}

/** Reads an object keyed by row and then by column, or the other way round. `name` is the object's own key. */
export function asKeyed(object: JsonObject, name: string): Table | undefined {
  const keys = Object.keys(object);
  const inner = sample(Object.values(object)).filter(isFlat).map(Object.keys);
  const byColumn = (isIndex: (keys: string[]) => boolean): Table | undefined => {
    if (!inner.some(isIndex)) return undefined;
    const parts = keys.filter((key) => isFlat(object[key]) && isIndex(Object.keys(object[key])));
    return join(parts.map((key) => [key, Object.entries(object[key] as JsonObject)]));
  };
  // A numeric ticker can pass for a date. There are fewer tickers than days, so the level with more keys wins.
  const isLonger = inner.every(({ length }) => length <= keys.length);
  if (holdsDates(keys) && (isLonger || !inner.some(holdsDates))) return fromKeyedRows(object, name);
  const dated = byColumn(holdsDates);
  if (dated) return dated;
  const isRow = (value: unknown): boolean =>
    isScalar(value) || (isFlat(value) && !Object.values(value).some(isList));
  const isByRow =
    areCounts(keys) && (isLonger || !inner.some(areCounts)) && mostly(Object.values(object), isRow);
  return isByRow ? fromKeyedRows(object, name) : byColumn(areCounts);
}

/** Every list of plain values nested in an object, including those inside a list of a single object. */
function gatherLists(object: JsonObject, depth: number): (Column & { owner: JsonObject })[] {
  return Object.entries(object).flatMap(([name, value]) => {
    if (isValues(value)) return { name, values: value, owner: object };
    const only = isList(value) && value.length === 1 ? value[0] : value;
    return isObject(only) && depth < 4 ? gatherLists(only, depth + 1) : [];
  });
}

/**
 * Reads { t: [times], c: [closes] }, where some lists may be nested deeper.
 * If there are dates, a list of numbers of another length is refused.
 */
export function asParallelLists(object: JsonObject): Table | undefined {
  const own = Object.values(object).filter(isValues);
  const dates = own.filter(holdsDates);
  const leading = (dates.length > 0 ? dates : own.filter(holdsNumbers))
    .sort((a, b) => b.length - a.length)
    .at(0);
  if (!leading) return undefined;
  const lists = gatherLists(object, 0);
  const fits = ({ values }: Column): boolean => values.length === leading.length;
  // A nested object belongs to the table if it has the values for the outer dates, or the dates for the outer
  // values. Lists in other nested objects are metadata.
  const belongs = dates.length > 0 ? holdsNumbers : holdsDates;
  const owners = new Set(
    lists.filter((list) => fits(list) && belongs(list.values)).map(({ owner }) => owner),
  );
  const beside = lists.filter(({ owner }) => owner === object || owners.has(owner));
  // A column that is a few values short cannot just be dropped, or another column would be taken for the price.
  const uneven = beside.find(
    (list) =>
      !fits(list) && list.values.length > Math.min(2, leading.length / 2) && holdsNumbers(list.values),
  );
  if (uneven && dates.length === 0) return undefined;
  if (uneven) {
    const first = beside.find(fits) ?? uneven;
    refuseMalformed(
      `${quote(first.name)} has ${first.values.length} values and ${quote(uneven.name)} has ${uneven.values.length}, so they cannot be paired.`,
    );
  }
  const columns = beside.filter(fits);
  checkSize(leading.length, columns.length);
  const ownName = typeof object.name === 'string' ? object.name : '';
  return columns.flatMap(({ name, values }) =>
    name === 'index' && columns.length > 1 && 'data' in object
      ? fromIndex(values)
      : { name: name === 'data' ? ownName : name, values },
  );
}

/** Reads { prices: [[time, value]], volumes: [[time, value]] }. */
export function asPairs(object: JsonObject): Table | undefined {
  const parts = Object.entries(object).filter((entry): entry is [string, [unknown, unknown][]] => {
    const [, rows] = entry;
    if (!isRows(rows) || rows.some(({ length }) => length !== 2)) return false;
    const times = rows.map(([time]) => time);
    return holdsDates(times);
  });
  if (parts.length < 2) return undefined;
  // `join` would lose a row at a repeated time, so lists whose times already agree are put side by side instead.
  const [[, first]] = parts;
  if (
    !parts.every(
      ([, rows]) => rows.length === first.length && rows.every(([time], i) => time === first[i][0]),
    )
  )
    return join(parts);
  return [
    { name: 'date', values: first.map(([time]) => time) },
    ...parts.map(([name, rows]) => ({ name, values: rows.map(([, value]) => value) })),
  ];
}
