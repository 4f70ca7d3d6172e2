// Works out from a table's first rows where its data starts and which column holds the dates.
import { type Cell, isMissing } from '../cells/cell.js';
import { type DateParts, splitWrittenDate } from '../cells/date.js';
import {
  detectNumericDates,
  type EpochColumn,
  type NumericDateKind,
  splitNumericDate,
} from '../cells/numeric-date.js';
import { isNumber } from '../cells/number.js';
import { cellAt, isBlank, type Row } from './grid.js';
import { roleOf } from './roles.js';

/** Dates are looked for only in this many columns from the left. */
export const DATE_COLUMNS = 30;

export interface Body {
  /** The first data row's index in the head. */
  start: number;
  /** The head's data rows. */
  rows: Row[];
  /** -1 if there are no dates. */
  dateColumn: number;
  numericDates?: NumericDateKind;
}

export function splitDate(
  cell: Cell,
  { numericDates }: Pick<Body, 'numericDates'>,
  epoch?: EpochColumn,
): DateParts | undefined {
  return (numericDates && splitNumericDate(cell, numericDates, epoch)) ?? splitWrittenDate(cell);
}

const hasNumberBeside = ({ cells }: Row, column: number): boolean =>
  cells.some((cell, i) => i !== column && isNumber(cell));

function isCalled(head: Row[], start: number, column: number, roles: string[]): boolean {
  return head
    .slice(Math.max(0, start - 5), start)
    .some(({ cells }) => roles.includes(roleOf(String(cellAt(cells, column)))));
}

function bodyWithDates(head: Row[], dateColumn: number, numericDates?: NumericDateKind): Body | undefined {
  const dated = new Set(head.filter(({ cells }) => splitDate(cellAt(cells, dateColumn), { numericDates })));
  if (dated.size === 0) return undefined;
  const isDated = (row: Row): boolean => dated.has(row);
  const isData = (row: Row): boolean => isDated(row) && hasNumberBeside(row, dateColumn);
  // A line such as "2024-05-01, 250 rows" above the header looks like data, and is skipped.
  // A header repeated below real data is not mistaken for this case, because its first copy is found first.
  const header = head.findIndex(
    ({ cells }) => roleOf(String(cellAt(cells, dateColumn))) === 'date' && cells.length > 1,
  );
  const isPreamble =
    header > 0 && head.slice(0, header).filter(isData).length === 1 && head.slice(header).some(isData);
  let start = head.findIndex((row, i) => isData(row) && !(isPreamble && i < header));
  if (start < 0) {
    // A column may begin with hundreds of missing values.
    start = head.findIndex((row) => isDated(row) && row.cells.length > 1);
    if (start < 0 || head.slice(start).filter(isDated).length < 200) return undefined;
  }
  while (start > 0 && isDated(head[start - 1]) && head[start - 1].cells.length > 1) start--;
  return { start, rows: head.slice(start).filter(isDated), dateColumn, numericDates };
}

function findWrittenDates(head: Row[]): Body | undefined {
  const width = head.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const bodies = Array.from(
    { length: Math.min(width, DATE_COLUMNS) },
    (_, column) => bodyWithDates(head, column) ?? [],
  ).flat();
  const variety = ({ rows, dateColumn }: Body): number =>
    new Set(rows.map(({ cells }) => cells[dateColumn])).size;
  const most = Math.max(...bodies.map(variety));
  const full = bodies.filter((body) => variety(body) > most / 2);
  return full.find(({ start, dateColumn }) => isCalled(head, start, dateColumn, ['date'])) ?? full.at(0);
}

/** Numbers are dates if their header says so or, failing that, if they are whole and run in one direction. */
function findNumericDates(head: Row[], numeric: Body): Body | undefined {
  // A line of text may start a second table, whose dates are of another kind.
  const interruption = head
    .slice(numeric.start + 2)
    .find(({ cells }) => !isBlank(cells) && !cells.some(isNumber));
  const rows = numeric.rows.filter(({ line }) => line < (interruption?.line ?? Infinity));
  for (let column = 0; column < DATE_COLUMNS; column++) {
    const cells = rows.map((row) => cellAt(row.cells, column));
    const kind = detectNumericDates(cells);
    const body = kind && bodyWithDates(head, column, kind);
    if (!body) continue;
    if (isCalled(head, body.start, column, ['date', 'time'])) return body;
    const values = body.rows.map((row) => Number(row.cells[column]));
    const turns = values.filter(
      (value, i) => i > 1 && (value - values[i - 1]) * (values[i - 1] - values[i - 2]) < 0,
    ).length;
    const isLong = kind === 'compact' || kind === 'compact year-last';
    const mayFollowCode = isLong || (values.length >= 20 && kind !== 'year');
    const isFirstNumber = numeric.rows[0].cells
      .slice(0, column)
      .every((cell) => !isNumber(cell) || (mayFollowCode && /^\d+$/.test(String(cell))));
    const isNamedOtherwise =
      isCalled(head, body.start, column, ['adjusted', 'close', 'last', 'price']) ||
      (kind !== 'compact' && values.length < 3);
    // A ticker such as 600030 looks like a date but does not change. The dates are then in a later column.
    const moves = values.length < 3 || new Set(values).size > (isLong ? 0 : values.length / 20);
    if (
      isFirstNumber &&
      !isNamedOtherwise &&
      moves &&
      values.every(Number.isInteger) &&
      turns <= values.length / 20
    )
      return body;
  }
  return undefined;
}

export function findNumbers(head: Row[]): Body | undefined {
  const countNumbers = ({ cells }: Row): number => cells.filter(isNumber).length;
  const countTexts = (row: Row): number =>
    row.cells.filter((cell) => !isMissing(cell)).length - countNumbers(row);
  const rows = head.filter((row) => countNumbers(row) > 0);
  if (rows.length === 0) return undefined;
  const usualTexts = rows.map(countTexts).sort((a, b) => a - b)[Math.floor((rows.length - 1) / 2)];
  let start = head.findIndex((row) => countNumbers(row) > 0 && countTexts(row) <= usualTexts);
  while (start > 0 && !isBlank(head[start - 1].cells) && head[start - 1].cells.every(isMissing)) start--;
  return { start, rows: rows.filter(({ line }) => line >= head[start].line), dateColumn: -1 };
}

/** Undefined if the rows hold no numbers. */
export function findBody(head: Row[]): Body | undefined {
  const numeric = findNumbers(head);
  const written = findWrittenDates(head);
  if (written && written.rows.length >= (numeric?.rows.length ?? 0) / 4) return written;
  return numeric && (findNumericDates(head, numeric) ?? numeric);
}
