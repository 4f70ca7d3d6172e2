// Lays out named columns of equal length, from JSON or Parquet, as the rows that a CSV export would have.
import { RiskError } from '@tailrisk/core-stats';
import type { Cell } from '../cells/cell.js';
import { checkLimit } from '../limits.js';
import { type Grid, gridFromRows } from '../table/grid.js';
import { splitTuple } from './tuple.js';

export interface FrameColumn {
  /** Empty if the file gives the column no name. */
  name: string;
  cellAt: (row: number) => Cell;
}

export function checkSize(rows: number, columns: number): void {
  checkLimit(columns, 'columns', 'The number of columns');
  checkLimit(rows, 'rows', 'The number of rows');
  checkLimit(rows * columns, 'cells', 'The number of values');
}

export function toCell(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'number')
    return Number.isFinite(value) ? value : Number.isNaN(value) ? '' : String(value);
  if (typeof value === 'boolean') return String(value);
  // A list or an object becomes "[…]". As an empty cell it would pass for a missing price.
  return value === null || value === undefined ? '' : '[…]';
}

/**
 * One header row for each level of names such as ('Close', 'AAPL').
 * The date column's name gets a row below them, as in a CSV from pandas.
 */
function headerRows(names: string[]): Cell[][] {
  if (names.every((name) => name === '')) return [];
  const levels = names.map((name) => (splitTuple(name) ?? [name]).filter(Boolean));
  const depth = Math.max(...levels.map(({ length }) => length));
  if (depth === 1) return [levels.map((level) => level.at(0) ?? '')];
  const isIndex = levels.map((level, i) => i === 0 && level.length < 2);
  const rows = Array.from({ length: depth }, (_, row) =>
    levels.map((level, i) => (isIndex[i] ? '' : (level.at(row) ?? ''))),
  );
  return isIndex[0] ? [...rows, levels.map((level, i) => (i === 0 ? (level.at(0) ?? '') : ''))] : rows;
}

export function gridFromFrame(columns: FrameColumn[], rows: number): Grid {
  if (rows === 0 || columns.length === 0) throw new RiskError('NO_DATA', 'The table is empty.');
  const header = headerRows(columns.map(({ name }) => name));
  const cellsAt = (i: number): Cell[] =>
    i < header.length ? header[i] : columns.map(({ cellAt }) => cellAt(i - header.length));
  // The header is not a row of the file, so the numbering gives the first row of data the number 1.
  return { ...gridFromRows(header.length + rows, cellsAt, 1 - header.length), countsRows: true };
}
