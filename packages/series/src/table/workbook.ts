import { RiskError } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { orDamaged } from '../bytes/damaged.js';
import type { Bytes } from '../bytes/bytes.js';
import type { Cell } from '../cells/cell.js';
import { ambiguity } from '../refusals.js';
import { formatTime } from '../time.js';
import { type Grid, gridFromRows } from './grid.js';
import { findBody } from './layout.js';

function toCell(value: unknown): Cell {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  // A serial's fraction of a day is only good to the second.
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? 'invalid date'
      : formatTime(Math.round(value.getTime() / 1000) * 1000);
  return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
}

/** The named sheet, or the one that holds a table. */
export async function gridFromWorkbook(
  bytes: Bytes,
  wanted: string | undefined,
  notes: string[],
): Promise<Grid> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const workbook = await orDamaged('.xlsx file', () => readWorkbook(bytes.buffer));
  const sheets = workbook.map(({ sheet, data }: { sheet: string; data?: unknown[][] }) => {
    // A sheet that is only a chart has no data at all.
    const rows = data ?? [];
    const grid = gridFromRows(rows.length, (i) => rows[i].map(toCell));
    const body = findBody(grid.head);
    return { name: sheet, grid, size: body ? body.rows.length * (body.dateColumn >= 0 ? 1 : 0.01) : 0 };
  });
  const largest = Math.max(...sheets.map(({ size }) => size));
  const candidates = sheets.filter(({ name, size }) =>
    wanted === undefined ? size > largest / 10 : name === wanted,
  );
  if (candidates.length === 1) {
    if (sheets.length > 1) notes.push(`sheet ${quote(candidates[0].name)}`);
    return candidates[0].grid;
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
