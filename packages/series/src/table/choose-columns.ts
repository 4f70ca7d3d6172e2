import { listSome, quote } from '@tailrisk/core-stats/checks';
import { fold } from '../cells/cell.js';
import { parseClock } from '../cells/date.js';
import { cellAt } from './grid.js';
import type { Column } from './header.js';
import type { Body } from './layout.js';
import { PRICE_ROLES } from './roles.js';

export const listNames = (names: string[]): string => listSome(names.map(quote), 50);

/** A column of times of day that belongs to the dates. */
export function findTimeColumn(columns: Column[], { dateColumn, rows }: Body): Column | undefined {
  return columns.find(({ index, role, labels }) => {
    if (dateColumn < 0 || index === dateColumn || (role !== 'time' && index !== dateColumn + 1)) return false;
    const cells = rows.map((row) => cellAt(row.cells, index));
    // Without a name, 170000 is a time if the days repeat and it does not.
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

/** Those with the best of the price roles that any of them has. */
export const bestPrices = (columns: Column[]): Column[] | undefined =>
  PRICE_ROLES.map((role) => columns.filter((each) => each.role === role)).find(({ length }) => length > 0);

/** The columns that answer to a name: exactly, then loosely, then by any header row, then by number. */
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
