// Splits a file into its tables, and each table into sections under their headings.
import { cellAt, fold, type Grid, isLeftEmpty, isNumber, type Row, unwrap } from '@tailrisk/series/internal';
import { greatest, groups } from 'd3-array';
import { isBookHeader } from './headers.js';

export interface Line extends Row {
  /** The last heading above this line. */
  section: string;
  /** Whether the file itself marks this line as something other than data, such as a total. */
  isMarkedTotal?: boolean;
}

/** All the rows under one header, wherever in the file that header recurs. */
export interface Table {
  header: Row;
  /** The header's cells. In a table that `isMarked`, the first two are empty. */
  labels: string[];
  title: string;
  rows: Line[];
  /** The lines with one cell of text. */
  headings: Row[];
  /** Whether each row starts with its table's name and its kind, as in Interactive Brokers' statements. */
  isMarked: boolean;
}

export const textAt = ({ cells }: Row, column: { index: number } | undefined): string =>
  column ? unwrap(String(cellAt(cells, column.index))) : '';

export const filledCells = ({ cells }: Row): string[] =>
  cells.map((cell) => unwrap(String(cell))).filter((cell) => !isLeftEmpty(cell));

export const hasNumber = ({ cells }: Row): boolean => cells.some((_, i) => isNumber(cellAt(cells, i)));

export function readRows(grid: Grid): Row[] {
  // The named numbers beside a JSON table have no lines, so they get the line numbers just before the header.
  const figures = (grid.figures ?? []).map(([name, value], i, all) => ({
    line: grid.head[0].line + i - all.length,
    cells: [fold(name), value],
  }));
  // `grid.head` was parsed line by line, so using it first keeps a stray quote in a title from swallowing the table.
  const rows: Row[] = [...grid.head];
  if (!grid.isComplete) {
    rows.pop();
    grid.visit(rows.length, (cells, line) => rows.push({ cells, line }));
  }
  // If no delimiter was detected, split here. Without dates, the delimiter detection has no evidence for spaces,
  // or for a file with only a header.
  if (rows.some(({ cells }) => cells.length > 1)) return figures.length > 0 ? [...figures, ...rows] : rows;
  return rows.map(({ cells, line }) => ({
    line,
    cells: String(cellAt(cells, 0)).split(/\s*[,;|\t]\s*(?=\p{L})|\s+/u),
  }));
}

function createTable(header: Row, title: string, isMarked = false): Table {
  const labels = header.cells.map((_, index) => (isMarked && index < 2 ? '' : textAt(header, { index })));
  return { header, labels, title, rows: [], headings: [], isMarked };
}

const keyOf = ({ labels }: Table): string => labels.join('\n').trimEnd();

/** Finds the column that marks each row as Header or Data, in any language, and the word that it uses for a header. */
function findMarker(rows: Row[]): { index: number; word: string } | undefined {
  for (const index of [1, 0]) {
    const header = rows.find((row) => /^header$/i.test(textAt(row, { index })));
    if (header && !hasNumber(header)) return { index, word: textAt(header, { index }) };
  }
  const word = textAt(rows[0], { index: 1 });
  const named = groups(rows, ({ cells }) => cells[0]).map(([, own]) => own);
  const isTable = ([first, ...rest]: Row[]): boolean =>
    textAt(first, { index: 1 }) === word && !hasNumber(first) && rest.length > 0;
  return named.length > 1 && word !== '' && named.every(isTable) ? { index: 1, word } : undefined;
}

function splitMarked(rows: Row[], marker: { index: number; word: string }): Table[] {
  const tables: Table[] = [];
  const open = new Map<string, { table: Table; data?: string }>();
  for (const row of rows) {
    const [kind, section] = [marker.index, 1 - marker.index].map((index) => textAt(row, { index }));
    const current = open.get(section);
    if (kind === marker.word) {
      tables.push(createTable(row, section, true));
      open.set(section, { table: tables[tables.length - 1] });
    } else if (current) {
      current.data ??= /total/i.test(kind) ? undefined : kind;
      const cells = row.cells.map((cell, i) => (i < 2 ? '' : cell));
      current.table.rows.push({ line: row.line, cells, section, isMarkedTotal: kind !== current.data });
    }
  }
  return tables;
}

/**
 * Whether a row without numbers is the header of a new table, and not a damaged row. A damaged row has text in
 * place of one number. A header has text in place of several, or follows a blank line or a heading.
 */
function startsTable(
  row: Row,
  next: Row | undefined,
  current: Table | undefined,
  isAfterBreak: boolean,
): boolean {
  if (isBookHeader(row.cells.map(String))) return true;
  if (!next || !hasNumber(next)) return false;
  const last = current?.rows.findLast(hasNumber);
  if (!last) return !current || !isBookHeader(current.labels);
  const replaced = last.cells.filter(
    (_, i) => isNumber(cellAt(last.cells, i)) && !isLeftEmpty(cellAt(row.cells, i)),
  ).length;
  return isAfterBreak || replaced > 1 || row.cells.length > last.cells.length + 1;
}

function splitPlain(rows: Row[]): Table[] {
  const tables: Table[] = [];
  const wide = rows.filter((row) => hasNumber(row) || filledCells(row).length > 1);
  let [section, place, lastLine] = ['', 0, 0];
  let headings: Row[] = [];
  for (const row of rows) {
    const current = tables.at(-1);
    if (row !== wide[place]) {
      headings.push(row);
      section = filledCells(row)[0];
      continue;
    }
    place++;
    if (!hasNumber(row) && startsTable(row, wide.at(place), current, row.line > lastLine + 1)) {
      if (headings.length === 0) section = '';
      tables.push(createTable(row, section));
    } else current?.rows.push({ line: row.line, cells: row.cells, section });
    current?.headings.push(...headings);
    [headings, lastLine] = [[], row.line];
  }
  tables.at(-1)?.headings.push(...headings);
  return tables;
}

export function splitTables(all: Row[]): Table[] {
  const rows = all.filter(({ cells }) => cells.some((_, i) => !isLeftEmpty(cellAt(cells, i))));
  const marker = rows.length > 0 ? findMarker(rows) : undefined;
  return groups(marker ? splitMarked(rows, marker) : splitPlain(rows), keyOf).map(([, parts]) => ({
    ...parts[0],
    rows: parts.flatMap(({ rows: own }) => own),
    headings: parts.flatMap(({ headings }) => headings),
  }));
}

/** The row to quote in the error for a file that has no table of positions. */
export const likeliestHeader = (tables: Table[], rows: Row[]): Row =>
  greatest(tables, (table) => table.rows.length)?.header ??
  greatest(rows, ({ cells }) => cells.length) ?? { line: 1, cells: [] };
