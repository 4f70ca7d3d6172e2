// Which rows of a book hold positions.
import { RiskError } from '@tailrisk/core-stats';
import {
  cellAt,
  filledWidth,
  type Grid,
  isLeftEmpty,
  isNumber,
  type Row,
  unwrap,
} from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { type BookColumn, type BookColumns, rowsUnder } from './columns.js';

const TOTAL = /^((grand|sub|account|portfolio|net)[ -]?)?(totals?|sum|summe|gesamt|razem|suma)( value)?:?$/i;

export const textAt = ({ cells }: Row, column: BookColumn | undefined): string =>
  unwrap(String(cellAt(cells, column?.index ?? -1)));

export function readRows(grid: Grid): Row[] {
  // Line by line where possible, so that a stray quote in a title cannot swallow the table.
  const rows = [...grid.head];
  if (!grid.isComplete) {
    rows.pop();
    grid.visit(rows.length, (cells, line) => rows.push({ cells, line }));
  }
  // Without dates, the reader has no reason to split at spaces, or to split a lone header.
  if (rows.some(({ cells }) => cells.length > 1)) return rows;
  return rows.map(({ cells, line }) => ({
    line,
    cells: String(cellAt(cells, 0)).split(/\s*[,;|\t]\s*(?=\p{L})|\s+/u),
  }));
}

/** The rows that hold a position. Totals, headings and notes are named in `notes`. */
export function choosePositions(
  rows: Row[],
  columns: BookColumns,
  notes: string[],
): { kept: Row[]; headings: Row[] } {
  const { names, quantity, value } = columns;
  const header = rows[columns.row].cells.join();
  const width = rows[columns.row].cells.length;
  const skipped: number[] = [];
  const body = rowsUnder(rows, columns.row).filter((row) => textAt(row, columns.detail) !== 'Lot');
  const headings: Row[] = [];
  // A company may be called Total too, but its quantity is not the sum of the others'.
  const quantityOf = (row: Row): number => Number(textAt(row, quantity).replace(/[^\d.-]/g, '')) || 0;
  const all = sum(body, quantityOf);
  const isSum = (amount: number): boolean => Math.abs(all - 2 * amount) <= 1e-9 * Math.abs(all);
  const kept = body.filter((row) => {
    const filled = row.cells.map((cell) => String(cell).trim()).filter((cell) => !isLeftEmpty(cell));
    if (filled.length === 0) return false;
    const hasQuantity = [quantity, columns.short, columns.terms.face].some((column) =>
      isNumber(textAt(row, column)),
    );
    const isNameless = names.every((column) => isLeftEmpty(textAt(row, column)));
    const isTotal = filled.some((cell) => TOTAL.test(cell)) && (!hasQuantity || isSum(quantityOf(row)));
    const isHeading = filled.length === 1 && !hasQuantity && !isNumber(textAt(row, value));
    const isSkipped = isTotal || isHeading || (isNameless && !hasQuantity) || row.cells.join() === header;
    if (isHeading && !isTotal) headings.push(row);
    if (isSkipped) skipped.push(row.line);
    else if (filledWidth(row.cells) > width) {
      throw new RiskError(
        'MALFORMED_ROW',
        `Line ${row.line} has ${filledWidth(row.cells)} fields where the header has ${width}.`,
        {
          line: row.line,
          remedy: { advice: 'Put quotes around any number or name that holds the delimiter.' },
        },
      );
    }
    return !isSkipped;
  });
  if (skipped.length > 0) notes.push(`no position on line ${skipped.join(', ')}`);
  if (kept.length === 0) throw new RiskError('NO_DATA', 'The book has a header, and no positions.');
  return { kept, headings };
}
