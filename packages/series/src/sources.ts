// Finds the series that a grid holds, as columns of cells that are not yet parsed.
import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import type { SeriesSource, TableRows } from './source-rows.js';
import { Behaviour } from './columns/recognize.js';
import { fold, isMissing } from './cells/cell.js';
import { type DecimalMark, splitNumber } from './cells/number.js';
import type { Cells } from './cells/packed-cells.js';
import { LIMITS } from './limits.js';
import type { Settings } from './options.js';
import { ambiguity } from './refusals.js';
import { listNames, matchColumns } from './table/choose-columns.js';
import { currencyInHeader, findCurrencyColumn, isCurrency } from './table/currency.js';
import { type Fields, findFields } from './table/fields.js';
import { cellAt, type Grid } from './table/grid.js';
import type { Column } from './table/header.js';
import { toCode } from './table/labels.js';
import type { Body } from './table/layout.js';
import { findRangeColumns, mapRangeColumns, type RangeColumns } from './table/range-columns.js';
import { isGenericPrice, PRICE_ROLES, roleOf } from './table/roles.js';
import { Scan } from './table/scan.js';
import { findSideColumns, type SideColumns } from './table/side-columns.js';
import { findValueColumns } from './table/value-columns.js';

/** The decimal mark that the table's first rows prove, if they agree. */
function findUsualDecimal(columns: Column[], body: Body): DecimalMark | undefined {
  const numeric = columns.filter(({ content }) => content === 'numbers').slice(0, 50);
  const marks = new Set(
    body.rows
      .flatMap(({ cells }) => numeric.map(({ index }) => cellAt(cells, index)))
      .map((cell) => typeof cell === 'string' && splitNumber(cell)?.mark),
  );
  return marks.has('.') === marks.has(',') ? undefined : marks.has('.') ? '.' : ',';
}

/**
 * The rows of each label in a long table. A column that is not called a ticker groups the rows only if the same
 * dates and times recur.
 */
function groupRows(
  label: Column | undefined,
  groups: Map<string, Int32Array>,
  instants: Float64Array | undefined,
): Map<string, Int32Array> | undefined {
  if (!label) return undefined;
  if (label.role !== 'ticker' && (!instants || new Set(instants).size > 0.8 * instants.length))
    return undefined;
  const unwrapped = new Map([...groups].map(([name, rows]) => [toCode(name), rows]));
  return unwrapped.size === groups.size ? unwrapped : groups;
}

function nameOf(column: Column, fallback: string | undefined, behaviour: Behaviour): string {
  if (column.labels.length === 0) return fallback ?? column.name;
  if (column.role === 'close' && column.name === 'c') return fallback ?? column.name;
  if (!PRICE_ROLES.includes(column.role))
    return fallback !== undefined && column.role === 'unknown' && behaviour.isField(column)
      ? fallback
      : column.name;
  const asset = column.lookAlike?.ticker ?? column.labels.find((label) => roleOf(label) === 'unknown');
  return (column.labels.some(isGenericPrice) ? (asset ?? fallback) : undefined) ?? column.name;
}

export function refuseName(wanted: string, kind: string, names: string[], option = 'column'): never {
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `There is no ${kind} ${quote(wanted)}. The file has ${listNames(names)}.`,
    { remedy: bySetting('Choose one with', option) },
  );
}

/** Whether the caller wants one series or every series. */
type Goal = 'one' | 'all';

/** What a column name, or the default choice, selects: columns of values, and perhaps the rows of one ticker. */
interface Request {
  values: Column[];
  ticker: string | undefined;
}

const namesOf = ({ fields }: Fields): string[] =>
  fields.filter(({ content, labels }) => content !== 'nothing' || labels.length > 0).map(({ name }) => name);

