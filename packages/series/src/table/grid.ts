import type { Cell } from '../cells/cell.js';

export interface Row {
  /** From 1. */
  line: number;
  cells: Cell[];
}

/** A table's cells, from delimited text or a worksheet. */
export interface Grid {
  /** The first rows, from which the layout is worked out. */
  head: Row[];
  /** No fewer than the rows there are. */
  maxRows: number;
  /** Whether `head` is the whole table. */
  isComplete: boolean;
  /** Visits the rows from `head[start]` to the end. Cells may still have spaces around them. */
  visit: (start: number, visitor: (cells: Cell[], line: number) => void) => void;
  /** The last rows, where they can be had without visiting the others. */
  tail?: () => Cell[][];
  /** Whether the text stops without ending its last line. */
  endsAbruptly: boolean;
  /** Whether `line` counts rows of data, in a format that has no lines. */
  countsRows?: boolean;
  /** A worksheet has none. */
  delimiter?: string;
}

export const HEAD_ROWS = 300;

export function cellAt(cells: Cell[], index: number): Cell {
  const cell = index >= 0 && index < cells.length ? cells[index] : '';
  return typeof cell === 'string' ? cell.trim() : cell;
}

export function isBlank(cells: Cell[]): boolean {
  // DOS files end with Ctrl-Z.
  return cells.every((_, i) => ['', '\x1a'].includes(String(cellAt(cells, i))));
}

/** The number of cells up to the last filled one. */
export function filledWidth(cells: Cell[]): number {
  let width = cells.length;
  while (width > 0 && cellAt(cells, width - 1) === '') width--;
  return width;
}
