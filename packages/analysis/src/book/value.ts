// A book at its last prices, as positions in assets and currencies.
import { RiskError } from '@tailrisk/core-stats';
import { listSome, quote } from '@tailrisk/core-stats/checks';
import { formatTime } from '@tailrisk/series/internal';
import { bisectRight, groups, least, max, sum } from 'd3-array';
import { distinguish } from '../names.js';
import { type Exposure, type Factor, lastTime, toFactor } from '../panel/factor.js';
import { type Currency, parseCurrency } from '@tailrisk/instruments';
import { chooseBase, currencyOf, findLots, type Lot } from './lots.js';
import type { NamedSeries } from './match.js';
import { deriveRate, findQuotes, findRoutes, type Quote, refuseRate } from './rates.js';
import type { Book, Valuation } from './types.js';

export interface ValuedBook {
  valuation: Valuation;
  /** One per position. */
  exposures: Exposure[];
  /** The series that its prices and rates come from. */
  used: NamedSeries[];
  rates: Rates;
  warnings: string[];
}

/** Each currency's price in the base, derived once. */
export class Rates {
  readonly #derived = new Map<string, Factor>();
  readonly #routes: ReturnType<typeof findRoutes>;
  readonly used = new Set<NamedSeries>();

  constructor(
    readonly quotes: Quote[],
    readonly base: string | null,
  ) {
    this.#routes = findRoutes(quotes, base ?? '');
  }

  has(code: string): boolean {
    return this.#routes.has(code);
  }

  describe(time: number): Valuation['rates'] {
    return [...this.#derived].map(([currency, rate]) => ({
      currency,
      rate: priceAt(rate, time),
      series: (this.#routes.get(currency) ?? []).map((leg) => leg.quote.series.name),
    }));
  }

  /** Null for the base. `holder` is who needs it. */
  of(code: string, holder: string): Factor | null {
    if (this.base === null || code === this.base) return null;
    const legs = this.#routes.get(code) ?? refuseRate(holder, code, this.base, this.quotes);
    for (const leg of legs) this.used.add(leg.quote.series);
    const rate = this.#derived.get(code) ?? deriveRate(code, legs);
    this.#derived.set(code, rate);
    return rate;
  }
}

/** The last close up to a time, or else the first. */
const priceAt = (factor: Factor | null, time: number): number =>
  factor ? Math.exp(factor.logs[Math.max(0, bisectRight(factor.times, time) - 1)]) : 1;

/** A book's own figure may be some days old. */
const TOLERANCE = 1.15;
/** The currencies whose shares are usually priced in hundredths. */
const MINOR_CODES: Partial<Record<string, string>> = { GBP: 'GBX', ZAR: 'ZAc', ILS: 'ILA' };
const NEAR_A_HUNDRED = [40, 250];

/** Holds the value of a quantity against the one that the book states, in any currency that the book may mean. */
function checkAgainstBook(lot: Lot, { code, unit }: Currency, ours: number[]): string[] {
  const stated = lot.value ?? (lot.price ?? NaN) * (lot.quantity ?? NaN);
  const ratio = least(ours, (each) => Math.abs(Math.log(Math.abs(each / stated))));
  const factor = Math.abs((ratio ?? NaN) / stated);
  const gap = Math.max(factor, 1 / factor);
  if (!(gap > TOLERANCE && gap < Infinity)) return [];
  const problem = `By its series, ${lot.label} is worth ${Number(factor.toPrecision(3))} times what the book says.`;
  const minor = MINOR_CODES[code];
  if (!minor || gap < NEAR_A_HUNDRED[0] || gap > NEAR_A_HUNDRED[1] || factor > 1 !== (unit === 1))
    return [`${problem} The quantity was used: check the series, its currency and any contract size.`];
  throw new RiskError('INVALID_NUMBER', problem, {
    remedy: {
      advice: `If its prices are in ${factor > 1 ? `hundredths, write its currency as ${minor}` : `whole units, write its currency as ${code}`}.`,
    },
  });
}

interface Pricing {
  base: string | null;
  /** One unit of a currency, in the base. */
  worth: (currency: Currency, lot: Lot) => number;
  warnings: string[];
}

const ownCurrency = (lot: Lot, base: string | null): Currency =>
  lot.currency ? currencyOf(lot.currency, base, lot) : { code: base ?? '', unit: 1 };

