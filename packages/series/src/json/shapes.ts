// The ways in which one JSON object can be a table. Each gives undefined for an object of another shape.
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

/** "close", { name: "close" }, or the levels ["Close", "AAPL"]. */
function nameOf(label: unknown): string | undefined {
  if (isValues(label)) return `(${label.map((level) => JSON.stringify(level)).join(', ')})`;
  const name = isObject(label) ? label.name : label;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/** { columns: [names], index: [labels], data: [rows] }, under whatever keys. */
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

/** { "2020-03-16": value, record or row }. */
function fromKeyedRows(object: JsonObject, name: string): Table {
  const values = Object.values(object);
  const columns = mostly(values, isObject)
    ? fromRecords(values)
    : mostly(values, isList)
      ? fromRows(values)
      : [{ name, values }];
  return [...fromIndex(Object.keys(object)), ...columns];
}

/** Keyed by row and then by column, or the other way round. `name` is the object's own key. */
export function asKeyed(object: JsonObject, name: string): Table | undefined {
  const keys = Object.keys(object);
  const inner = sample(Object.values(object)).filter(isFlat).map(Object.keys);
  const byColumn = (isIndex: (keys: string[]) => boolean): Table | undefined => {
    if (!inner.some(isIndex)) return undefined;
    const parts = keys.filter((key) => isFlat(object[key]) && isIndex(Object.keys(object[key])));
    return join(parts.map((key) => [key, Object.entries(object[key] as JsonObject)]));
  };
  // A ticker can be a number that passes for a date, but there are fewer tickers than days.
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

/** Every list of plain values below an object, looking through lists of one object. */
function gatherLists(object: JsonObject, depth: number): (Column & { owner: JsonObject })[] {
  return Object.entries(object).flatMap(([name, value]) => {
    if (isValues(value)) return { name, values: value, owner: object };
    const only = isList(value) && value.length === 1 ? value[0] : value;
    return isObject(only) && depth < 4 ? gatherLists(only, depth + 1) : [];
  });
}

/** { t: [times], c: [closes] }, where some lists may lie deeper. Beside dates, a list of another length is refused. */
export function asParallelLists(object: JsonObject): Table | undefined {
  const own = Object.values(object).filter(isValues);
  const dates = own.filter(holdsDates);
  const leading = (dates.length > 0 ? dates : own.filter(holdsNumbers))
    .sort((a, b) => b.length - a.length)
    .at(0);
  if (!leading) return undefined;
  const lists = gatherLists(object, 0);
  const fits = ({ values }: Column): boolean => values.length === leading.length;
  // Below dates lie their values, and below values their dates. Other lists are metadata.
  const belongs = dates.length > 0 ? holdsNumbers : holdsDates;
  const owners = new Set(
    lists.filter((list) => fits(list) && belongs(list.values)).map(({ owner }) => owner),
  );
  const beside = lists.filter(({ owner }) => owner === object || owners.has(owner));
  // If a column that is some values short were left out, another would be taken for the price.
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

/** { prices: [[time, value]], volumes: [[time, value]] }. */
export function asPairs(object: JsonObject): Table | undefined {
  const parts = Object.entries(object).filter((entry): entry is [string, [unknown, unknown][]] => {
    const [, rows] = entry;
    if (!isRows(rows) || rows.some(({ length }) => length !== 2)) return false;
    const times = rows.map(([time]) => time);
    return holdsDates(times);
  });
  if (parts.length < 2) return undefined;
  // A repeated time would lose a row in the join, so lists that already agree are simply put side by side.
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
