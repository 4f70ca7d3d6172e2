import type { Cell } from '../cells/cell.js';

export interface Row {
  /** The line of the file, counted from 1. */
  line: number;
  cells: Cell[];
}

/** A table's cells, from delimited text or a worksheet. */
export interface Grid {
  /** The first rows, from which the layout is worked out. */
  head: Row[];
  /** An upper bound on the number of rows. */
  maxRows: number;
  /** Whether `head` is the whole table. */
  isComplete: boolean;
  /** Visits the rows from `head[start]` to the end. Cells may still have spaces around them. */
  visit: (start: number, visitor: (cells: Cell[], line: number) => void) => void;
  /** The last rows, in formats that can give them without visiting all the others. */
  tail?: () => Cell[][];
  /** Whether the text's last line lacks a line break. */
  endsAbruptly: boolean;
  /** Whether `line` counts rows of data, in a format that has no lines. */
  countsRows?: boolean;
  /** The currency of the prices, if the file states it outside the table. */
  currency?: string;
  /** The named numbers at the top level of a JSON file, outside its table. */
  figures?: [name: string, value: number][];
  /** Present only for delimited text. */
  delimiter?: string;
}

export const HEAD_ROWS = 300;

/** Makes a grid from a table whose rows can be fetched by index. */
export function gridFromRows(size: number, cellsAt: (i: number) => Cell[], firstLine = 1): Grid {
  const rowAt = (_: unknown, i: number): Row => ({ line: firstLine + i, cells: cellsAt(i) });
  return {
    head: Array.from({ length: Math.min(size, HEAD_ROWS) }, rowAt),
    maxRows: size,
    isComplete: size <= HEAD_ROWS,
    endsAbruptly: false,
    visit(start, visitor) {
      for (let i = start; i < size; i++) visitor(cellsAt(i), firstLine + i);
    },
  };
}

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
