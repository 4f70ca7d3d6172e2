// What each column of a table holds, judged from its header and a sample of its cells.
import {
  type DecimalMark,
  fold,
  isLeftEmpty,
  isNumber,
  parseOrNaN,
  type Row,
  splitDay,
} from '@tailrisk/series/internal';
import { mode } from 'd3-array';
import { actionOf, readFlag } from './actions.js';
import { PENCE } from './amounts.js';
import { isCurrencyText } from './currencies.js';
import { isGrouping, type Role, roleByHeader } from './headers.js';
import { hasNumber, type Line, type Table, textAt } from './tables.js';

export interface BookColumn {
  index: number;
  label: string;
  role: Role | undefined;
  holds: 'numbers' | 'dates' | 'text' | 'nothing';
  /** The filled cells of the sample. */
  cells: string[];
}

const SAMPLE_ROWS = 400;
const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;
const DATE_WORD = /date|datum|fecha|\b(data|day|dt|time|as of|\w*tag)\b/;

/** At most `size` of the items, evenly spread. */
export function spread<Item>(items: Item[], size: number): Item[] {
  const step = Math.max(1, items.length / size);
  return Array.from({ length: Math.min(size, items.length) }, (_, i) => items[Math.floor(i * step)]);
}

/** A sample of the rows of data. If most rows have the same width, the others may be shifted and are left out. */
export function sampleOf({ rows }: Table): Line[] {
  const sample = spread(rows, SAMPLE_ROWS).filter((row) => !row.isMarkedTotal && hasNumber(row));
  const usual = mode(sample, ({ cells }) => cells.length);
  const regular = sample.filter(({ cells }) => cells.length === usual);
  return regular.length > 2 && 3 * regular.length > 2 * sample.length ? regular : sample;
}

/** A cell's number, or NaN. It never throws, so it is safe for inspecting a table before reading it. */
export function numberAt(
  row: Row,
  column: { index: number } | undefined,
  decimal: DecimalMark = '.',
): number {
  const cell = column && row.cells.at(column.index);
  if (cell === undefined || cell === '') return NaN;
  return typeof cell === 'number' ? cell : parseOrNaN(cell.trim().replace(PENCE, ''), decimal);
}

export const isWrittenDay = (text: string): boolean => !isNumber(text) && splitDay(text) !== undefined;

function contentOf(label: string, cells: string[]): BookColumn['holds'] {
  const mostly = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length >= cells.length;
  if (cells.length === 0) return 'nothing';
  const isCalledDate = DATE_WORD.test(fold(label)) && !/gain|change|value|price/i.test(label);
  if (mostly((cell) => isWrittenDay(cell) || (isCalledDate && splitDay(cell) !== undefined))) return 'dates';
  return mostly((cell) => isNumber(cell.replace(PENCE, ''))) ? 'numbers' : 'text';
}

/**
 * Whether a column says buy or sell, or long or short.
 * Some headers are ruled out, because a tax "Term" may also say Long or Short, and an analyst's rating Buy or Sell.
 */
function holdsSides({ label, role, cells }: BookColumn, isDated: boolean): boolean {
  if (role === 'aside' && !/\b(trans\w*|order|trade|activity|position)\b/.test(fold(label))) return false;
  if ((label !== '' && isGrouping(label)) || /recommend|analyst|consensus|signal|opinion|view/i.test(label))
    return false;
  if (/^[BL]S$/.test([...new Set(cells)].sort().join(''))) return true;
  const sides = cells.filter(
    (cell) => cell.length > 1 && cell.split(' ').length <= 3 && /^(add|take)$/.test(actionOf(cell) ?? ''),
  );
  return sides.length === cells.length || (isDated && 5 * sides.length >= cells.length);
}

/** Corrects a column's role from its cells, which count for more than a vague header such as Type, Position or FX. */
function roleByCells(column: BookColumn, isDated: boolean): Role | undefined {
  const { role, holds, cells, label } = column;
  if (holds === 'nothing' || role === 'symbol' || role === 'underlying' || role === 'right') return role;
  if (role === 'short' || role === 'long')
    return holds === 'numbers' || cells.some((cell) => readFlag(cell) !== undefined) ? role : undefined;
  // A column of dates loses most roles that its header suggests: "Price date" is not a price.
  if (holds === 'dates') return role === 'expiry' || role === 'name' ? role : undefined;
  if (holds === 'numbers') return role;
  if ((role !== 'name' || /^(position|holding)/i.test(label)) && holdsSides(column, isDated)) return 'side';
  if (cells.some((cell) => /^summary$/i.test(cell)) && cells.every((cell) => /^(summary|lot)$/i.test(cell)))
    return 'detail';
  // In Spanish, "valor" also means a security.
  if (role === 'value' && /^valor(es)?$/i.test(label) && !cells.some((cell) => /\d/.test(cell.slice(0, 2))))
    return 'name';
  if (role === undefined && 2 * cells.filter((cell) => ISIN.test(cell)).length >= cells.length) return 'name';
  const couldBeCurrency = role !== 'name' && role !== 'aside' && role !== 'valueCurrency';
  if (couldBeCurrency && (label !== '' || column.index > 0) && cells.every(isCurrencyText)) return 'currency';
  return role;
}

export function profileColumns(table: Table, sample: Row[]): BookColumn[] {
  const columns = table.labels.map((label, index): BookColumn => {
    const cells = sample.map((row) => textAt(row, { index })).filter((cell) => !isLeftEmpty(cell));
    return {
      index,
      label,
      cells,
      holds: contentOf(label, cells),
      role: roleByHeader(label, cells.some(isNumber)),
    };
  });
  const isDated = columns.some(({ holds, role }) => holds === 'dates' && role !== 'expiry');
  return columns.map((column) => ({ ...column, role: roleByCells(column, isDated) }));
}
