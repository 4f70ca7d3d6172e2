import { formatCell, type Table } from '@tailrisk/report';
import { escapeControls, printLines, wrap } from './text.js';

export function formatRow(cells: string[], widths: number[], isNumber: boolean[]): string {
  return cells
    .map((cell, j) => (isNumber[j] ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
    .join('  ')
    .trimEnd();
}

function formatTable({ title, columns, rows, note }: Table): string[] {
  const text = [
    columns.map(({ label }) => label),
    ...rows.map((row) => row.map((cell, j) => formatCell(cell, columns[j].format))),
  ];
  const cells = text.map((row) => row.map(escapeControls));
  const widths = columns.map((_, j) => cells.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const isNumber = columns.map(({ format }) => format !== undefined);
  return [title, ...cells.map((row) => formatRow(row, widths, isNumber)), ...(note ? wrap(note) : [])];
}

/** Each paragraph of the heading starts a new line. */
export function printTables(heading: string | string[], tables: Table[]): void {
  printLines([
    ...[heading].flat().flatMap((paragraph) => wrap(paragraph)),
    ...tables.flatMap((table) => ['', ...formatTable(table)]),
  ]);
}
