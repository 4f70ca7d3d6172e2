import type { DateOrder } from '@tailrisk/series';
import { type DecimalMark, type Grid, isLeftEmpty, type Row } from '@tailrisk/series/internal';
import type { BookColumns } from './columns.js';
import type { Findings } from './findings.js';
import { type Line, type Table, textAt } from './tables.js';
import type { Position } from './types.js';

/** A table with one reading of its columns. */
export interface Sheet {
  table: Table;
  columns: BookColumns;
  grid: Grid;
  decimal: DecimalMark | undefined;
  dateOrder: DateOrder | undefined;
  /** In a file with several days, the days at or after this time are ignored. */
  end: number;
  findings: Findings;
}

export interface Entry {
  row: Line;
  position: Position;
}

export function filledAt(row: Row, column: { index: number } | undefined): string | undefined {
  const text = textAt(row, column);
  return isLeftEmpty(text) ? undefined : text;
}

/** The names on a row. NA may be a ticker, so only an empty cell or dashes count as no name. */
export const namesOn = (row: Row, { names }: BookColumns): string[] =>
  names.map((column) => textAt(row, column)).filter((text) => !/^-*$/.test(text));

/** Whether the row's status says that an order was not carried out. */
export const isVoid = (row: Row, { status }: BookColumns): boolean =>
  /^(cancel|reject|expired|failed|pending|storn)/i.test(textAt(row, status));
