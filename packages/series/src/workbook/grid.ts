import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import type { Bytes } from '../bytes/bytes.js';
import { orDamaged } from '../bytes/damaged.js';
import { ambiguity } from '../refusals.js';
import { type Grid, gridFromRows } from '../table/grid.js';
import { readHeader } from '../table/header.js';
import { findBody } from '../table/layout.js';
import { writeSerial } from './formats.js';
import { replaceUnsaved, settleFormulas } from './formulas.js';
import { readSheets, type Sheet } from './sheets.js';

function measure({ rows }: Sheet): { size: number; isTable: boolean } {
  // Unsaved formulas count as numbers here, so that a sheet of formulas is not passed over for another sheet.
  const { head } = gridFromRows(rows.length, (i) => replaceUnsaved(rows[i], 1));
  const body = findBody(head);
  if (!body) return { size: 0, isTable: false };
  return {
    size: body.rows.length * (body.dateColumn >= 0 ? 1 : 0.01),
    // A cover sheet may have a number on it, so a table needs two rows of numbers or a header.
    isTable: body.rows.length > 1 || readHeader(head, body, 'anything').rows.length > 0,
  };
}

/** The sheets with the largest tables. Hidden sheets count only if no visible sheet has a table. */
function findCandidates(sheets: Sheet[]): Sheet[] {
  const all = sheets.map((sheet) => ({ ...sheet, ...measure(sheet) }));
  const visible = all.filter(({ isHidden }) => !isHidden);
  const pool = visible.some(({ isTable }) => isTable) ? visible : all;
  const largest = Math.max(...pool.map(({ size }) => size));
  return pool.filter(({ size }) => size > largest / 10);
}

function toGrid({ rows, is1904 }: Sheet): Grid {
  settleFormulas(rows);
  const grid = gridFromRows(rows.length, (i) => rows[i]);
  const body = is1904 ? findBody(grid.head) : undefined;
  // In a workbook that counts from 1904, serial dates with no date format would be misread as counted from 1900.
  if (body?.numericDates === 'spreadsheet serial')
    for (const cells of rows) {
      const serial = cells[body.dateColumn];
      if (typeof serial === 'number' && serial >= 10_000)
        cells[body.dateColumn] = writeSerial(serial, true) ?? serial;
    }
  return grid;
}

/** The named sheet, or the one that holds a table. */
export async function gridFromWorkbook(
  bytes: Bytes,
  wanted: string | undefined,
  notes: string[],
): Promise<Grid> {
  const sheets = await orDamaged('.xlsx file', () => readSheets(bytes));
  const candidates =
    wanted === undefined ? findCandidates(sheets) : sheets.filter(({ name }) => name === wanted);
  if (candidates.length === 1) {
    const [{ name, isHidden }] = candidates;
    if (sheets.length > 1 || isHidden)
      notes.push(`sheet ${quote(name)}${isHidden ? ', which is hidden' : ''}`);
    return toGrid(candidates[0]);
  }
  const names = (candidates.length > 0 ? candidates : sheets).map(({ name }) => quote(name)).join(', ');
  if (candidates.length > 1)
    throw ambiguity(`Several sheets hold a table: ${names}.`, 'Choose one with', 'sheet');
  throw new RiskError(
    'NO_DATA',
    `No sheet ${wanted === undefined ? 'holds a table of numbers' : `is called ${quote(wanted)}`}. The sheets are ${names}.`,
    wanted === undefined ? {} : { remedy: bySetting('Choose one with', 'sheet') },
  );
}
