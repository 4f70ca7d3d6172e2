import { inPeriod } from '@tailrisk/analysis/internal';
import { checkResult } from '@tailrisk/core-stats/checks';

export interface Column {
  label: string;
  /**
   * How to show a number; a column without a format is text. A number gives the decimals. `p` is for a p-value and
   * `money` for money. `significant` shows six significant figures, and `amount` at least four at any size.
   * `quantity` shows four decimals, or none for a whole number.
   */
  format?: number | 'p' | 'money' | 'significant' | 'amount' | 'quantity';
}

/** Null is a figure that is not available. */
export type TableCell = string | number | null;

/** One table for every medium: the terminal, the page and CSV. */
export interface Table {
  title: string;
  columns: Column[];
  rows: TableCell[][];
  note?: string;
  /** The same table with one number per cell, for a workbook. Present if some cell holds a figure with its interval. */
  apart?: Table;
}

const grouped = (value: number, digits: number): string =>
  value.toFixed(digits).replace(/\B(?=(\d{3})+(?!\d))(?<!\.\d*)/g, ',');

function formatAmount(value: number): string {
  if (value === 0) return '0';
  const power = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(4)))));
  return power < -5 || power > 11 ? value.toExponential(3) : grouped(value, Math.max(0, 3 - power));
}

/** Formats a cell for display. The result is the same in every locale. */
export function formatCell(cell: TableCell, format?: Column['format']): string {
  if (typeof cell === 'string') return cell;
  if (cell === null || Number.isNaN(cell)) return 'n/a';
  if (!Number.isFinite(cell)) return cell > 0 ? 'infinite' : '-infinite';
  if (format === 'p') return cell < 0.001 ? '<0.001' : cell.toFixed(3);
  if (format === 'money') return grouped(cell, Math.abs(cell) < 1000 ? 2 : 0);
  if (format === 'quantity') return grouped(cell, Number.isInteger(cell) ? 0 : 4);
  if (format === 'amount') return formatAmount(cell);
  if (format === 'significant' && Math.abs(cell) >= 1e6)
    return Math.abs(cell) < 1e12 ? grouped(Number(cell.toPrecision(6)), 0) : cell.toExponential(5);
  if (typeof format === 'number') return grouped(cell, format).replace(/^-(?=[0.]+$)/, '');
  return String(format ? Number(cell.toPrecision(6)) : cell);
}

/** Formats a fraction as a percentage: 0.995 becomes 99.5%. */
export function formatLevel(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

function toField(cell: TableCell): string {
  if (typeof cell !== 'string') return Number.isNaN(cell) ? '' : String(cell ?? '');
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return text !== cell || /[",\r\n\uFEFF]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** CSV with numbers in full. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(table: Pick<Table, 'columns' | 'rows'>, options: { header?: boolean } = {}): string {
  const { columns, rows } = checkResult(table, 'table', 'a function for tables', 'rows');
  const lines = options.header === false ? rows : [columns.map(({ label }) => label), ...rows];
  return `${lines.map((line) => line.map(toField).join()).join('\n')}\n`;
}

export type Field<Row> = [
  label: string,
  format: Column['format'],
  value: (row: Row) => TableCell | undefined,
];

/**
 * Builds a table from a list of records and each column's label, format and value. A field
 * that is false is left out.
 */
export function tabulate<Row>(
  title: string,
  records: readonly Row[],
  given: (Field<Row> | false)[],
  note?: string,
): Table {
  const fields = given.filter((field) => field !== false);
  return {
    title,
    columns: fields.map(([label, format]) => ({ label, format })),
    rows: records.map((record) => fields.map(([, , value]) => value(record) ?? null)),
    note,
  };
}

export const tableInPeriod = (table: Table, period: string | undefined): Table => ({
  ...table,
  title: inPeriod(table.title, period),
  note: table.note && inPeriod(table.note, period),
});

export const atLevel = <Row extends { level: number }>(rows: Row[], level: number): Row[] =>
  rows.filter((row) => row.level === level);
