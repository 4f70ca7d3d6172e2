import type { Valuation } from '@tailrisk/analysis';
import { formatCell } from '../tables/table.js';
import { inMoney, percent } from './figures.js';

/** An amount, with its share of the book's net value if that is above 0. */
export const ofBook = (amount: number, { base, value }: Valuation): string =>
  inMoney(amount, base) +
  (value > 0 && Number.isFinite(amount) ? ` (${percent((100 * amount) / value)} of its net value)` : '');

/**
 * Sentences to show beside a book's figures if its totals disagree or positions were left out; otherwise empty. A
 * saved valuation may lack `totals`.
 */
export function describeGaps({ totals = [], leftOut }: Partial<Valuation>): string {
  const gap = totals.find(({ agrees }) => !agrees);
  const size =
    leftOut &&
    (leftOut.share === null ? 'some holdings' : `${formatCell(100 * leftOut.share, 1)}% of the book`);
  return [
    gap &&
      `The book does not add up: its file has a total of ${formatCell(gap.stated, 2)} on line ${gap.line}, and the positions make ${formatCell(gap.sum, 2)}.`,
    size && `This leaves out ${size}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
