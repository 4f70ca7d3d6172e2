import { RiskError } from '@tailrisk/core-stats';
import { bySetting, checkOptions, quote } from '@tailrisk/core-stats/internal';
import type { FileContent, ReadOptions } from '@tailrisk/series';
import {
  type Cell,
  cellAt,
  type DecimalMark,
  filledWidth,
  type Grid,
  isMissing,
  isNumber,
  openGrid,
  parseNumbers,
  type Row,
  settle,
  splitNumber,
  unwrap,
} from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { type BookColumn, type BookColumns, findBookColumns } from './columns.js';
import type { Book, Position } from './types.js';

const TOTAL = /^((grand|sub|account|portfolio|net)[ -]?)?(totals?|sum|summe|gesamt|razem|suma)( value)?:?$/i;
const SHORT = /^(s|short|sell|sold)$/i;
const LONG = /^(l|long|b|buy|bought|)$/i;

const textAt = ({ cells }: Row, column: BookColumn | undefined): string =>
  unwrap(String(cellAt(cells, column?.index ?? -1)));

function readRows(grid: Grid): Row[] {
  // Line by line where possible, so that a stray quote in a title cannot swallow the table.
  const rows = [...grid.head];
  if (!grid.isComplete) {
    rows.pop();
    grid.visit(rows.length, (cells, line) => rows.push({ cells, line }));
  }
  // Without dates, the reader has no reason to split at spaces, or to split a lone header.
  if (rows.some(({ cells }) => cells.length > 1)) return rows;
  return rows.map(({ cells, line }) => ({
    line,
    cells: String(cellAt(cells, 0)).split(/\s*[,;|\t]\s*(?=\p{L})|\s+/u),
  }));
}

/** A quantity of 1.000 may be one or a thousand. Any other number in the book, or its delimiter, can tell. */
function chooseDecimal(rows: Row[], grid: Grid, given: DecimalMark | undefined): DecimalMark | undefined {
  const marks = new Set(
    rows.flatMap(({ cells }) => cells.map((cell) => splitNumber(String(cell).trim())?.mark)),
  );
  const proven = (['.', ','] as const).filter((mark) => marks.has(mark));
  if (proven.length === 1 && grid.delimiter !== undefined) return proven[0];
  return given ?? (proven.length === 0 && grid.delimiter === ',' ? '.' : undefined);
}

/** Each cell may have a currency sign of its own. */
function readAmounts(
  rows: Row[],
  column: BookColumn | undefined,
  decimal: DecimalMark | undefined,
  grid: Grid,
): { amount?: number; sign?: string }[] {
  if (!column) return rows.map(() => ({}));
  const cells = rows.map((row) => cellAt(row.cells, column.index));
  const parts = cells.map((cell) => (typeof cell === 'string' ? splitNumber(cell) : undefined));
  const refuse = (i: number, problem: string): never => {
    const { line } = rows[i];
    throw new RiskError(
      parts[i]?.mark === 'unclear' ? 'AMBIGUOUS_NUMBER' : 'INVALID_NUMBER',
      `Line ${line}: ${quote(cells[i])} in column ${quote(column.label)} ${problem}`,
      {
        line,
        remedy:
          parts[i]?.mark === 'unclear'
            ? bySetting('Name the decimal mark with', 'decimal', '.', ',')
            : { advice: 'Correct it.' },
      },
    );
  };
  const bare = cells.map((cell, i): Cell => {
    const part = parts[i];
    if (!part)
      return isNumber(cell) || isMissing(unwrap(String(cell))) ? cell : refuse(i, 'is not a number.');
    if (part.unit === '%') refuse(i, 'is a percentage, not an amount.');
    if (part.mark === 'unclear' && !decimal && grid.delimiter === ';')
      refuse(i, 'could have a thousands separator or a decimal mark.');
    return (part.sign < 0 ? '-' : '') + part.digits;
  });
  const lines = rows.map(({ line }) => line);
  const { values } = parseNumbers(bare, {
    column: column.label,
    lines,
    decimal,
    usualDecimal: undefined,
    missing: [],
  });
  return Array.from(values, (amount, i) =>
    Number.isNaN(amount) ? {} : { amount, sign: parts[i]?.unit || undefined },
  );
}