/** If one series is wanted and the header already shows several, the table is refused before its body is read. */
function toRequest(
  column: string | undefined,
  layout: Fields,
  usual: () => Column[],
  settings: Settings,
  goal: Goal,
): Request {
  const { fields, label } = layout;
  const named = column === undefined ? [] : matchColumns(fields, column);
  const ticker = settings.ticker ?? (named.length === 0 ? column : undefined);
  if (column !== undefined && named.length === 0 && (!label || settings.ticker !== undefined))
    refuseName(column, 'column', namesOf(layout));
  const values = named.length > 0 ? named : usual();
  // In a wide table, the ticker is part of a column's header.
  const own = ticker !== undefined && label?.role !== 'ticker' ? matchColumns(values, ticker, false) : [];
  if (own.length > 0 && settings.ticker !== undefined) return { values: own, ticker: undefined };
  if (
    goal === 'one' &&
    values.filter(({ content }) => content !== 'nothing').length > 1 &&
    ticker === undefined
  )
    refuseSeveral(values.map(({ name }) => name));
  return { values, ticker };
}

interface Scanned {
  table: TableRows;
  groups: Map<string, Int32Array> | undefined;
  cellsOf: (column: Column) => Pick<SeriesSource, 'cells' | 'rangeCells' | 'sideCells'>;
  /** Each row's currency, if the table has a column of currencies. */
  currencies: Cells | undefined;
}

/** The extra columns to read: highs, lows, volumes and events per column of values, and a shared currency column. */
interface Beside {
  ranges?: (RangeColumns | undefined)[];
  sides?: SideColumns[];
  currency?: Column;
}

/** Makes the single pass over the table's rows, collecting the cells of the wanted columns. */
export function scanTable(
  layout: Fields,
  values: Column[],
  settings: Settings,
  notes: string[],
  beside: Beside = {},
): Scanned {
  const { grid, body, header, time, label, fields } = layout;
  let { ranges = [], sides = [] } = beside;
  const { currency } = beside;
  let extras = [...ranges, ...sides].flatMap((each) =>
    Object.values<Column | undefined>({ ...each }).flatMap((one) => one ?? []),
  );
  if (extras.length > 0 && grid.maxRows * (values.length + extras.length) > LIMITS.cells) {
    notes.push('highs, lows and volumes left out, because the file is too large with them');
    [ranges, sides, extras] = [[], [], []];
  }
  const scan = new Scan(grid, body, header, {
    values,
    extras: currency ? [...extras, currency] : extras,
    time,
    label,
  });
  const cellsOfExtra = (extra: Column): Cells => scan.cells[values.length + extras.indexOf(extra)];
  const dates = body.dateColumn < 0 ? null : scan.dates.finish(settings.dateOrder, notes);
  return {
    table: {
      lines: scan.lines,
      dates,
      usualDecimal: findUsualDecimal(fields, body),
      skipped: scan.skipped.rows,
      notes,
      notices: scan.notices,
    },
    groups: groupRows(label, scan.rowsByLabel, dates?.instants),
    currencies: currency && scan.cells.at(-1),
    cellsOf(column) {
      const i = values.indexOf(column);
      const own = ranges.at(i);
      const sideCells = Object.fromEntries(
        Object.entries(sides.at(i) ?? {}).map(([field, extra]) => [field, cellsOfExtra(extra)]),
      );
      return { cells: scan.cells[i], rangeCells: own && mapRangeColumns(own, cellsOfExtra), sideCells };
    },
  };
}

function hasValue(cells: Cells): boolean {
  for (let row = 0; row < cells.length; row++) if (!isMissing(cells.at(row))) return true;
  return false;
}

