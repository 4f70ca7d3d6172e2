// Cash among the positions, as brokers write it.
import { quote } from '@tailrisk/core-stats/checks';
import { fold, isNumber } from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { recognizeCash } from './cash.js';
import { findCurrency, isCurrencyText } from './currencies.js';
import { numberAt } from './profile.js';
import { isProduct } from './relations.js';
import type { Entry, Sheet } from './sheet.js';
import { textAt } from './tables.js';
import type { Position } from './types.js';

const MONEY =
  /\b(cash|csh|money ?market|mmf|sweep|collateral|liquidit\w*|geldmarkt\w*|monetaire|barmittel|margins?)\b/;

/**
 * Whether a line looks like money, which has no price of its own: its value is its quantity, or its
 * quantity at an exchange rate.
 */
function isMoneyLike({ row, position }: Entry, { columns }: Sheet): boolean {
  const { name, otherNames = [], quantity, price, value } = position;
  const isAtPar =
    price === 1 || (quantity !== undefined && value !== undefined && isProduct(quantity, 1, value));
  const isNamed = (texts: string[]): boolean => texts.some((text) => MONEY.test(fold(text)));
  // A type that mentions cash is not enough by itself: a share may be held in an account of type Cash, and
  // iShares lists futures under its cash sector.
  const types = columns.types
    .map((column) => textAt(row, column))
    .filter((text) => !/^(cash|margin)$/i.test(text));
  if (quantity === undefined && price === undefined) return isNamed([name, ...otherNames, ...types]);
  return (
    (isAtPar && (isNamed([name, ...otherNames, ...types]) || /^[A-Z]{3}XX\**$/.test(name))) ||
    isNamed(types.filter((text) => /collateral/i.test(text)))
  );
}

export function settleCash(entries: Entry[], sheet: Sheet): void {
  const { columns, decimal, findings } = sheet;
  const arePriced = columns.isChecked && columns.price !== undefined;
  const whole = sum(entries, ({ position }) => position.value);
  // A line worth at least half of all the others together may be their total, under a label that is not recognized.
  const isPart = ({ value = NaN }: Position): boolean => 2 * Math.abs(value) < Math.abs(whole - value);
  for (const entry of entries) {
    const { row, position } = entry;
    if (position.type !== undefined && position.type !== 'cash') continue;
    const { quantity, price, value } = position;
    const isAtPar = price === 1 && quantity === value;
    if (recognizeCash(position)) {
      // The amount of a line such as "Pending Activity" may stand in any column.
      const filled = columns.all.filter(
        (column) => isNumber(textAt(row, column)) && column.holds === 'numbers',
      );
      if (
        quantity === undefined &&
        value === undefined &&
        filled.length === 1 &&
        !textAt(row, filled[0]).includes('%')
      ) {
        position.value = numberAt(row, filled[0], decimal);
        position.currency ??= findCurrency(textAt(row, filled[0]));
      }
      // AMD and COP are tickers as well as currencies, so such a line stays a share if it has a price other than par.
      if (!isCurrencyText(position.name) || price === undefined || isAtPar || price === 100)
        position.type = 'cash';
    } else if (isMoneyLike(entry, sheet)) position.type = 'cash';
    else if (
      arePriced &&
      (isAtPar ||
        (quantity === undefined &&
          price === undefined &&
          (isPart(position) || (entry === entries[0] && value !== undefined))))
    ) {
      position.type = 'cash';
      findings.warn(
        'Lines with an amount and no price of their own are taken for cash, unless a series has their name',
        `${quote(position.name)} on line ${row.line}`,
      );
    }
  }
}
