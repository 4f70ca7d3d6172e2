// Which rows of a table hold positions, and why each of the others does not.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { filledWidth, fold, isNumber, lineError } from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { isCashName, isCashWord } from './cash.js';
import { isCurrencyText } from './currencies.js';
import { type BookColumn, isWrittenDay, numberAt, spread } from './profile.js';
import { filledAt, isVoid, namesOn, type Sheet } from './sheet.js';
import { filledCells, hasNumber, type Line, textAt } from './tables.js';
import { checkTotal, hasTotalWord, isSameAmount, RunningSums } from './totals.js';

export interface KeptLine extends Line {
  mayBeTotal?: boolean;
}

const TOTAL = 'a total';
const HEADING = 'a heading';
const MOST_FOOTERS = 10;
const LOT = 'a lot of the position above';

/** Whether a heading says that its lines are not held now. */
export const isNotHeld = (heading: string): boolean =>
  /^((closed|sold|opening|prior|previous|geschlossene)( (positions?|positionen|holdings?))?|watch ?list|watched|((open|pending|working) )?orders|reali[sz]ed( \w+){0,3})$/.test(
    fold(heading),
  );

function hasQuantity(row: Line, { columns }: Sheet): boolean {
  return [columns.quantity, columns.short, columns.terms.face].some(
    (column) => filledAt(row, column) !== undefined,
  );
}

/** A row's amount in a column. A missing value is computed as quantity × price, because totals still include it. */
function amountAt(row: Line, column: BookColumn, { columns, decimal }: Sheet): number {
  const [amount, quantity, price] = [column, columns.quantity, columns.price].map((each) =>
    numberAt(row, each, decimal),
  );
  return Number.isNaN(amount) && column === columns.value ? quantity * price : amount;
}

/**
 * Counts the lots that follow a position's summary line and add up to its quantity. A lot's name is empty, a date
 * or "Lot ...", or it repeats the position's name and has a date that the summary lacks.
 */
function countLots(rows: Line[], at: number, sheet: Sheet): number {
  const { columns, decimal } = sheet;
  const summary = rows[at];
  const [name] = namesOn(summary, columns);
  const dates = columns.all.filter(
    (column) => column.holds === 'dates' && !/\d/.test(textAt(summary, column)),
  );
  const isLot = (row: Line): boolean => {
    const own = namesOn(row, columns).at(0) ?? '';
    if (own === name)
      return dates.some(
        (column) =>
          filledAt(row, column) !== undefined && filledAt(summary, column) !== filledAt(row, column),
      );
    return own === '' || isWrittenDay(own) || /^lot\b/i.test(own);
  };
  const whole = numberAt(summary, columns.quantity, decimal);
  let total = 0;
  for (let i = at + 1; i < rows.length && isLot(rows[i]) && !hasTotalWord(rows[i]); i++) {
    total += numberAt(rows[i], columns.quantity, decimal);
    if (Math.abs(total - whole) <= 1e-6 * Math.abs(whole)) return i - at;
  }
  return 0;
}

/** Whether a row is a heading that carries the sum of the lines below it. */
function sumsLinesBelow(rows: Line[], at: number, sheet: Sheet): boolean {
  const amountOf = (row: Line): number => numberAt(row, sheet.columns.value, sheet.decimal);
  let total = 0;
  for (let i = at + 1; i < rows.length; i++) {
    if (!hasQuantity(rows[i], sheet) && !namesOn(rows[i], sheet.columns).some(isCashName)) {
      if (i > at + 1) break;
      continue;
    }
    total += amountOf(rows[i]) || 0;
    if (isSameAmount(amountOf(rows[at]), total, i - at)) return true;
  }
  return false;
}

/** Tells a watch-list line from a position whose quantity was lost: a watch-list line lacks its cost or date too. */
function lacksMoreThanQuantity(row: Line, rows: Line[], sheet: Sheet): boolean {
  const held = spread(rows, 50).filter((each) => hasQuantity(each, sheet));
  return sheet.columns.all.some(
    (column) =>
      column !== sheet.columns.quantity &&
      !filledAt(row, column) &&
      held.every((each) => filledAt(each, column)),
  );
}

/**
 * Refuses a row with too many cells or with shifted cells.
 * A row may omit its last cells, but losing an earlier cell puts the rest in the wrong columns.
 */
function checkWidth(row: Line, { table, columns }: Sheet): void {
  const [width, filled] = [filledWidth(table.labels), filledWidth(row.cells)];
  const isMisplaced = (column: BookColumn): boolean => {
    const text = filledAt(row, column);
    if (text === undefined || columns.names.includes(column)) return false;
    return column.holds === 'numbers' ? !/\d/.test(text) : column.holds === 'text' && isNumber(text);
  };
  const figures = [columns.quantity, columns.price, columns.value].filter((column) => filledAt(row, column));
  const isShifted =
    row.cells.length < width &&
    (columns.all.some(isMisplaced) || (columns.isChecked && figures.length === 2));
  if (filled <= table.labels.length && !isShifted) return;
  throw new RiskError(
    'MALFORMED_ROW',
    `Line ${row.line} has ${isShifted ? row.cells.length : filled} fields where the header has ${table.labels.length}.`,
    {
      line: row.line,
      remedy: {
        advice: isShifted
          ? 'Add the missing field.'
          : 'Put quotes around any number or name that holds the delimiter.',
      },
    },
  );
}

class Sorter {
  readonly kept: KeptLine[] = [];
  readonly #quantities: RunningSums | undefined;
  readonly #values: RunningSums[];

