// Fills in merged cells. A workbook stores a merged range's value only in its first cell.
import type { Cell } from '../cells/cell.js';
import { isNumber } from '../cells/number.js';
import { cellAt, gridFromRows } from '../table/grid.js';
import { findBody } from '../table/layout.js';
import { roleOf } from '../table/roles.js';
import { attributeOf, findTags, toColumn } from './xml.js';

/** Column and row indices, counted from 0, with both ends included. */
export type Range = [left: number, top: number, right: number, bottom: number];

export function findMerged(sheet: string): Range[] {
  return findTags(sheet, 'mergeCell').flatMap((tag): Range[] => {
    const ends = /^([A-Z]+)([1-9]\d*):([A-Z]+)(\d+)$/i.exec(attributeOf(tag, 'ref') ?? '');
    return ends
      ? [[toColumn(ends[1]) - 1, Number(ends[2]) - 1, toColumn(ends[3]) - 1, Number(ends[4]) - 1]]
      : [];
  });
}

/** Copies a merged label down to every row that it spans, and a merged heading across to every column. */
export function fillMerged(rows: Cell[][], ranges: Range[]): void {
  if (ranges.length === 0) return;
  const { head } = gridFromRows(rows.length, (i) => rows[i]);
  const { start = 0, dateColumn = -1 } = findBody(head) ?? {};
  const holdsCodes = (column: number): boolean =>
    column <= Math.max(0, dateColumn) ||
    rows.slice(0, start).some((cells) => roleOf(String(cellAt(cells, column))) === 'ticker');
  for (const [left, top, right, bottom] of ranges) {
    const value = cellAt(rows.at(top) ?? [], left);
    if (value === '') continue;
    // A merged amount is not copied down, because it counts once however many rows it spans.
    if (!isNumber(value) || holdsCodes(left))
      for (let i = top + 1; i <= bottom && rows.at(i)?.[left] === ''; i++) rows[i][left] = value;
    // A heading that also spans the date column is a title, and is not copied across.
    if (top < start && dateColumn >= 0 && left > dateColumn)
      for (let j = left + 1; j <= right && rows[top][j] === ''; j++) rows[top][j] = value;
  }
}
