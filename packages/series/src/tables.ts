// Reads a grid's columns of numbers side by side: as one table, or one per desk or ticker if the table is long.
import { RiskError } from '@tailrisk/core-stats';
import { assembleTable } from './assemble-table.js';
import { isMissing } from './cells/cell.js';
import { isNumber } from './cells/number.js';
import { findMarkOfAmounts, toPlainCell } from './cells/report-cell.js';
import type { Settings } from './options.js';
import { fromArray, toArray } from './cells/packed-cells.js';
import { refuseName, scanTable } from './sources.js';
import { type Fields, findFields } from './table/fields.js';
import { cellAt, type Grid } from './table/grid.js';
import { countDates, findGroups, matchGroups } from './table/groups.js';
import type { NumberTable } from './types.js';

/**
 * A column's labels in each row from the header down to the data.
 * A label in an upper row also covers the empty cells to its right, as a merged cell does.
 */
function labelsAbove({ head }: Grid, { body, header }: Fields, column: number): string[] {
  const index = column - header.shift;
  const rows = head.slice(header.rows.at(0) ?? Math.max(0, body.start - 1), body.start);
  return rows.flatMap(({ cells }, i) => {
    const spans = index > 0 && rows.slice(i + 1).some((row) => cellAt(row.cells, index) !== '');
    const label = cells.slice(spans ? 1 : index, index + 1).findLast((cell) => cell !== '');
    return label === undefined ? [] : String(label);
  });
}

export function findTables(original: Grid, settings: Settings, notes: string[]): NumberTable[] {
  const layout = findFields(original, settings, notes, 'anything');
  const { grid, label, fields } = layout;
  const columns = label && !fields.includes(label) ? [label, ...fields] : fields;
  const { table, cellsOf } = scanTable(layout, columns, settings, notes);
  const filled = columns.map((column) => ({ ...column, cells: toArray(cellsOf(column).cells) }));
  const sources = fields.flatMap((column) => {
    const written = filled[columns.indexOf(column)].cells;
    const cells = written.map(toPlainCell);
    const present = cells.filter((cell) => !isMissing(cell));
    const isNumeric = column.content === 'numbers' || 2 * present.filter(isNumber).length > present.length;
    const labels = labelsAbove(grid, layout, column.index);
    const isMultipliedOut = written.some((cell) => /\d ?[kmb][mn]?\)?$/i.test(String(cell)));
    return isNumeric ? { name: column.name, column: column.name, cells, labels, isMultipliedOut } : [];
  });
  if (sources.length === 0) throw new RiskError('NO_DATA', 'No column holds numbers.');
  table.usualDecimal ??= sources.map(({ cells }) => findMarkOfAmounts(cells)).find(Boolean);

  const { ticker } = settings;
  const all = findGroups(filled, table.dates?.instants, ticker !== undefined);
  const chosen = ticker === undefined ? all : matchGroups(all, ticker);
  if (ticker !== undefined && chosen.length === 0)
    refuseName(
      ticker,
      'ticker',
      all.map(({ keys }) => keys.join(' ')),
      'ticker',
    );
  const instants = settings.duplicates ? undefined : table.dates?.instants;
  // This is refused without suggesting `duplicates`, because keeping the first row of each date would mix the desks.
  if (
    instants &&
    chosen.some((group) => group.rows.length > 20 && countDates(group, instants) < 0.6 * group.rows.length)
  )
    throw new RiskError('DUPLICATE_DATE', 'Most dates have several rows, and no column tells them apart.', {
      remedy: { advice: 'Add a column that names each row’s desk or model, or remove the repeats.' },
    });
  const titles = grid.head.slice(0, layout.header.rows.at(-1) ?? 0).map(({ cells }) => cells.join(' '));
  return chosen.map(({ keys, rows }) => {
    const own = sources.map((source) => ({ ...source, cells: fromArray(source.cells), rows }));
    return { ...assembleTable(own, table, settings), keys, titles };
  });
}