/** In the base currency. */
function valueLot(lot: Lot, { base, worth, warnings }: Pricing): number {
  const { series, quantity, value = NaN, valueCurrency } = lot;
  const own = ownCurrency(lot, base);
  const stated = (): number => {
    if (valueCurrency === undefined) return worth(own, lot);
    return valueCurrency === 'base' ? 1 : worth(currencyOf(valueCurrency, base, lot), lot);
  };
  if (quantity === undefined || (series && series.input !== 'prices' && lot.value !== undefined)) {
    if (own.unit < 1 && valueCurrency === undefined)
      warnings.push(`The value of ${lot.label} is taken in hundredths of ${own.code}, as its currency says.`);
    return value * stated();
  }
  // Brokers often give cash a quantity of 1, or of 0.
  if (!series)
    return lot.value !== undefined && [0, 1].includes(quantity)
      ? value * stated()
      : quantity * worth(own, lot);
  if (series.input !== 'prices')
    throw new RiskError(
      'WRONG_INPUT_KIND',
      `The series of ${lot.label} has returns, so its holding needs a value, not a quantity.`,
    );
  const quoted = quantity * series.values[series.values.length - 1];
  const inBase = quoted * worth(own, lot);
  const isNamed = valueCurrency !== undefined && lot.value !== undefined;
  warnings.push(
    ...checkAgainstBook(lot, own, isNamed ? [inBase / stated()] : [quoted, quoted * own.unit, inBase]),
  );
  return inBase;
}

export function valueBook(
  book: Book,
  all: readonly NamedSeries[],
  wantedBase: string | undefined,
): ValuedBook {
  const lots = findLots(book, all);
  const base = chooseBase(lots, wantedBase);
  const codeOf = (lot: Lot): string => ownCurrency(lot, base).code;
  const rates = new Rates(
    findQuotes(all, [base ?? '', ...lots.map(codeOf)], new Set(lots.map(({ series }) => series))),
    base,
  );
  const held = groups(lots, (lot) => lot.series ?? codeOf(lot)).map(([, own]) => {
    const [{ name, series }] = own;
    const other = own.find(
      (lot) => JSON.stringify(ownCurrency(lot, base)) !== JSON.stringify(ownCurrency(own[0], base)),
    );
    if (series && other)
      throw new RiskError(
        'MALFORMED_ROW',
        `The lots of ${quote(name)} are in different currencies, and its prices can be in only one.`,
      );
    return {
      own,
      series,
      asset: series ? { ...toFactor(series), name } : null,
      rate: rates.of(codeOf(own[0]), name),
    };
  });
  const time =
    max(held, ({ asset }) => (asset ? lastTime(asset) : undefined)) ??
    max(held, ({ rate }) => (rate ? lastTime(rate) : undefined));
  const warnings: string[] = [];
  const worth = ({ code, unit }: Currency, lot: Lot): number =>
    unit * priceAt(rates.of(code, lot.name), time ?? Infinity);
  const values = held.map(({ own }) => sum(own, (lot) => valueLot(lot, { base, worth, warnings })));
  const exposure = sum(held, ({ asset, rate }, i) => ((asset ?? rate) ? Math.abs(values[i]) : 0));
  if (time === undefined || exposure === 0)
    throw new RiskError('NO_DATA', 'The book holds nothing whose price can move, so it has no risk.');
  if (!Number.isFinite(exposure))
    throw new RiskError('EXTREME_SCALE', "The book's value is too large a number.");

  const isRepeated = (name: string): boolean => held.filter(({ own }) => own[0].name === name).length > 1;
  const names = distinguish(
    held.map(({ own: [lot], series }) =>
      !series && isRepeated(lot.name) ? `${lot.name} ${codeOf(lot)}` : lot.name,
    ),
  );
  const positions = held.map(({ own: [lot], series, asset }, i) => {
    const price = series?.input === 'prices' ? series.values[series.values.length - 1] : null;
    const each = worth(series ? ownCurrency(lot, base) : { code: codeOf(lot), unit: 1 }, lot) * (price ?? 1);
    return {
      name: names[i],
      currency: codeOf(lot) || null,
      quantity: series && price === null ? null : Number((values[i] / each).toPrecision(14)),
      price,
      priceDate: asset && formatTime(lastTime(asset)),
      value: values[i],
    };
  });
  const assumed = lots.filter(
    ({ series, currency }) =>
      series && (!currency || codeOf({ ...lots[0], currency }) !== parseCurrency(currency)?.code),
  );
  if (base !== null && assumed.length > 0)
    warnings.push(
      `The book does not say which currency the prices are in, so ${base} is taken for ${listSome([...new Set(assumed.map(({ name }) => quote(name)))])}.`,
    );
  return {
    valuation: {
      base,
      date: formatTime(time),
      value: sum(values),
      exposure,
      positions,
      rates: rates.describe(time),
    },
    exposures: held.map(({ asset, rate }, i) => ({ name: names[i], value: values[i], asset, rate })),
    used: all.filter((series) => rates.used.has(series) || held.some((each) => each.series === series)),
    rates,
    warnings,
  };
}
