// Checks the totals that a file states against the positions that were read.
import { fold, type Row } from '@tailrisk/series/internal';
import { greatest, groups, sum } from 'd3-array';
import type { Findings } from './findings.js';
import { type BookColumn, numberAt } from './profile.js';
import { type Entry, filledAt, type Sheet } from './sheet.js';
import { filledCells, type Line } from './tables.js';
import type { Position, StatedTotal } from './types.js';

const TOTAL =
  /^((grand|sub|account|portfolio|net) ?)?(totals?|totale|totaal|totalt|sum|summe|gesamt(wert)?|depotwert|razem|suma)( (market |account |portfolio )?value)?$|^(net (account|asset|liquidation)|portfolio|account) value$/;

const MOST_COMPARED = 2000;

export const hasTotalWord = (row: Row): boolean =>
  filledCells(row).some((cell) => cell.length < 40 && TOTAL.test(fold(cell)));

/**
 * Whether two amounts agree up to rounding. Each of the `count` lines is rounded to cents or to whole units, so
 * the error grows as √count.
 */
export const isSameAmount = (a: number, b: number, count: number): boolean =>
  Math.abs(a - b) <=
  (Number.isInteger(a) && Number.isInteger(b) && Math.abs(a) > 1000 ? 0.6 : 0.011) * Math.sqrt(count) +
    1e-9 * Math.abs(a);

/** Running sums of one column over the positions so far, with every place at which a subtotal may have started. */
export class RunningSums {
  readonly #sums = [0];
  readonly #starts = new Set([0]);
  #last = 0;

  constructor(readonly column: BookColumn) {}

  add(amount: number): void {
    this.#sums.push(this.#sums[this.#sums.length - 1] + (amount || 0));
  }

  /** Call this at each heading or total, since a new subtotal may start there. */
  mark(): void {
    this.#starts.add((this.#last = this.#sums.length - 1));
  }

