// Values a line from its price series, and checks the result against the value that the book states.
import { isSizedByValue } from '@tailrisk/books';
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { listSome, notice, noticesIf, quote } from '@tailrisk/core-stats/checks';
import { type Currency, parseCurrency } from '@tailrisk/instruments';
import type { NamedSeries } from '@tailrisk/market';
import { least, mean } from 'd3-array';
import { currencyOf, type Lot, ownCurrency } from './lots.js';

/** Our value may differ from the book's by this factor without a warning, since the book's may be some days old. */
const TOLERANCE = 1.15;
/** The currencies whose shares are usually priced in hundredths. */
const MINOR_CODES: Partial<Record<string, string>> = { GBP: 'GBX', ZAR: 'ZAc', ILS: 'ILA' };
const NEAR_A_HUNDRED = [40, 250];

/**
 * Compares the book's `stated` value with the nearest of `ours`, which holds our value in each currency that the book
 * may mean. A gap of about 100 times that suggests a mix-up of pounds and pence is an error.
 */
function checkAgainstBook(lot: Lot, stated: number, { code, unit }: Currency, ours: number[]): Notice[] {
  const ratio = least(ours, (each) => Math.abs(Math.log(Math.abs(each / stated))));
  const factor = Math.abs((ratio ?? NaN) / stated);
  const gap = Math.max(factor, 1 / factor);
  if (!(gap > TOLERANCE && gap < Infinity)) return [];
  const problem = `By its series, ${lot.label} is worth ${Number(factor.toPrecision(3))} times what the book says.`;
  const minor = MINOR_CODES[code];
  if (!minor || gap < NEAR_A_HUNDRED[0] || gap > NEAR_A_HUNDRED[1] || factor > 1 !== (unit === 1))
    return [
      notice(
        'BOOK_DISAGREES',
        `${problem} The quantity was used: check the series, its currency and any contract size.`,
        [lot.name],
      ),
    ];
  throw new RiskError('INVALID_NUMBER', problem, {
    remedy: {
      advice: `If its prices are in ${factor > 1 ? `hundredths, write its currency as ${minor}` : `whole units, write its currency as ${code}`}.`,
    },
  });
}

export interface Pricing {
  base: string | null;
  /** The value of one unit of a currency in the base currency. */
  worth: (currency: Currency, lot: Lot) => number;
  /** Whether there is an exchange rate for a currency. */
  has: (code: string) => boolean;
  /** A series' price on the day of the valuation. */
  closeOf: (series: NamedSeries) => number;
  /**
   * The currency that the book's stated values appear to be in, where the book does not name it.
   * It can differ from both the line's own currency and the base currency.
   */
  statedIn?: string;
  notices: Notice[];
}

/** Guesses the currency of the stated values: of the book's currencies, the one in which they best match our values. */
export function findStatedCurrency(lots: Lot[], { base, worth, closeOf }: Pricing): string | undefined {
  const lines = lots
    .filter(({ type, series, quantity, value }) => type === 'stock' && series && quantity && value)
    .slice(0, 200);
  const gapIn = (code: string): number | undefined =>
    mean(lines, (lot) => {
      const inBase =
        (lot.quantity ?? NaN) * (lot.series ? closeOf(lot.series) : NaN) * worth(ownCurrency(lot, base), lot);
      return Math.abs(Math.log(Math.abs(inBase / worth({ code, unit: 1 }, lot) / (lot.value ?? NaN))));
    });
  return least(new Set(lots.map((lot) => ownCurrency(lot, base).code)), gapIn);
}

/** The rate that converts a line's stated value into the base currency. */
function worthOfStated(lot: Lot, { base, worth }: Pricing): number {
  const { valueCurrency } = lot;
  if (valueCurrency === undefined) return worth(ownCurrency(lot, base), lot);
  return valueCurrency === 'base' ? 1 : worth(currencyOf(valueCurrency, base, lot), lot);
}

/** Checks our value of a line, `inBase`, against the value that the book states. */
export function checkValue(lot: Lot, stated: number, inBase: number, pricing: Pricing): void {
  const own = ownCurrency(lot, pricing.base);
  const quoted = inBase / pricing.worth(own, lot);
  const { base, statedIn, has, worth } = pricing;
  const named = lot.value === undefined || lot.valueCurrency === 'base' ? undefined : lot.valueCurrency;
  if (named !== undefined && !has(currencyOf(named, base, lot).code)) return;
  // The file may state its values in another base currency than ours.
  const inFile = statedIn === undefined ? [] : [inBase / worth({ code: statedIn, unit: 1 }, lot)];
  const ours =
    named === undefined
      ? [quoted, quoted * own.unit, inBase, ...inFile]
      : [inBase / worthOfStated(lot, pricing)];
  pricing.notices.push(...checkAgainstBook(lot, stated, own, ours));
}

/** The value of a lot of shares or cash, in the base currency. */
export function valueLot(lot: Lot, pricing: Pricing): number {
  const { base, worth, notices } = pricing;
  const { series, quantity, value = NaN, valueCurrency } = lot;
  const own = ownCurrency(lot, base);
  if (quantity === undefined || (series && series.input !== 'prices' && lot.value !== undefined)) {
    if (own.unit < 1 && valueCurrency === undefined)
      notices.push(
        notice(
          'ASSUMED_CURRENCY',
          `The value of ${lot.label} is taken in hundredths of ${own.code}, as its currency says.`,
          [lot.name],
        ),
      );
    return value * worthOfStated(lot, pricing);
  }
  if (!series)
    return isSizedByValue({ type: 'cash', quantity, value: lot.value })
      ? value * worthOfStated(lot, pricing)
      : quantity * worth(own, lot);
  if (series.input !== 'prices')
    throw new RiskError(
      'WRONG_INPUT_KIND',
      `The series of ${lot.label} has returns, so its holding needs a value, not a quantity.`,
    );
  const inBase = quantity * pricing.closeOf(series) * worth(own, lot);
  checkValue(lot, lot.value ?? (lot.price ?? NaN) * quantity, inBase, pricing);
  return inBase;
}

/**
 * Warns of currencies that were assumed or overruled.
 * A sign such as $ counts as assumed when the base currency decides its meaning.
 */
export function warnAboutCurrencies(lots: Lot[], base: string | null): Notice[] {
  const isAssumed = (lot: Lot): boolean =>
    !lot.currency || ownCurrency(lot, base).code !== parseCurrency(lot.currency)?.code;
  const names = [
    ...new Set(
      lots.filter((lot) => lot.type !== 'cash' && !lot.pair && isAssumed(lot)).map(({ name }) => name),
    ),
  ];
  const overruled = [
    ...new Set(
      lots.flatMap(({ name, overruled: stated, currency }) =>
        stated ? `${quote(name)} in ${currency}, not ${stated}` : [],
      ),
    ),
  ];
  const bySeries = noticesIf([
    overruled.length > 0,
    'ASSUMED_CURRENCY',
    `The price files' currencies are used, though the book names others: ${listSome(overruled)}.`,
  ]);
  if (base === null || names.length === 0) return bySeries;
  const message = `The book does not say which currency the prices are in, so ${base} is taken for ${listSome(names.map(quote))}.`;
  return [...bySeries, notice('ASSUMED_CURRENCY', message, names)];
}
