// From a grid to the series that it holds, not yet parsed.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/internal';
import type { SeriesSource, TableRows } from './assemble.js';
import { fold, isMissing } from './cells/cell.js';
import { type DecimalMark, splitNumber } from './cells/number.js';
import { LIMITS } from './limits.js';
import type { Settings } from './options.js';
import {
  findLabelColumn,
  findTimeColumn,
  findValueColumns,
  listNames,
  matchColumns,
} from './table/choose-columns.js';
import { cellAt, type Grid } from './table/grid.js';
import { type Column, type Header, readHeader } from './table/header.js';
import { type Body, findBody } from './table/layout.js';
import { findRangeColumns, mapRangeColumns } from './table/range-columns.js';
import { isGenericPrice, PRICE_ROLES, roleOf } from './table/roles.js';
import { Scan } from './table/scan.js';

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

/** Each label's rows. A column that is not called a ticker counts only if the same moments recur across it. */
function groupRows(
  label: Column | undefined,
  labels: string[],
  instants: Float64Array | undefined,
): Map<string, number[]> | undefined {
  if (!label) return undefined;
  if (label.role !== 'ticker' && (!instants || new Set(instants).size > 0.8 * instants.length))
    return undefined;
  const groups = new Map<string, number[]>();
  labels.forEach((name, row) => groups.get(name)?.push(row) ?? groups.set(name, [row]));
  return groups;
}

function nameOf(column: Column, fallback: string | undefined): string {
  if (column.labels.length === 0) return fallback ?? column.name;
  if (!PRICE_ROLES.includes(column.role)) return column.name;
  const asset = column.labels.find((label) => roleOf(label) === 'unknown');
  return (column.labels.some(isGenericPrice) ? (asset ?? fallback) : undefined) ?? column.name;
}

function refuseName(wanted: string, kind: string, names: string[]): never {
  throw new RiskError(
    'COLUMN_NOT_FOUND',
    `There is no ${kind} ${quote(wanted)}. The file has ${listNames(names)}.`,
  );
}

interface Fields {
  body: Body;
  header: Header;
  time: Column | undefined;
  label: Column | undefined;
  /** The columns that could hold values. */
  fields: Column[];
}

export function findFields(grid: Grid, notes: string[]): Fields {
  const body = findBody(grid.head);
  if (!body)
    throw new RiskError(
      'NO_DATA',
      `No rows of numbers were found up to line ${grid.head.at(-1)?.line ?? 1}: the prices are missing, or are all text.`,
    );
  const header = readHeader(grid.head, body);
  const time = findTimeColumn(header.columns, body);
  const others = header.columns.filter((column) => column.index !== body.dateColumn && column !== time);
  const unreadDates = others.find(({ role, content }) => role === 'date' && content !== 'nothing');
  // Rising numbers, such as 1, 2, 3, at least give the order.
  const days = body.rows.map(({ cells }) => Number(cellAt(cells, unreadDates?.index ?? -1)));
  if (
    body.dateColumn < 0 &&
    unreadDates &&
    others.length > 1 &&
    !days.every((day, i) => day > (days[i - 1] ?? -Infinity))
  ) {
    const { line, cells } = body.rows[0];
    throw new RiskError(
      'INVALID_DATE',
      `Line ${line}: ${quote(cellAt(cells, unreadDates.index))} is not a date in a known form. Write it as 2020-03-16.`,
    );
  }
  if (body.dateColumn < 0) notes.push('no dates; rows are taken to be oldest first');
  if (body.numericDates === 'epoch' || body.numericDates === 'spreadsheet serial')
    notes.push(`dates read as ${body.numericDates} numbers`);
  const label = findLabelColumn(others);
  const fields = others.filter((column) => column !== label || column.role !== 'ticker');
  return { body, header, time, label, fields };
}

/** One series, every series, or every column of numbers whatever its name. */
export type Goal = 'one' | 'all' | 'columns';

/** If one series is wanted, a table of several is refused before its body is read, where that can be seen. */
export function findSources(
  grid: Grid,
  settings: Settings,
  notes: string[],
  goal: Goal,
): { table: TableRows; sources: SeriesSource[] } {
  const { body, header, time, label, fields } = findFields(grid, notes);
  const named = settings.column === undefined ? [] : matchColumns(fields, settings.column);
  const ticker = settings.ticker ?? (named.length === 0 ? settings.column : undefined);
  const fieldNames = fields
    .filter(({ content, labels }) => content !== 'nothing' || labels.length > 0)
    .map(({ name }) => name);
  if (settings.column !== undefined && named.length === 0 && (!label || settings.ticker !== undefined))
    refuseName(settings.column, 'column', fieldNames);

  const chosen = goal === 'columns' ? fields.filter(({ content }) => content !== 'text') : named;
  const values =
    chosen.length > 0 ? chosen : findValueColumns(fields, body, grid.isComplete, settings, notes);
  const filled = values.filter(({ content }) => content !== 'nothing');
  if (goal === 'one' && filled.length > 1 && ticker === undefined)
    refuseSeveral(values.map(({ name }) => name));
  const wantsRanges = goal !== 'columns' && settings.input === 'prices' && settings.ranges;
  let ranges = wantsRanges ? findRangeColumns(fields, values) : [];
  let extras = ranges.flatMap((each) =>
    Object.values<Column | undefined>({ ...each }).flatMap((one) => one ?? []),
  );
  if (extras.length > 0 && grid.maxRows * (values.length + extras.length) > LIMITS.cells) {
    notes.push('highs and lows left out, because the file is too large with them');
    [ranges, extras] = [[], []];
  }
  const scan = new Scan(grid, body, header, { values, extras, time, label });
  const rangeCells = ranges.map(
    (each) => each && mapRangeColumns(each, (column) => scan.cells[values.length + extras.indexOf(column)]),
  );
  const dates = body.dateColumn < 0 ? null : scan.dates.finish(settings.dateOrder, notes);
  const table = {
    lines: scan.lines,
    dates,
    usualDecimal: findUsualDecimal(fields, body),
    skipped: scan.skipped.rows,
    notes,
    warnings: scan.warnings,
  };

  const groups = groupRows(label, scan.labels, dates?.instants);
  let tickers: [string | undefined, number[] | undefined][] = groups ? [...groups] : [[undefined, undefined]];
  if (ticker !== undefined) {
    const exact = tickers.filter(([name]) => name === ticker);
    tickers =
      exact.length > 0
        ? exact
        : tickers.filter(([name]) => name !== undefined && fold(name) === fold(ticker));
    if (tickers.length === 0)
      refuseName(ticker, 'column or ticker', [...fieldNames, ...(groups?.keys() ?? [])]);
  }
  const hasValues = (i: number): boolean => values.length === 1 || !scan.cells[i].every(isMissing);
  const sources = tickers.flatMap(([name, rows]) =>
    values.flatMap((column, i) => {
      const own = values.length > 1 ? nameOf(column, undefined) : nameOf(column, settings.name);
      return hasValues(i)
        ? [
            {
              name: name && values.length > 1 ? `${name} ${own}` : name || own,
              column: column.name,
              cells: scan.cells[i],
              rangeCells: rangeCells.at(i),
              rows,
            },
          ]
        : [];
    }),
  );
  if (sources.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');
  if (goal === 'one' && sources.length > 1) refuseSeveral(sources.map(({ name }) => name));
  return { table, sources };
}

function refuseSeveral(names: string[]): never {
  throw new RiskError(
    'AMBIGUOUS_COLUMN',
    `The file holds several series: ${listNames(names)}. Choose one with --column.`,
  );
}
