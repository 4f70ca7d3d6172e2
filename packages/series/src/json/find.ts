// Searches JSON for its tables, by their structure alone.
import type { Zone } from '../frame/instants.js';
import { asKeyed, asNamedRows, asPairs, asParallelLists } from './shapes.js';
import {
  fromRecords,
  fromRows,
  holdsDates,
  holdsNumbers,
  isList,
  isObject,
  isScalar,
  type JsonObject,
  mostly,
  rowsOf,
  stack,
  type Table,
} from './table.js';
import { findZone, localize } from './times.js';

const MAX_DEPTH = 12;

export interface Found {
  /** The keys that lead to the table. */
  path: string[];
  table: Table;
  isDated: boolean;
  currency?: string;
}

interface Place {
  path: string[];
  depth: number;
  zone: Zone | undefined;
  currency?: string;
}

function accept(raw: Table, { path, zone, currency }: Place): Found[] {
  if (!raw.some(({ values }) => holdsNumbers(values))) return [];
  const table = localize(raw, zone);
  // Drop a table whose only numbers were timestamps.
  if (!table.some(({ values }) => holdsNumbers(values))) return [];
  return [
    { path, table, currency, isDated: table.length > 1 && table.some(({ values }) => holdsDates(values)) },
  ];
}

/** The only table that has dates, or else the only table. Undefined if there is no single choice. */
function mainOf(found: Found[]): Found | undefined {
  const dated = found.filter(({ isDated }) => isDated);
  return dated.length === 1 ? dated[0] : found.length === 1 ? found[0] : undefined;
}

const currencyOf = ({ currency }: Found): JsonObject => (currency === undefined ? {} : { currency });

const scalarsOf = (object: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => isScalar(value)));

/** Stacks the tables of records that each hold one, such as a ticker with its history or a date with its rates. */
function findInGroups(records: JsonObject[], place: Place): Found[] {
  const inner = records.map((record) => find(record, place));
  if (records.length === 1 && inner[0].some(({ isDated }) => isDated)) return inner[0];
  const parts = records.flatMap((record, i) => {
    const main = mainOf(inner[i]);
    if (!main) return [];
    const { meta } = record;
    const symbol = isObject(meta) && 'symbol' in meta ? { symbol: meta.symbol } : {};
    const shared = Object.entries({ ...symbol, ...scalarsOf(record), ...currencyOf(main) });
    // If the inner table has its own dates, a number in the record is a count or a last price.
    // It is dropped, or it would pass for a column.
    const kept = shared.filter(([, value]) => !main.isDated || typeof value === 'string');
    return { shared: Object.fromEntries(kept), table: main.table };
  });
  // A table that only some records hold, such as a day's dividends, is a detail and is not stacked.
  if (2 * parts.length <= records.length) return inner.flat().slice(0, 20);
  return accept(stack(parts), place);
}

/** Whether a record has a date and a number of its own. */
function isRow(record: JsonObject): boolean {
  const values = Object.values(scalarsOf(record)).map((value) => [value]);
  return values.some(holdsDates) && values.some((value) => holdsNumbers(value) && !holdsDates(value));
}

function findInList(list: unknown[], place: Place): Found[] {
  const lists = list.filter(isList);
  // Lists of records inside a list are pages of one table, perhaps after a summary.
  if (mostly(lists, (inner) => mostly(inner, isObject)))
    return findInList(lists.flat().filter(isObject), place);
  if (mostly(list, isList)) return accept(fromRows(list), place);
  if (!mostly(list, isObject))
    return list.every(isScalar) ? accept([{ name: place.path.at(-1) ?? '', values: list }], place) : [];
  const records = list.filter(isObject);
  const isNested = (record: JsonObject): boolean => !Object.values(record).every(isScalar);
  // Records with a date and a price are rows, even if they also hold lists.
  // But if there are only one or two such records, they more likely wrap the real table.
  const areGroups = mostly(records, isNested) && (records.length < 3 || !mostly(records, isRow));
  const groups = areGroups ? findInGroups(records, place) : [];
  return groups.some(({ isDated }) => isDated) ? groups : [...accept(fromRecords(list), place), ...groups];
}

/** Reads records that come with a Table Schema, which gives each column's time zone. */
function asSchemaAndRecords({ schema, data }: JsonObject): Table | undefined {
  if (!isObject(schema) || !isList(schema.fields) || !isList(data) || !mostly(data, isObject))
    return undefined;
  const fields = schema.fields.filter(isObject);
  return fromRecords(data).flatMap((column) => {
    const field = fields.find(({ name }) => name === column.name);
    if (column.name === 'index' && field?.type === 'integer' && !holdsDates(column.values)) return [];
    return { ...column, zone: field && findZone(field) };
  });
}

function findInObject(object: JsonObject, outer: Place): Found[] {
  const { currency } = isObject(object.meta) ? object.meta : object;
  const place = {
    ...outer,
    zone: findZone(object) ?? outer.zone,
    ...(typeof currency === 'string' && { currency }),
  };
  const table =
    asSchemaAndRecords(object) ??
    asNamedRows(object) ??
    asKeyed(object, place.path.at(-1) ?? '') ??
    asPairs(object) ??
    asParallelLists(object);
  // The top-level object has no key, so its table is named after its last column.
  const path = place.path.length === 0 && table?.length ? [table[table.length - 1].name] : place.path;
  const own = table ? accept(table, { ...place, path }) : [];
  const ownRows = own.length > 0 ? rowsOf(own[0].table) : 0;
  const isOwnDated = own.some(({ isDated }) => isDated);
  const keys = Object.keys(object);
  // Every key became a row of the table, so nothing is left to search.
  if (isOwnDated && keys.length === ownRows && holdsDates(keys)) return own;
  const taken = new Set(own.flatMap(({ table: columns }) => columns.map(({ name }) => name)));
  const isLeft = (key: string, value: unknown): boolean =>
    !isScalar(value) &&
    !taken.has(key) &&
    !/^errors?$/i.test(key) &&
    !(isList(value) && ownRows > 0 && value.length <= ownRows);
  const children = keys
    .filter((key) => isLeft(key, object[key]))
    .map((key) => ({ key, found: find(object[key], { ...place, path: [...place.path, key] }) }));
  // The object's own dated table may be just a few splits or dividends, so longer tables inside it are kept too.
  if (isOwnDated)
    return [
      ...own,
      ...children.flatMap(({ found }) =>
        found.filter((each) => each.isDated && rowsOf(each.table) > ownRows),
      ),
    ];
  // Keys such as AAPL or BTC/USD name assets, whose tables are stacked.
  // Keys such as "prices" and "dividends" name tables of different things.
  const assets = children.flatMap(({ key, found }) => {
    const main = mainOf(found);
    return main?.isDated && !/\p{Ll}{2}/u.test(key)
      ? { shared: { ticker: key, ...currencyOf(main) }, table: main.table }
      : [];
  });
  if (assets.length > 1) return [{ path: place.path, table: stack(assets), isDated: true }];
  return [...own, ...children.flatMap(({ found }) => found)];
}

function find(value: unknown, outer: Place): Found[] {
  const place = { ...outer, depth: outer.depth + 1 };
  if (place.depth > MAX_DEPTH) return [];
  return isList(value) ? findInList(value, place) : isObject(value) ? findInObject(value, place) : [];
}

export const findTables = (value: unknown): Found[] =>
  find(value, { path: [], depth: 0, zone: undefined }).filter(({ table }) => rowsOf(table) > 0);
