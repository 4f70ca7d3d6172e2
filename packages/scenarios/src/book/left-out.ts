// Works out how much of a book is left out of the results.
import type { Notice } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';
import { parseCurrency } from '@tailrisk/instruments';
import { lastTime, levelAt } from '@tailrisk/market/internal';
import { groups, sum } from 'd3-array';
import type { Lot } from './lots.js';
import type { MatchedBook } from './match.js';
import type { Valuation } from './types.js';

/**
 * A lot's value from its series, or else from the book's own figures. NaN if neither gives one, or a rate is missing.
 */
function estimateValue(lot: Lot, worthOf: (currency: string | undefined) => number): number {
  const { type, series, quantity = NaN, value, price = NaN, currency, valueCurrency, fault } = lot;
  if (type === 'stock' && series?.input === 'prices' && lot.quantity !== undefined)
    return quantity * series.values[series.values.length - 1] * worthOf(currency);
  if (value !== undefined) return value * worthOf(valueCurrency ?? currency);
  const each = { cash: 1, stock: price, bond: price / 100 }[type as string] ?? NaN;
  return fault === 'type' ? NaN : quantity * each * worthOf(currency);
}

export function describeLeftOut(
  { leftOut, rates, base }: MatchedBook,
  kept: Valuation['positions'],
): { leftOut: Valuation['leftOut']; notices: Notice[] } {
  if (leftOut.length === 0) return { leftOut: undefined, notices: [] };
  const worths = new Map<string | undefined, number>();
  const worthOf = (text: string | undefined): number => {
    if (!worths.has(text)) {
      const { code = base, unit = 1 } =
        (text && text !== 'base' ? parseCurrency(text, base) : undefined) ?? {};
      const rate = code !== null && code !== base && rates.has(code) ? rates.factorFor(code) : undefined;
      worths.set(text, unit * (rate ? levelAt(rate, lastTime(rate)) : code === base ? 1 : NaN));
    }
    return worths.get(text) ?? NaN;
  };
  const positions = groups(leftOut, ({ name }) => name).map(([name, lots]) => {
    const value = lots.reduce((total, lot) => total + estimateValue(lot, worthOf), 0);
    return { name, value: Number.isNaN(value) ? null : value };
  });
  const [outside, inside] = [positions, kept].map((part) =>
    sum<{ value: number | null }>(part, ({ value }) => Math.abs(value ?? 0)),
  );
  const unknown = positions.filter(({ value }) => value === null);
  const share = outside / (outside + inside) || 0;
  const [names, percent] = [
    positions.map(({ name }) => name),
    `${Number((100 * share).toPrecision(3))}% of the book by value`,
  ];
  const size =
    unknown.length === 0
      ? `That is ${percent}.`
      : unknown.length < positions.length
        ? `That is at least ${percent}: the value of ${listSome(unknown.map(({ name }) => quote(name)))} is not known.`
        : 'Their share of the book is unknown, because a value or an exchange rate is missing.';
  return {
    leftOut: { positions, share: unknown.length > 0 ? null : share },
    notices: [notice('LEFT_OUT', `The figures leave out ${listSome(names.map(quote))}. ${size}`, names)],
  };
}
