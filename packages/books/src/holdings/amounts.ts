import { bySetting, quote } from '@tailrisk/core-stats/checks';
import {
  type Cell,
  cellAt,
  type DecimalMark,
  type Grid,
  isLeftEmpty,
  isNumber,
  lineError,
  parseNumbers,
  type Row,
  splitNumber,
  unwrap,
} from '@tailrisk/series/internal';

/** The suffix of a price in pence, as in 789.88p. */
export const PENCE = /(?<=\d) ?p$/;

/**
 * Chooses the decimal mark. A quantity of 1.000 may be one or a thousand, and any other number in the file, or
 * the file's delimiter, can settle which.
 */
export function chooseDecimal(
  rows: Row[],
  grid: Grid,
  given: DecimalMark | undefined,
): DecimalMark | undefined {
  const marks = new Set<string | undefined>();
  for (const { cells } of rows)
    for (const cell of cells)
      if (typeof cell === 'string' && /\d[.,]/.test(cell)) marks.add(splitNumber(cell.trim())?.mark);
  const proven = (['.', ','] as const).filter((mark) => marks.has(mark));
  if (proven.length === 1 && grid.delimiter !== undefined) return proven[0];
  return given ?? (proven.length === 0 && grid.delimiter === ',' ? '.' : undefined);
}

/** Each cell may have a currency sign of its own. With `isPercent`, it may have a percent sign. */
export function readAmounts(
  rows: Row[],
  column: { index: number; label: string } | undefined,
  decimal: DecimalMark | undefined,
  grid: Grid,
  isPercent = false,
): { amount?: number; sign?: string }[] {
  if (!column) return rows.map(() => ({}));
  const cells = rows.map((row) => cellAt(row.cells, column.index));
  const parts = cells.map((cell) =>
    typeof cell === 'string' ? splitNumber(cell.replace(PENCE, '')) : undefined,
  );
  const refuse = (i: number, problem: string): never => {
    const fault = `${quote(cells[i])} in column ${quote(column.label)} ${problem}`;
    if (parts[i]?.mark !== 'unclear') throw lineError('INVALID_NUMBER', rows[i].line, fault, 'Correct it.');
    const remedy = bySetting('Name the decimal mark with', 'decimal', '.', ',');
    throw lineError('AMBIGUOUS_NUMBER', rows[i].line, fault, remedy);
  };
  const bare = cells.map((cell, i): Cell => {
    const part = parts[i];
    if (!part)
      return isNumber(cell) || isLeftEmpty(unwrap(String(cell))) ? cell : refuse(i, 'is not a number.');
    if (part.unit === '%' && !isPercent) refuse(i, 'is a percentage, not an amount.');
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
    Number.isNaN(amount)
      ? {}
      : { amount, sign: PENCE.test(String(cells[i])) ? 'GBX' : parts[i]?.unit || undefined },
  );
}
