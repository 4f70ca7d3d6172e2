// Joins a date that is spread over several columns: year, month and day in any order, or year and month.
import { bySetting } from '@tailrisk/core-stats/checks';
import { type Cell, fold } from '../cells/cell.js';
import { monthOf } from '../cells/months.js';
import { lineError } from '../refusals.js';
import type { DateOrder } from '../types.js';
import { cellAt, type Grid, type Row } from './grid.js';
import { type Body, DATE_COLUMNS, findNumbers } from './layout.js';

interface DateColumns {
  year: number;
  month: number;
  day: number | undefined;
}

const toWhole = (cell: Cell): number => (/^\d{1,4}(\.0+)?$/.test(String(cell)) ? Number(cell) : NaN);
const isMonthName = (cell: Cell): boolean =>
  /^[\p{L}\p{M}]+\.?$/u.test(String(cell)) && monthOf(String(cell)) > 0;

/** How often a column differs from the row before. */
const countChanges = (rows: Row[], index: number): number =>
  rows.filter(({ cells }, i) => i > 0 && cellAt(cells, index) !== cellAt(rows[i - 1].cells, index)).length;

/** Decides which of two columns that never exceed 12 is the month. The day changes more often than the month. */
function findMonth(
  [first, second]: number[],
  year: number,
  rows: Row[],
  nameOf: (index: number) => string,
  order: DateOrder | undefined,
): number {
  if (order) return order === 'dmy' ? second : first;
  const changes = [first, second].map((index) => countChanges(rows, index));
  const isDayLike = (index: number): boolean => /^(d|dd|days?|dzien|tag|jour|dia)$/.test(nameOf(index));
  if (isDayLike(first) !== isDayLike(second)) return isDayLike(first) ? second : first;
  // If one column is constant while the year changes, the rows are monthly and the constant column is the day.
  if (Math.min(...changes) === 0 && countChanges(rows, year) > 0) return changes[0] > 0 ? first : second;
  if (Math.min(...changes) > 0 && changes[0] !== changes[1]) return changes[0] < changes[1] ? first : second;
  if (year < first) return first;
  const problem = `columns ${first + 1} and ${second + 1} could be day and month either way round.`;
  const remedy = bySetting('Say which with', 'dateOrder', 'dmy', 'mdy');
  throw lineError('AMBIGUOUS_DATE', rows[0].line, problem, remedy);
}

function findDateColumns(
  head: Row[],
  { start, rows }: Body,
  order: DateOrder | undefined,
): DateColumns | undefined {
  const nameOf = (index: number): string => fold(String(cellAt(head.at(start - 1)?.cells ?? [], index)));
  const width = Math.min(DATE_COLUMNS, rows[0].cells.length);
  const holds = (test: (cell: Cell) => boolean): number[] =>
    [...Array(width).keys()].filter(
      (index) => rows.filter(({ cells }) => test(cellAt(cells, index))).length >= 0.9 * rows.length,
    );
  const between = (low: number, high: number): number[] =>
    holds((cell) => toWhole(cell) >= low && toWhole(cell) <= high);
  const isSlow = (index: number): boolean => countChanges(rows, index) <= Math.max(1, rows.length / 3);
  const isShortYear = (index: number): boolean => /^(y|yy|yr|year)$/.test(nameOf(index));
  const year = between(1600, 2643).find(isSlow) ?? between(0, 99).find(isShortYear);
  if (year === undefined) return undefined;
  // The parts of a date are in neighbouring columns.
  const near = (columns: number[]): number[] =>
    columns
      .filter((index) => index !== year && Math.abs(index - year) <= 3)
      .sort((a, b) => Math.abs(a - year) - Math.abs(b - year));
  const [small, days] = [near(between(1, 12)), near(between(1, 31))];
  const isQuarter = (index: number): boolean =>
    countChanges(rows, year) > 1 &&
    rows.every(({ cells }) => !(toWhole(cellAt(cells, index)) > 4)) &&
    countChanges(rows, index) > 0;
  const sureDay = days.find((index) => !small.includes(index));
  let month = near(holds(isMonthName)).at(0);
  if (month === undefined && sureDay === undefined && small.length > 1) {
    const pair = small.slice(0, 2).sort((a, b) => a - b);
    month = findMonth(pair, year, rows, nameOf, order);
    return { year, month, day: pair.find((index) => index !== month) };
  }
  // Other small columns must not be taken for the month: a quarter has a lower maximum, and a weekday
  // changes as often as the day.
  const reach = (index: number): number =>
    Math.max(...rows.map(({ cells }) => toWhole(cellAt(cells, index)) || 0));
  const slow = small.filter(
    (index) => sureDay === undefined || 2 * countChanges(rows, index) <= rows.length || small.length === 1,
  );
  month ??= slow.sort((a, b) => reach(b) - reach(a)).at(0);
  if (month === undefined || (sureDay === undefined && isQuarter(month))) return undefined;
  const day = sureDay ?? days.find((index) => index !== month);
  return width > (day === undefined ? 2 : 3) ? { year, month, day } : undefined;
}

function joinRow(cells: Cell[], { year, month, day }: DateColumns, isHeader: boolean): Cell[] {
  const [y, m, d] = [year, month, day].map((index) =>
    index === undefined ? '1' : String(cellAt(cells, index)).replace(/\.0+$/, ''),
  );
  const joined = cells.map((cell, index) => (index === month || index === day ? '' : cell));
  if (isHeader || !/^\d/.test(y + m)) return joined;
  // A two-digit year stands for 1969 to 2068.
  const fullYear = /^\d\d?$/.test(y) ? 1969 + ((Number(y) + 31) % 100) : y;
  joined[year] = /^\d/.test(m) ? `${fullYear}-${m}-${d}` : `${d} ${m} ${fullYear}`;
  return joined;
}

/** The grid with the parts of each date written as one, in the year's column. Undefined if it has no such parts. */
export function joinSplitDates(grid: Grid, order: DateOrder | undefined, notes: string[]): Grid | undefined {
  const body = findNumbers(grid.head);
  const columns = body && findDateColumns(grid.head, body, order);
  if (!columns) return undefined;
  const { year, month, day } = columns;
  notes.push(
    `dates read from columns ${year + 1} (year)${day === undefined ? ' and' : ','} ${month + 1} (month)` +
      (day === undefined ? '' : ` and ${day + 1} (day)`),
  );
  const join = ({ line, cells }: Row): Row => ({
    line,
    cells: joinRow(cells, columns, line < body.rows[0].line),
  });
  const { tail } = grid;
  return {
    ...grid,
    head: grid.head.map(join),
    tail: tail && (() => tail().map((cells) => joinRow(cells, columns, false))),
    visit(start, visitor) {
      grid.visit(start, (cells, line) => {
        visitor(joinRow(cells, columns, false), line);
      });
    },
  };
}