  /**
   * The run of positions ending here whose sum is nearest in size to `stated`.
   * Totals nest, but not deeply, so with very many starts only the first and the last are tried.
   */
  nearest(stated: number): { sum: number; count: number; agrees: boolean } | undefined {
    const end = this.#sums.length - 1;
    const starts = [0, this.#last, ...(this.#starts.size <= 500 ? this.#starts : [])];
    const runs = starts
      .filter((start) => start < end)
      .map((start) => ({ sum: this.#sums[end] - this.#sums[start], count: end - start }));
    const run = greatest(runs, (each) => -Math.abs(Math.abs(each.sum) - Math.abs(stated)));
    return run && { ...run, agrees: isSameAmount(Math.abs(stated), Math.abs(run.sum), run.count) };
  }
}

/** Checks a total against the lines above it. If no run of lines adds up to it, it may be one currency's total. */
export function checkTotal(
  row: Line,
  sums: RunningSums[],
  kept: Row[],
  { columns, decimal, findings }: Sheet,
): void {
  const checks = sums.flatMap((each) => {
    const stated = numberAt(row, each.column, decimal);
    const run = Number.isNaN(stated) ? undefined : each.nearest(stated);
    return run ? { ...run, stated, column: each.column } : [];
  });
  const check = checks.find(({ agrees }) => agrees) ?? checks.at(-1);
  if (!check) return;
  const { column, ...total } = check;
  const byCurrency = new Map(
    groups(kept.slice(-MOST_COMPARED), (each) => filledAt(each, columns.currency)).filter(([code]) => code),
  );
  const own = filledAt(row, columns.currency);
  const part = byCurrency.get(own) ?? [];
  const isLocal = column === columns.value && !columns.valueCurrency;
  if (!total.agrees && isLocal) {
    if (
      part.length > 0 &&
      isSameAmount(
        total.stated,
        sum(part, (each) => numberAt(each, column, decimal)),
        part.length,
      )
    )
      return;
    // Interactive Brokers repeats each total in the base currency.
    if (
      own !== undefined &&
      byCurrency.size > 0 &&
      (part.length === 0 || findings.totals.at(-1)?.line === row.line - 1)
    )
      return;
  }
  findings.totals.push({
    ...total,
    line: row.line,
    isMixed:
      isLocal && byCurrency.size > 1 && (total.agrees || row.isMarkedTotal === true || hasTotalWord(row)),
  });
}

/**
 * Decides whether the values are all in one currency: they are if they add up across currencies, or match a
 * column of weights. If each is in its own currency, their total cannot be checked without exchange rates and is
 * ignored.
 */
export function settleMixedValues(entries: Entry[], { columns, decimal, findings }: Sheet): void {
  const valued = entries.filter(({ position }) => position.value && position.currency);
  const isMixed = new Set(valued.map(({ position }) => position.valueCurrency ?? position.currency)).size > 1;
  const weights = columns.all.find(
    ({ label, holds }) => holds === 'numbers' && /weight|gewicht|poids|peso|% of/i.test(label),
  );
  const whole =
    sum(valued, ({ position }) => position.value) / sum(valued, ({ row }) => numberAt(row, weights, decimal));
  const isWeighted = valued.every(
    ({ row, position }) =>
      Math.abs((position.value ?? NaN) / whole - numberAt(row, weights, decimal)) < 0.011,
  );
  const addsUp = findings.totals.some(
    (total) => total.isMixed && total.agrees && total.count >= valued.length,
  );
  const isOne =
    isMixed &&
    (addsUp || (isWeighted && whole * 10 < Math.abs(sum(valued, ({ position }) => position.value))));
  findings.totals = findings.totals.flatMap((total) =>
    total.isMixed && !total.agrees && isMixed && !isOne ? [] : { ...total, isMixed: false },
  );
  for (const { row, position } of isOne ? valued : []) {
    if (position.quantity !== undefined || position.valueCurrency !== undefined || position.price) continue;
    position.valueCurrency = 'base';
    findings.warn(
      'The values add up across currencies, so these are taken to be in the base currency',
      `line ${row.line}`,
      'ASSUMED_CURRENCY',
    );
  }
}

/**
 * Checks totals outside the tables of positions: a line such as "Total value, 3500", or a
 * summary's column of that name.
 */
export function checkOuterTotals(
  others: Sheet[],
  loose: Row[],
  positions: Position[],
  whole: { sum: number; count: number },
  { decimal, findings }: Sheet,
): void {
  const currencies = new Set(
    positions.flatMap(({ valueCurrency, currency }) => valueCurrency ?? currency ?? []),
  );
  if (positions.some(({ value, type }) => value === undefined && type !== 'cash')) return;
  const isValue = (text: string): boolean => /value|wert/i.test(text) && TOTAL.test(fold(text));
  const byLine = [...loose, ...others.flatMap(({ table }) => table.rows)].flatMap((row) => {
    const figures = row.cells.map((_, index) => numberAt(row, { index }, decimal)).filter(Boolean);
    return figures.length === 1 && filledCells(row).some(isValue)
      ? { line: row.line, stated: figures[0] }
      : [];
  });
  const byColumn = others.flatMap(({ table: { rows }, columns }) => {
    const column = columns.all.find(({ label, holds }) => holds === 'numbers' && isValue(label));
    return column && rows.length === 1
      ? { line: rows[0].line, stated: numberAt(rows[0], column, decimal) }
      : [];
  });
  for (const { line, stated } of [...byLine, ...byColumn]) {
    const agrees = isSameAmount(stated, whole.sum, whole.count);
    if (agrees || currencies.size < 2) findings.totals.push({ ...whole, line, stated, agrees });
  }
}

const format = (amount: number): string => amount.toLocaleString('en-US', { maximumFractionDigits: 2 });

/** `whole` is the sum of all tables' values, which a total in any of them may cover. */
export function settleTotals(findings: Findings, whole: { sum: number; count: number }): StatedTotal[] {
  const totals = findings.totals.map((total) =>
    !total.agrees && isSameAmount(total.stated, whole.sum, whole.count)
      ? { ...total, ...whole, agrees: true }
      : total,
  );
  const widest = greatest(totals.toReversed(), ({ count }) => count);
  const shown = totals.filter((total) => total === widest || !total.agrees);
  for (const { line, stated, sum: read } of shown.filter(({ agrees }) => !agrees))
    findings.warn(
      'The positions that were read do not add up to the total in the file, so one may be missing or misread',
      `line ${line} says ${format(stated)} and they make ${format(read)}`,
      'BOOK_DISAGREES',
    );
  return shown.map(({ line, stated, sum: read, agrees }) => ({
    line,
    stated,
    sum: Number(read.toPrecision(14)),
    agrees,
  }));
}
