// Detects stray quotation marks. Such a mark merges the following rows into one cell, which a CSV parser cannot
// tell from a long note.
import type { RiskError } from '@tailrisk/core-stats';
import { splitWrittenDate } from '../cells/date.js';
import { isNumber } from '../cells/number.js';
import { lineError } from '../refusals.js';
import { filledWidth } from './grid.js';

export const isFigure = (cell: string): boolean =>
  isNumber(cell.trim()) || splitWrittenDate(cell.trim()) !== undefined;

/** Whether two or more lines inside a parsed row would each be a row of the table if the quotes were removed. */
export function swallowsRows(cells: string[], delimiter: string): boolean {
  if (!cells.some((cell) => cell.includes('\n'))) return false;
  const key = cells.findIndex(isFigure);
  const width = Math.max(2, filledWidth(cells));
  // Prose has a space after its commas. If the table has none, a number after such a space is part of a note.
  const isKey = (field: string): boolean =>
    isFigure(field) && (!field.startsWith(' ') || cells[key].startsWith(' '));
  const rows = cells
    .map((cell) => (cell.includes('\n') ? cell : cell.replaceAll(delimiter, '')))
    .join(delimiter)
    .split('\n')
    .map((line) => line.split(delimiter))
    .filter((fields) => fields.length >= width && (key < 0 ? fields.some(isFigure) : isKey(fields[key])));
  return rows.length > 1;
}

export const unclosedQuote = (line: number): RiskError =>
  lineError(
    'MALFORMED_ROW',
    line,
    'a quotation mark is never closed in its row, so rows run together or the file is cut short.',
    'Correct it.',
  );
