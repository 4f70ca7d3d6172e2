// From a grid to its columns of numbers side by side: one table, or one for each desk or ticker of a long one.
import { RiskError } from '@tailrisk/core-stats';
import { assembleTable } from './assemble.js';
import { type Cell, fold, isMissing } from './cells/cell.js';
import { isNumber } from './cells/number.js';
import type { Settings } from './options.js';
import { refuseName, scanTable } from './sources.js';
import { type Fields, findFields } from './table/fields.js';
import { cellAt, type Grid } from './table/grid.js';
import type { NumberTable } from './types.js';

const EXPONENTS: Record<string, string> = { k: 'e3', m: 'e6', bn: 'e9', bp: 'e-2%' };

/** What reports write and price files do not: infinity, "$ -" for zero, 1.2k and 25 bp. */
function toPlainCell(cell: Cell): Cell {
  if (typeof cell === 'number') return cell;
  if (/^[-+]?inf(inity)?$/i.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  if (/^(\p{Sc}\s*-|-\s*\p{Sc})$/u.test(cell)) return 0;
  return cell.replace(
    /(?<=\d)(?<!,\d{3}) ?(k|m|bn|bp)[mns]?(?=\)?$)/i,
    (_, unit: string) => EXPONENTS[unit.toLowerCase()],
  );
}

/** A column's cell in each row from the header to the data. An upper cell reaches over the empty ones after it. */
function labelsAbove({ head }: Grid, { body, header }: Fields, index: number): string[] {
  const rows = head.slice(header.rows.at(0) ?? Math.max(0, body.start - 1), body.start);
  return rows.flatMap(({ cells }, i) => {
    const spans = rows.slice(i + 1).some((row) => cellAt(row.cells, index) !== '');
    const label = cells.slice(spans ? 1 : index, index + 1).findLast((cell) => cell !== '');
    return label === undefined ? [] : String(label);
  });
}

/** The fewest columns that tell one date's rows apart; the earlier of two that do. */
function findKeys(columns: Cell[][], instants: Float64Array): Cell[][] {
  const count = (keys: Cell[][]): number =>
    new Set(Array.from(instants, (time, row) => [time, ...keys.map((cells) => cells[row])].join())).size;
  const dates = count([]);
  if (dates > 0.8 * instants.length) return [];
  // A key's values recur from date to date, as amounts do not.
  const candidates = columns.filter(
    (cells) => new Set(cells).size <= Math.min((3 * instants.length) / dates, instants.length / 2),
  );
  const enough = 0.98 * count(candidates);
  return candidates.reduceRight((keys, key) => {
    const others = keys.filter((each) => each !== key);
    return count(others) >= enough ? others : keys;
  }, candidates);
}

export function findTables(grid: Grid, settings: Settings, notes: string[]): NumberTable[] {
  const layout = findFields(grid, notes, /(\d|one|ten).?day/i);
  const { label, fields } = layout;
  const ticker = label?.role === 'ticker' ? [label] : [];
  const { table, cellsOf } = scanTable(grid, layout, [...fields, ...ticker], settings, notes, false);
  const sources = fields.flatMap((column) => {
    const cells = cellsOf(column).cells.map(toPlainCell);
    const filled = cells.filter((cell) => !isMissing(cell));
    const isNumeric = column.content === 'numbers' || 2 * filled.filter(isNumber).length > filled.length;
    const labels = labelsAbove(grid, layout, column.index);
    return isNumeric ? { name: column.name, column: column.name, cells, labels } : [];
  });
  if (sources.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');

  const textFirst = fields.toSorted((a, b) => Number(b.content === 'text') - Number(a.content === 'text'));
  const candidates = [...ticker, ...textFirst].map((column) => cellsOf(column).cells);
  const found = table.dates ? findKeys(candidates, table.dates.instants) : [];
  const named =
    label && (ticker.length > 0 || (!table.dates && /desk|book|portfolio|model/i.test(label.name)));
  const keyColumns = [...new Set([...(named ? [cellsOf(label).cells] : []), ...found])];
  const groups = new Map<string, { keys: string[]; rows: number[] }>();
  table.lines.forEach((_, row) => {
    const keys = keyColumns.map((cells) => String(cells[row]));
    if (!groups.get(keys.join())?.rows.push(row)) groups.set(keys.join(), { keys, rows: [row] });
  });

  const all = [...groups.values()];
  const { ticker: wanted } = settings;
  const exact = all.filter(({ keys }) => wanted === undefined || [keys.join(' '), ...keys].includes(wanted));
  const chosen =
    exact.length > 0 ? exact : all.filter(({ keys }) => keys.map(fold).includes(fold(wanted ?? '')));
  if (chosen.length === 0)
    refuseName(
      wanted ?? '',
      'ticker',
      all.map(({ keys }) => keys.join(' ')),
      'ticker',
    );
  return chosen.map(({ keys, rows }) => ({
    ...assembleTable(
      sources.map((source) => ({ ...source, rows })),
      table,
      settings,
    ),
    keys,
  }));
}
