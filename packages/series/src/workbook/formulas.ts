// Handles formulas with no saved value. Programs that write workbooks seldom calculate the formulas in them.
import type { Cell } from '../cells/cell.js';
import { lineError } from '../refusals.js';
import { cellAt, gridFromRows } from '../table/grid.js';
import { readHeader } from '../table/header.js';
import { findBody, splitDate } from '../table/layout.js';
import { isGenericPrice } from '../table/roles.js';

/** The placeholder for a formula with no saved value. It is quoted in the error if its column is read. */
export const UNSAVED = 'a formula to recalculate';

/** In a table without dates, only the label tells a total from a position. */
const TOTAL = /^(grand |sub-?)?(totals?|sum(me|a)?|gesamt|razem):?$/i;

export const replaceUnsaved = (cells: Cell[], by: Cell): Cell[] =>
  cells.map((cell) => (cell === UNSAVED ? by : cell));

/**
 * Refuses the sheet if its data may depend on a formula with no saved value.
 * Such formulas in titles and totals are replaced by empty cells.
 */
export function settleFormulas(rows: Cell[][]): void {
  if (!rows.some((cells) => cells.includes(UNSAVED))) return;
  const { head } = gridFromRows(rows.length, (i) => replaceUnsaved(rows[i], ''));
  const body = findBody(head);
  const header = body && readHeader(head, body, 'prices');
  const columns = body && body.dateColumn >= 0 && header ? header.columns : [];
  const hasPrices = columns.some(({ name, content }) => content === 'numbers' && isGenericPrice(name));
  // If the sheet has dates and a close, columns of changes or averages are not read, so their formulas are harmless.
  const spare = columns.flatMap(({ index, role }) =>
    hasPrices && index !== body?.dateColumn && ['return', 'other', 'unknown'].includes(role) ? index : [],
  );
  const isData = (cells: Cell[], i: number): boolean => {
    if (!body) return true;
    if (i <= (header?.rows.at(-1) ?? -1)) return false;
    if (body.dateColumn < 0) return !cells.some((cell) => TOTAL.test(String(cell)));
    const date = cellAt(cells, body.dateColumn);
    return date === UNSAVED || splitDate(date, body) !== undefined;
  };
  rows.forEach((cells, i) => {
    if (!isData(cells, i)) rows[i] = replaceUnsaved(cells, '');
    else if (cells.some((cell, index) => cell === UNSAVED && !spare.includes(index)))
      throw lineError(
        'MALFORMED_ROW',
        i + 1,
        'a formula has no saved value.',
        'Open the workbook in Excel or LibreOffice, recalculate it and save it.',
      );
  });
}
