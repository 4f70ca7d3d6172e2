import type { Cell } from './cell.js';
import type { DecimalMark } from './number.js';

const EXPONENTS: Record<string, string> = { k: 'e3', m: 'e6', bn: 'e9', bp: 'e-2%' };

/**
 * Converts notations found in reports but not in price files: infinity, "$ -" for zero, yes and
 * no, 10D, 1.2k and 25 bp.
 */
export function toPlainCell(cell: Cell): Cell {
  if (typeof cell === 'number') return cell;
  if (/^[-+]?inf(inity)?$/i.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  if (/^(\p{Sc}\s*-|-\s*\p{Sc}|no?|false)$/iu.test(cell)) return 0;
  if (/^(y|yes|true)$/i.test(cell)) return 1;
  return cell
    .replace(/(?<=^\d+)[ -]?d(ays?)?$/i, '')
    .replace(
      /(?<=\d)(?<!,\d{3}) ?(k|m|bn|bp)[mns]?(?=\)?$)/i,
      (_, unit: string) => EXPONENTS[unit.toLowerCase()],
    );
}

/**
 * Infers the decimal mark of amounts: whole ones such as 812 among many such as 8,692 show that the
 * separator groups thousands.
 */
export function findMarkOfAmounts(cells: Cell[]): DecimalMark | undefined {
  const numbers = cells.map((cell) => String(cell).replace(/[^\d.,]/g, ''));
  if (!numbers.some((digits) => /^[1-9]\d\d?$/.test(digits))) return undefined;
  const countOf = (pattern: RegExp): number => numbers.filter((digits) => pattern.test(digits)).length;
  if (countOf(/[.,](\d\d?|\d{4,})$|^0[.,]/) > 0) return undefined;
  return countOf(/,/) >= 20 ? '.' : countOf(/\./) >= 20 ? ',' : undefined;
}
