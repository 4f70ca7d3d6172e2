// Fits a table's cells to the screen: long text is wrapped, and columns that still do not fit go into another block.
import { wrap } from './text.js';

export interface TextColumn {
  label: string;
  cells: string[];
  isNumber: boolean;
}

const GAP = '  ';
/** Text is wrapped no narrower than this. */
const MIN_TEXT = 12;

const longest = (texts: string[]): number => texts.reduce((most, { length }) => Math.max(most, length), 0);
const totalOf = (widths: number[]): number =>
  widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);

export function formatRow(cells: string[], widths: number[], isNumber: boolean[]): string {
  return cells
    .map((cell, j) => (isNumber[j] ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
    .join(GAP)
    .trimEnd();
}

/** Unlike prose, a cell must keep to its width, so a long word is cut. */
export const wrapCell = (text: string, width: number): string[] =>
  text.length <= width
    ? [text]
    : wrap(text, width).flatMap((line) => line.match(new RegExp(`.{1,${width}}`, 'gu')) ?? []);

const fullWidth = ({ label, cells }: TextColumn): number => longest([label, ...cells]);

function leastWidth({ label, cells, isNumber }: TextColumn): number {
  const ofCells = longest(cells);
  return Math.max(
    Math.min(longest(label.split(' ')), MIN_TEXT),
    isNumber ? ofCells : Math.min(ofCells, MIN_TEXT),
  );
}

/** Repeatedly narrows the column with the most spare width, until the table fits. */
function chooseWidths(columns: TextColumn[], room: number): number[] {
  const widths = columns.map((column) => Math.min(fullWidth(column), room));
  const least = columns.map(leastWidth);
  while (totalOf(widths) > room) {
    const spare = widths.map((width, j) => width - least[j]);
    const most = Math.max(...spare);
    if (most <= 0) break;
    widths[spare.indexOf(most)]--;
  }
  return widths;
}

function formatBlock(columns: TextColumn[], room: number): string[] {
  const widths = chooseWidths(columns, room);
  const isNumber = columns.map((column) => column.isNumber);
  const linesOf = (cells: string[], isHeader = false): string[] => {
    const parts = cells.map((cell, j) => wrapCell(cell, widths[j]));
    const height = Math.max(...parts.map(({ length }) => length));
    return Array.from({ length: height }, (_, i) =>
      formatRow(
        parts.map((lines) => lines[isHeader ? i - height + lines.length : i] ?? ''),
        widths,
        isNumber,
      ),
    );
  };
  return [
    ...linesOf(
      columns.map(({ label }) => label),
      true,
    ),
    ...linesOf(widths.map((width) => '-'.repeat(width))),
    ...columns[0].cells.flatMap((_, i) => linesOf(columns.map(({ cells }) => cells[i]))),
  ];
}

/**
 * Returns the lines of a table. A table that is too wide is split into blocks, each of which
 * repeats the first column.
 */
export function layOut([first, ...others]: TextColumn[], room: number): string[] {
  const split = (most: number): TextColumn[][] => {
    const blocks = [[first]];
    for (const column of others) {
      const last = blocks[blocks.length - 1];
      const fits = last.length <= most && totalOf([...last, column].map(leastWidth)) <= room;
      if (fits || last.length === 1) last.push(column);
      else blocks.push([first, column]);
    }
    return blocks;
  };
  const evenly = Math.ceil(others.length / split(Infinity).length);
  return split(evenly).flatMap((block, i) => [...(i > 0 ? [''] : []), ...formatBlock(block, room)]);
}
