// A book at its last prices, as instruments and the factors that they need.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';
import { type Currency, type Instrument, parseCurrency } from '@tailrisk/instruments';
import { type Factor, type NamedSeries, toFactor } from '@tailrisk/market';
import { lastTime, levelAt } from '@tailrisk/market/internal';
import { formatTime } from '@tailrisk/series/internal';
import { groups, least, max, sum } from 'd3-array';
import { currencyOf, type Lot, type MatchedBook, ownCurrency } from './lots.js';
import type { Valuation } from './types.js';
import { distinguish } from './weights.js';

export interface ValuedBook {
  valuation: Valuation | null;
  positions: { name: string; instrument: Instrument; value: number }[];
  /** Each with the series that it comes from. */
  factors: Map<Factor, NamedSeries[]>;
  notices: Notice[];
}

/** A book's own figure may be some days old. */
const TOLERANCE = 1.15;
/** The currencies whose shares are usually priced in hundredths. */
const MINOR_CODES: Partial<Record<string, string>> = { GBP: 'GBX', ZAR: 'ZAc', ILS: 'ILA' };
const NEAR_A_HUNDRED = [40, 250];

/** Holds the value of a quantity against the one that the book states, in any currency that the book may mean. */
function checkAgainstBook(lot: Lot, { code, unit }: Currency, ours: number[]): Notice[] {
  const stated = lot.value ?? (lot.price ?? NaN) * (lot.quantity ?? NaN);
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

interface Pricing {
  base: string | null;
  /** One unit of a currency, in the base. */
  worth: (currency: Currency, lot: Lot) => number;
  notices: Notice[];
}

/** In the base currency. */
function valueLot(lot: Lot, { base, worth, notices }: Pricing): number {
  const { series, quantity, value = NaN, valueCurrency } = lot;
  const own = ownCurrency(lot, base);
  const stated = (): number => {
    if (valueCurrency === undefined) return worth(own, lot);
    return valueCurrency === 'base' ? 1 : worth(currencyOf(valueCurrency, base, lot), lot);
  };
  if (quantity === undefined || (series && series.input !== 'prices' && lot.value !== undefined)) {
    if (own.unit < 1 && valueCurrency === undefined)
      notices.push(
        notice(
          'ASSUMED_CURRENCY',
          `The value of ${lot.label} is taken in hundredths of ${own.code}, as its currency says.`,
          [lot.name],
        ),
      );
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
  notices.push(
    ...checkAgainstBook(lot, own, isNamed ? [inBase / stated()] : [quoted, quoted * own.unit, inBase]),
  );
  return inBase;
}

/** A sign such as $ counts as assumed when the base decides what it means. */
function warnAboutCurrencies(lots: Lot[], base: string | null): Notice[] {
  const isAssumed = (lot: Lot): boolean =>
    !lot.currency || ownCurrency(lot, base).code !== parseCurrency(lot.currency)?.code;
  const names = [...new Set(lots.filter((lot) => lot.series && isAssumed(lot)).map(({ name }) => name))];
  if (base === null || names.length === 0) return [];
  const message = `The book does not say which currency the prices are in, so ${base} is taken for ${listSome(names.map(quote))}.`;
  return [notice('ASSUMED_CURRENCY', message, names)];
}

export function valueBook({ lots, base, rates }: MatchedBook): ValuedBook {
  const codeOf = (lot: Lot): string => ownCurrency(lot, base).code;
  const derived = new Map<string, Factor>();
  const rateOf = (code: string, holder: string): Factor | null => {
    if (base === null || code === base) return null;
    if (!derived.has(code)) derived.set(code, rates.factorFor(code, quote(holder)));
    return derived.get(code) ?? null;
  };
  const grouped = groups(lots, (lot) => lot.series ?? codeOf(lot)).map(([, own]) => own);
  const isRepeated = (name: string): boolean => grouped.filter(([lot]) => lot.name === name).length > 1;
  const names = distinguish(
    grouped.map(([lot]) => (!lot.series && isRepeated(lot.name) ? `${lot.name} ${codeOf(lot)}` : lot.name)),
  );
  const held = grouped.map((own, i) => {
    const [{ name, series }] = own;
    if (series && new Set(own.map((lot) => JSON.stringify(ownCurrency(lot, base)))).size > 1)
      throw new RiskError(
        'MALFORMED_ROW',
        `The lots of ${quote(name)} are in different currencies, and its prices can be in only one.`,
      );
    return {
      own,
      series,
      asset: series ? toFactor(series, { name: names[i] }) : null,
      rate: rateOf(codeOf(own[0]), name),
    };
  });
  const [assets, currencies] = [held.flatMap(({ asset }) => asset ?? []), [...derived.values()]];
  const time = max(assets, lastTime) ?? max(currencies, lastTime);
  const notices: Notice[] = [];
  const worth = ({ code, unit }: Currency, lot: Lot): number => {
    const rate = rateOf(code, lot.name);
    return rate ? unit * levelAt(rate, time ?? Infinity) : unit;
  };
  const values = held.map(({ own }) => sum(own, (lot) => valueLot(lot, { base, worth, notices })));
  const exposure = sum(held, ({ asset, rate }, i) => ((asset ?? rate) ? Math.abs(values[i]) : 0));
  if (time === undefined || exposure === 0)
    throw new RiskError('NO_DATA', 'The book holds nothing whose price can move, so it has no risk.');
  if (!Number.isFinite(exposure))
    throw new RiskError('EXTREME_SCALE', "The book's value is too large a number.");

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
  const used = [...derived].map(([currency, rate]) => ({
    currency,
    rate: levelAt(rate, time),
    series: rates.seriesFor(currency).map(({ name }) => name),
  }));
  return {
    valuation: { base, date: formatTime(time), value: sum(values), exposure, positions, rates: used },
    positions: held.map(({ asset, rate }, i) => ({
      name: names[i],
      instrument: {
        ...(asset ? { kind: 'share', underlying: asset.name } : { kind: 'cash' }),
        ...(rate && { currency: rate.name }),
      },
      value: values[i],
    })),
    factors: new Map([
      ...held.flatMap(({ asset, series }) =>
        asset && series ? [[asset, [series]] as [Factor, NamedSeries[]]] : [],
      ),
      ...currencies.map((rate): [Factor, NamedSeries[]] => [rate, rates.seriesFor(rate.name)]),
    ]),
    notices: [...notices, ...warnAboutCurrencies(lots, base)],
  };
}