function signOf(row: Row, { side }: BookColumns): (amount: number | undefined) => number | undefined {
  const text = textAt(row, side);
  if (SHORT.test(text)) return (amount) => amount && -Math.abs(amount);
  if (LONG.test(text) || isMissing(text)) return (amount) => amount;
  throw new RiskError('MALFORMED_ROW', `Line ${row.line}: ${quote(text)} is neither long nor short.`, {
    line: row.line,
  });
}

/** The rows that hold a position. Totals, headings and notes are named in `notes`. */
function choosePositions(rows: Row[], columns: BookColumns, notes: string[]): Row[] {
  const { names, quantity, value } = columns;
  const header = rows[columns.row].cells.join();
  const width = rows[columns.row].cells.length;
  const skipped: number[] = [];
  const body = rows.slice(columns.row + 1);
  // A company may be called Total too, but its quantity is not the sum of the others'.
  const quantityOf = (row: Row): number => Number(textAt(row, quantity).replace(/[^\d.-]/g, '')) || 0;
  const all = sum(body, quantityOf);
  const isSum = (amount: number): boolean => Math.abs(all - 2 * amount) <= 1e-9 * Math.abs(all);
  const kept = body.filter((row) => {
    const filled = row.cells.map((cell) => String(cell).trim()).filter((cell) => !isMissing(cell));
    if (filled.length === 0) return false;
    const hasQuantity = isNumber(textAt(row, quantity));
    const isNameless = names.every((column) => isMissing(textAt(row, column)));
    const isTotal = filled.some((cell) => TOTAL.test(cell)) && (!hasQuantity || isSum(quantityOf(row)));
    const isHeading = filled.length === 1 && !hasQuantity && !isNumber(textAt(row, value));
    const isSkipped = isTotal || isHeading || (isNameless && !hasQuantity) || row.cells.join() === header;
    if (isSkipped) skipped.push(row.line);
    else if (filledWidth(row.cells) > width) {
      throw new RiskError(
        'MALFORMED_ROW',
        `Line ${row.line} has ${filledWidth(row.cells)} fields where the header has ${width}.`,
        {
          line: row.line,
          remedy: { advice: 'Put quotes around any number or name that holds the delimiter.' },
        },
      );
    }
    return !isSkipped;
  });
  if (skipped.length > 0) notes.push(`no position on line ${skipped.join(', ')}`);
  if (kept.length === 0) throw new RiskError('NO_DATA', 'The book has a header, and no positions.');
  return kept;
}

/**
 * Reads what is held, from a table in any form that `readSeries` takes. It needs a name and a quantity or a value,
 * and may have a currency, under the usual headers.
 * @example analyze(series, { book: await readBook(bytes), base: 'EUR' });
 */
export async function readBook(
  content: FileContent,
  options: Pick<ReadOptions, 'decimal' | 'encoding' | 'sheet'> = {},
): Promise<Book> {
  const notes: string[] = [];
  const grid = await openGrid(
    content,
    settle(checkOptions(options, ['decimal', 'encoding', 'sheet'])),
    notes,
  );
  const all = readRows(grid);
  const columns = findBookColumns(all);
  const rows = choosePositions(all, columns, notes);
  const decimal = chooseDecimal(rows, grid, options.decimal);
  const [quantities, values] = [columns.quantity, columns.value].map((column) =>
    readAmounts(rows, column, decimal, grid),
  );
  const hasPrices = rows.every(
    (row) => isNumber(textAt(row, columns.price)) || isMissing(textAt(row, columns.price)),
  );
  const prices = readAmounts(rows, hasPrices ? columns.price : undefined, decimal, grid);
  const positions = rows.map((row, i): Position => {
    const [name = '', ...otherNames] = columns.names
      .map((column) => textAt(row, column))
      .filter((text) => !/^-*$/.test(text));
    const signed = signOf(row, columns);
    const stated = textAt(row, columns.currency);
    const valueCurrency = columns.valueCurrency ?? values[i].sign;
    return {
      name,
      otherNames,
      quantity: signed(quantities[i].amount),
      value: signed(values[i].amount),
      currency: isMissing(stated) ? (prices[i].sign ?? quantities[i].sign ?? values[i].sign) : stated,
      valueCurrency,
      price: prices[i].amount,
      line: row.line,
    };
  });
  const used = [columns.names[0], columns.quantity ?? columns.value, columns.currency, columns.side];
  return {
    positions,
    notes: [`columns ${used.flatMap((column) => (column ? quote(column.label) : [])).join(', ')}`, ...notes],
  };
}