function pickSources(
  { values, ticker }: Request,
  layout: Fields,
  { groups, cellsOf, currencies }: Scanned,
  settings: Settings,
  goal: Goal,
  behaviour: Behaviour,
): SeriesSource[] {
  let tickers: [string | undefined, Int32Array | undefined][] = groups
    ? [...groups]
    : [[undefined, undefined]];
  if (ticker !== undefined) {
    // A workbook drops a numeric ticker's leading zeros, so they are ignored in the comparison.
    const spell = (name: string): string => fold(name).replace(/^0+(?=\d+$)/, '');
    const exact = tickers.filter(([name]) => name === ticker);
    tickers =
      exact.length > 0
        ? exact
        : tickers.filter(([name]) => name !== undefined && spell(name) === spell(ticker));
    if (tickers.length === 0)
      refuseName(
        ticker,
        'column or ticker',
        [...namesOf(layout), ...(groups?.keys() ?? [])],
        settings.ticker === undefined ? 'column' : 'ticker',
      );
  }
  const isOne = values.length === 1;
  const filled = values.filter((column) => isOne || hasValue(cellsOf(column).cells));
  const sources = tickers.flatMap(([name, rows]) =>
    filled.map((column) => {
      const own = nameOf(column, isOne ? settings.name : undefined, behaviour);
      return {
        name: name && !isOne ? `${name} ${own}` : name || own,
        column: column.name,
        ...cellsOf(column),
        rows,
        currency:
          currencyInHeader(column) ?? (isCurrency(layout.grid.currency) ? layout.grid.currency : undefined),
        currencies,
      };
    }),
  );
  if (sources.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');
  if (goal === 'one' && sources.length > 1) refuseSeveral(sources.map(({ name }) => name));
  return sources;
}

/** Finds the series that the settings ask for. Each name in `columns` must select one series, whatever the goal. */
export function findSources(
  grid: Grid,
  settings: Settings,
  notes: string[],
  goal: Goal,
): { table: TableRows; sources: SeriesSource[] } {
  const layout = findFields(grid, settings, notes);
  const { fields, body } = layout;
  const behaviour = new Behaviour(
    layout,
    settings,
    settings.decimal ?? findUsualDecimal(fields, body) ?? '.',
  );
  const areChanges = !['prices', 'levels'].includes(settings.input);
  const each = settings.columns ? 'one' : goal;
  let usualColumns: Column[] | undefined;
  const usual = (): Column[] => (usualColumns ??= findValueColumns(layout, behaviour, areChanges, notes));
  const request = (column: string | undefined): Request => toRequest(column, layout, usual, settings, each);
  const split = (name: string | undefined): (string | undefined)[] =>
    settings.columns && name?.includes(',') && matchColumns(fields, name).length === 0
      ? name.split(',').map((part) => part.trim())
      : [name];
  const names = settings.columns ?? [settings.column];
  const requests = names.map((name) => split(name).map(request));
  const values = [...new Set(requests.flat().flatMap((one) => one.values))];
  const arePrices = settings.input === 'prices';
  // Find each value column's high and low by their names, or else by their behaviour.
  // Named ones are read even if `ranges` is off, because they help to judge a jump.
  const named = arePrices ? findRangeColumns(fields, values) : [];
  const ranges = named.map(
    (found, i) => found ?? (settings.ranges || settings.repair ? behaviour.rangesOf(values[i]) : undefined),
  );
  const sides = arePrices ? findSideColumns(fields, values) : [];
  // A column of currencies is used only with a single column of values, since it cannot apply to several assets.
  const currency = values.length === 1 ? findCurrencyColumn(fields) : undefined;
  const scanned = scanTable(layout, values, settings, notes, { ranges, sides, currency });
  // A ticker that contains a comma can be told from a list of tickers only after the scan has found all tickers.
  const settled = requests.flatMap((parts, i) => {
    const whole = names[i] ?? '';
    const isTicker =
      parts.length > 1 && settings.ticker === undefined && usualColumns && scanned.groups?.has(whole);
    return isTicker ? [request(whole)] : parts;
  });
  return {
    table: scanned.table,
    sources: settled.flatMap((one) => pickSources(one, layout, scanned, settings, each, behaviour)),
  };
}

function refuseSeveral(names: string[]): never {
  throw ambiguity(`The file holds several series: ${listNames(names)}.`, 'Choose one with', 'column');
}
