import { listSome, quote } from '@tailrisk/core-stats/checks';
import { fold } from '../cells/cell.js';
import { parseClock } from '../cells/date.js';
import { cellAt } from './grid.js';
import type { Column } from './header.js';
import type { Body } from './layout.js';
import { PRICE_ROLES } from './roles.js';

export const listNames = (names: string[]): string => listSome(names.map(quote), 50);

/** Finds the column that holds the times of day for the date column, if there is one. */
export function findTimeColumn(columns: Column[], { dateColumn, rows }: Body): Column | undefined {
  return columns.find(({ index, role, labels }) => {
    if (dateColumn < 0 || index === dateColumn || (role !== 'time' && index !== dateColumn + 1)) return false;
    const cells = rows.map((row) => cellAt(row.cells, index));
    // In an unnamed column, a number such as 170000 is a time if the dates repeat while the number varies.
    const mayBeCompact =
      labels.length === 0 &&
      new Set(rows.map((row) => row.cells[dateColumn])).size <= rows.length / 2 &&
      new Set(cells).size > Math.min(rows.length / 2, 5);
    return cells.every(
      (cell) =>
        (role === 'time' || String(cell).includes(':') || (mayBeCompact && /^\d{6}$/.test(String(cell)))) &&
        /^(\d{1,6}$|0?\.\d|\d\d?:|1899-12-3)/.test(String(cell)) &&
        parseClock(cell) >= 0,
    );
  });
}

/** The columns with the best price role that any column has, in the order of PRICE_ROLES. */
export const bestPrices = (columns: Column[]): Column[] | undefined =>
  PRICE_ROLES.map((role) => columns.filter((each) => each.role === role)).find(({ length }) => length > 0);

/** The columns that match a name. It tries the exact name, a loose spelling, any header row, then a column number. */
export function matchColumns(columns: Column[], wanted: string, takesNumbers = true): Column[] {
  const loosely = (text: string): boolean =>
    fold(text) !== '' && fold(text).replaceAll(' ', '') === fold(wanted).replaceAll(' ', '');
  const tests = [
    ({ name }: Column) => name === wanted,
    ({ name }: Column) => loosely(name),
    ({ labels }: Column) => labels.some(loosely),
    ({ index }: Column) => takesNumbers && String(index + 1) === wanted,
  ];
  const matches = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? [];
  return bestPrices(matches) ?? matches;
}