  constructor(
    private readonly rows: Line[],
    private readonly sheet: Sheet,
  ) {
    const { quantity, value, otherValues } = sheet.columns;
    this.#quantities = quantity && new RunningSums(quantity);
    this.#values = (value ? [value, ...otherValues] : []).map((column) => new RunningSums(column));
    const sums = [...this.#values, ...(this.#quantities ? [this.#quantities] : [])];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      if (i > 0 && row.section !== rows[i - 1].section) for (const each of sums) each.mark();
      const reason = this.#reasonToIgnore(i);
      if (reason !== undefined) {
        sheet.findings.ignore([row], reason);
        if (reason === TOTAL) checkTotal(row, this.#values, this.kept, sheet);
        if (reason === TOTAL || reason === HEADING) for (const each of sums) each.mark();
        continue;
      }
      checkWidth(row, sheet);
      const mayBeTotal =
        i === rows.length - 1 && this.#linesSummed(row) > 1 && !filledAt(row, sheet.columns.price);
      this.kept.push(mayBeTotal ? { ...row, mayBeTotal } : row);
      for (const each of sums) each.add(amountAt(row, each.column, sheet));
      const lots = countLots(rows, i, sheet);
      sheet.findings.ignore(rows.slice(i + 1, i + 1 + lots), LOT);
      i += lots;
    }
  }

  /** How many of the lines above add up to this row's value or, in a table without values, its quantity. 0 if none. */
  #linesSummed(row: Line): number {
    const all = this.#values.length > 0 ? this.#values : [this.#quantities];
    for (const sums of all) {
      const stated = numberAt(row, sums?.column, this.sheet.decimal);
      const run = stated ? sums?.nearest(stated) : undefined;
      // A negative line is not the total of positive lines: it may be a loan of the same size as the line above.
      if (run?.agrees && (stated > 0 || run.sum < 0)) return run.count;
    }
    return 0;
  }

  /** Whether a row is a short footer, which may put the sum of any column in its second cell. */
  #isLoneSum(row: Line): boolean {
    const { table, columns, decimal } = this.sheet;
    if (
      row.cells.length >= table.labels.length ||
      filledWidth(row.cells) > 3 ||
      this.kept.length < 2 ||
      isNumber(textAt(row, { index: 2 }))
    )
      return false;
    const stated = numberAt(row, { index: 1 }, decimal);
    const isSum = (column: BookColumn): boolean =>
      column.index !== 1 &&
      isSameAmount(
        stated,
        sum(this.kept, (each) => numberAt(each, column, decimal)),
        this.kept.length,
      );
    return stated !== 0 && this.rows.includes(row, -MOST_FOOTERS) && columns.all.some(isSum);
  }

  #reasonToIgnore(at: number): string | undefined {
    const { rows, sheet } = this;
    const { columns, findings } = sheet;
    const row = rows[at];
    if (row.isMarkedTotal) return TOTAL;
    if (/^lot$/i.test(textAt(row, columns.detail))) return LOT;
    if (isVoid(row, columns) || /^(closed|sold)$/i.test(textAt(row, columns.status)))
      return `its status is ${quote(textAt(row, columns.status))}`;
    if (this.#isLoneSum(row)) return TOTAL;
    if (row.section !== '' && isNotHeld(row.section)) return `under the heading ${quote(row.section)}`;
    const names = namesOn(row, columns);
    const hasPrice = isNumber(textAt(row, columns.price));
    if (hasQuantity(row, sheet)) {
      // A company may be called Total too, so the line is a total only if it is the sum of the lines above.
      if ((names.length === 0 || hasTotalWord(row)) && this.#linesSummed(row) > (hasPrice ? 1 : 0))
        return TOTAL;
      if (names.length > 0 || filledCells(row).some(isCashWord)) return undefined;
      if (hasTotalWord(row)) return TOTAL;
      throw lineError(
        'MALFORMED_ROW',
        row.line,
        'there is a quantity and no name.',
        'Name the holding, or remove the line.',
      );
    }
    if (hasTotalWord(row)) return TOTAL;
    const hasValue = this.#values.some(({ column }) => filledAt(row, column) !== undefined);
    if (names.some(isCashName) || (names.length === 0 && hasValue && filledCells(row).some(isCashWord)))
      return hasNumber(row) || hasValue ? undefined : HEADING;
    if (names.length === 0) return hasValue ? TOTAL : 'no name and no amount';
    if (!hasValue) {
      if (!hasPrice) return undefined;
      if (!lacksMoreThanQuantity(row, rows, sheet))
        findings.warn(
          'Lines with a price, but no quantity or value, are taken to be on a watch list and are not counted',
          `${quote(names[0])} on line ${row.line}`,
        );
      return 'only watched: it has no quantity';
    }
    const isTotalByName = /\b(sub)?totals?\b/i.test(names[0]) && !hasPrice;
    // In a table with quantities, a line without a quantity or a price may be a total.
    // In a table without quantities, only its name can suggest that.
    if (!isTotalByName && (!columns.quantity || hasPrice)) return undefined;
    const summed = this.#linesSummed(row);
    const reason =
      summed > 1 ||
      (summed === 1 && (isTotalByName || at === rows.length - 1 || !namesOn(rows[at + 1], columns).length))
        ? TOTAL
        : sumsLinesBelow(rows, at, sheet)
          ? HEADING
          : undefined;
    if (reason) findings.headings.push({ name: names[0], line: row.line });
    return reason ?? (isTotalByName && columns.quantity ? TOTAL : undefined);
  }
}

export function choosePositions(rows: Line[], sheet: Sheet): KeptLine[] {
  for (const row of sheet.table.headings) {
    const [name] = filledCells(row);
    if (!isCurrencyText(name)) sheet.findings.headings.push({ name, line: row.line });
  }
  sheet.findings.ignore(sheet.table.headings, HEADING);
  return new Sorter(rows, sheet).kept;
}
