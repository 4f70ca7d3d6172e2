// Stores a column of cells compactly. A separate string per cell takes four times the memory of a price's digits.
import type { Cell } from './cell.js';

const BLOCK_BITS = 10;
const BLOCK = 1 << BLOCK_BITS;

export interface Cells {
  readonly length: number;
  at: (row: number) => Cell;
}

export const toArray = (cells: Cells): Cell[] =>
  Array.from({ length: cells.length }, (_, row) => cells.at(row));

export const fromArray = (cells: Cell[]): Cells => ({ length: cells.length, at: (row) => cells[row] });

/** Cells are added one by one, and each full block of text cells is then joined into a single string. */
export class PackedCells implements Cells {
  length = 0;
  readonly #blocks: (Cell[] | { text: string; ends: Int32Array })[] = [];
  #open: Cell[] = [];

  push(cell: Cell): void {
    this.length++;
    if (this.#open.push(cell) < BLOCK) return;
    const cells = this.#open;
    this.#open = [];
    const ends = new Int32Array(BLOCK);
    for (let i = 0, end = 0; i < BLOCK; i++) {
      const own = cells[i];
      if (typeof own !== 'string') return void this.#blocks.push(cells);
      ends[i] = end += own.length;
    }
    this.#blocks.push({ text: cells.join(''), ends });
  }

  at(row: number): Cell {
    if (!(row >= 0 && row < this.length)) return '';
    const block = this.#blocks.at(row >> BLOCK_BITS) ?? this.#open;
    const i = row & (BLOCK - 1);
    return block instanceof Array ? block[i] : block.text.slice(i > 0 ? block.ends[i - 1] : 0, block.ends[i]);
  }
}
