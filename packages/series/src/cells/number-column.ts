import type { Remedy } from '@tailrisk/core-stats';
import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { lineError } from '../refusals.js';
import { type Cell, isLeftEmpty, isMissing, unwrap } from './cell.js';
import { type DecimalMark, readShort, splitNumber, toNumber } from './number.js';

export interface NumberContext {
  column: string;
  lines: ArrayLike<number>;
  /** The decimal mark that the user chose. */
  decimal: DecimalMark | undefined;
  /** The decimal mark that the rest of the table suggests, used if this column's numbers are ambiguous. */
  usualDecimal: DecimalMark | undefined;
  missing: readonly string[];
  /**
   * Whether a formula error such as #DIV/0! counts as a missing value.
   * That is safe for prices, since the next price makes up for a lost one, but not for a day's P&L or a position.
   */
  skipsFormulaErrors?: boolean;
}

export interface NumberColumn {
  /** NaN where the value is missing. */
  values: Float64Array;
  /** The currency or percent sign in the cells, or empty. */
  unit: string;
  decimal: DecimalMark;
}

/**
 * Whether the column is clearly in thousands: no cell is negative or a whole number below 100.
 * A price does not fall a hundredfold in one row, as it would from 998 to 1.002 read with a decimal point.
 */
function looksGrouped(cells: Cell[]): boolean {
  return cells.every((cell) => !String(cell).startsWith('-') && !/^\d\d?$/.test(String(cell)));
}

/** Chooses the decimal mark for a column in which every separator is followed by three digits, as in 1,234. */
function settleUnclear(
  cells: Cell[],
  unclear: number[],
  hasWholeHundreds: boolean,
  context: NumberContext,
): DecimalMark {
  const example = String(cells[unclear[0]]);
  const isDotted = unclear.every((i) => String(cells[i]).includes('.'));
  const decimal = context.usualDecimal ?? (isDotted ? '.' : undefined);
  // If 998 appears beside 1.002, the dot more likely groups thousands than marks a thousandfold fall.
  const isSuspect = hasWholeHundreds && unclear.every((i) => !/\d{2}[.,]/.test(String(cells[i])));
  if (
    decimal &&
    unclear.every((i) => String(cells[i]).includes('.') === isDotted) &&
    !(isSuspect && isDotted === (decimal === '.'))
  )
    return decimal;
  const marks = isSuspect && looksGrouped(cells) ? [isDotted ? ',' : '.'] : ['.', ','];
  const problem = `${quote(example)} could have a thousands separator or a decimal mark, and no other number settles it.`;
  const remedy = bySetting('Name the decimal mark with', 'decimal', ...marks);
  throw lineError('AMBIGUOUS_NUMBER', context.lines[unclear[0]], problem, remedy);
}

/** Reads a column of numbers. The whole column decides what dots and commas mean. */
export function parseNumbers(cells: Cell[], context: NumberContext): NumberColumn {
  const values = new Float64Array(cells.length);
  const unclear: number[] = [];
  const missing = new Set(context.missing);
  const isSkipped = context.skipsFormulaErrors ? isMissing : isLeftEmpty;
  let decimal = context.decimal;
  let decidedBy = 'your choice';
  let unit = '';
  let hasWholeHundreds = false;
  const refuse = (i: number, problem: string, remedy: Remedy | string = 'Correct it.'): never => {
    const cell = `${quote(cells[i])} in column ${quote(context.column)}`;
    throw lineError('INVALID_NUMBER', context.lines[i], `${cell} ${problem}`, remedy);
  };
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const isDeclaredMissing = missing.size > 0 && missing.has(String(cell));
    if (typeof cell === 'number' || isDeclaredMissing) {
      values[i] = isDeclaredMissing ? NaN : Number(cell);
      continue;
    }
    // Fast path: once the decimal mark is known to be a point, a plain number needs no further analysis.
    if (decimal === '.' && (values[i] = readShort(cell))) continue;
    const parts = splitNumber(cell);
    if (!parts) {
      values[i] = isSkipped(unwrap(cell))
        ? NaN
        : refuse(
            i,
            'is not a number.',
            bySetting('Correct it, or skip such rows with', 'missing', [...context.missing, cell]),
          );
      continue;
    }
    if (parts.unit && parts.unit !== (unit ||= parts.unit))
      refuse(i, `is in a different unit from the ${unit} before it.`, 'Convert it.');
    if (parts.mark === 'unclear') unclear.push(i);
    else if (parts.mark === 'either') hasWholeHundreds ||= parts.digits.length === 3;
    else if (!decimal) [decimal, decidedBy] = [parts.mark, `line ${context.lines[i]}`];
    else if (parts.mark !== decimal)
      refuse(i, `does not fit the decimal mark "${decimal}" of ${decidedBy}.`, 'Write all numbers one way.');
    values[i] = toNumber(parts, decimal ?? '.');
    if (!Number.isFinite(values[i])) refuse(i, 'is too large a number.');
  }
  if (unclear.length > 0) decimal ??= settleUnclear(cells, unclear, hasWholeHundreds, context);
  // The ambiguous numbers were first read with a decimal point, so they are read again if the mark is a comma.
  for (const i of decimal === ',' ? unclear : []) {
    const parts = splitNumber(String(cells[i]));
    if (parts) values[i] = toNumber(parts, ',');
  }
  return { values, unit, decimal: decimal ?? context.usualDecimal ?? '.' };
}
