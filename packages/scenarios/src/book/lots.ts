// Turns each line of a book into a lot: the line with its type, its series and its currency worked out.
import { RiskError } from '@tailrisk/core-stats';
import { checkFinite, invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import { type Position, recognizeCash } from '@tailrisk/books';
import { type Currency, isCurrencyCode, parseCurrency } from '@tailrisk/instruments';
import type { NamedSeries } from '@tailrisk/market';
import { namesOf, parseCodeColumn, parsePair } from '@tailrisk/market/internal';
import { type Finder, namesOfLine } from './choose.js';

export const TYPES = ['stock', 'cash', 'future', 'forward', 'bond', 'call', 'put'] as const;

export interface Lot extends Omit<Position, 'type'> {
  /** `pair` is the type of a line that only names an exchange rate. */
  type: (typeof TYPES)[number] | 'pair';
  /** The lot's own prices, or its underlying's. Undefined for cash, a currency pair, and a bond without prices. */
  series: NamedSeries | undefined;
  /** The currency that is bought, and the one that pays for it. */
  pair?: [string, string];
  spreadSeries?: NamedSeries;
  /**
   * For an option on a future that the book holds and that has no series of its own: the price on the future's line.
   */
  futurePrice?: number;
  /** Whether the underlying's name is that of both a future in the book and a series. */
  isNameShared?: boolean;
  /** The currency of the prices, as the book or the series writes it. */
  currency: string | undefined;
  /** The currency that the book states, if the series states a different one. */
  overruled?: string;
  /** The lot's name and line number, for messages. */
  label: string;
  /** Why the lot cannot be valued: its type is unknown, or it `lacks` a series, which was looked for under `name`. */
  fault?: 'type' | { lacks: string; name: string };
}

export const labelOf = ({ name, line }: Pick<Position, 'name' | 'line'>): string =>
  line === undefined ? quote(name) : `${quote(name)} on line ${line}`;

export function checkAmounts(position: Position): void {
  const { quantity, value, line } = position;
  const label = labelOf(position);
  if (quantity === undefined && value === undefined)
    throw new RiskError('INVALID_NUMBER', `The holding ${label} has no quantity and no value.`, { line });
  // A long future or forward can have a negative value. Any other long position cannot.
  if ((quantity ?? 0) > 0 && (value ?? 0) < 0 && position.type !== 'future' && position.type !== 'forward') {
    throw new RiskError(
      'INVALID_NUMBER',
      `The holding ${label} has a positive quantity and a negative value.`,
      {
        line,
        remedy: { advice: 'Give a short position a negative quantity.' },
      },
    );
  }
}

export function checkPosition(position: Position, i: number): void {
  if (!isObject(position) || typeof position.name !== 'string')
    throw invalidArgument(`book.positions[${i}]`, 'an object with a name', position);
  for (const field of ['quantity', 'value', 'price'] as const)
    checkFinite(position[field] ?? 0, `book.positions[${i}].${field}`);
  for (const field of ['currency', 'valueCurrency', 'type', 'underlying', 'spread', 'tag'] as const)
    if (typeof (position[field] ?? '') !== 'string')
      throw invalidArgument(`book.positions[${i}].${field}`, 'text', position[field]);
  const { otherNames = [] } = position;
  if (!(otherNames instanceof Array) || otherNames.some((name) => typeof name !== 'string'))
    throw invalidArgument(`book.positions[${i}].otherNames`, 'a list of names', otherNames);
}

/** The two currencies of a name that is a pair and nothing more, such as EURUSD=X, EUR/USD or fx-eurusd. */
export function pairOf(name: string): [string, string] | undefined {
  return /^(fx[^a-z]?)?[a-z]{3}([^a-z\d]?[a-z]{3})?(=x| curncy)?$/i.test(name.trim())
    ? parsePair(name)
    : undefined;
}

/** Yahoo's and Bloomberg's names for futures. */
const FUTURE = /=F$| comdty$/i;

/**
 * A series' currency as its file states it.
 * If neither file nor book states one, it is read from a name such as BTC-USD.
 */
function currencyOfSeries(series: NamedSeries, stated: string | undefined): string | undefined {
  if (typeof series.currency === 'string' && parseCurrency(series.currency)) return series.currency;
  const codes =
    stated === undefined
      ? namesOf(series).flatMap((name) => /^\w+[-/]([A-Z]{3})$/.exec(name)?.[1] ?? [])
      : [];
  return codes.find(isCurrencyCode);
}

/**
 * Lets a series' currency override the book's, because the series knows the unit of its own prices best.
 * The book's currency then applies only to the values that the book states.
 */
function withSeriesCurrency(lot: Lot): Lot {
  const { series, currency: stated } = lot;
  const own = series && currencyOfSeries(series, stated);
  if (own === undefined) return lot;
  const inBook = stated === undefined ? undefined : parseCurrency(stated);
  const inSeries = parseCurrency(own, inBook?.code);
  if (stated !== undefined && (!inBook || (inBook.code === inSeries?.code && inBook.unit === inSeries.unit)))
    return lot;
  const isOther = inBook !== undefined && inBook.code !== inSeries?.code;
  const valueCurrency =
    lot.valueCurrency ?? (lot.quantity === undefined || isOther ? (stated ?? 'base') : undefined);
  return { ...lot, currency: own, valueCurrency, ...(isOther && { overruled: stated }) };
}

/**
 * Turns positions into lots. A closed position is dropped, so that it needs no prices, unless it is cash or a share
 * whose series is given. An option may be on a future among `others`.
 */
export function findLots(
  positions: readonly Position[],
  all: readonly NamedSeries[],
  find: Finder,
  others: readonly Position[] = [],
): Lot[] {
  const known = [...others, ...positions];
  const futures = new Map(known.flatMap((each) => (each.type === 'future' ? [[each.name, each]] : [])));
  const shares = new Set(known.flatMap(({ name, type = 'stock' }) => (type === 'stock' ? name : [])));
  const codeColumns = all.filter(parseCodeColumn);
  // A column called JPY is an exchange rate, not the price series of a yen cash position.
  // A column called USD with no other such columns is taken to be the fund with that ticker.
  const isRateOfCash = (name: string, position: Position): boolean =>
    codeColumns.some((series) => series.name === name && (name !== 'USD' || codeColumns.length > 1)) &&
    recognizeCash(position) !== undefined;
  const toLot = (position: Position): Lot => {
    const type = TYPES.find((each) => each === (position.type ?? 'stock'));
    // Spread syntax is several times slower here, and a book may have 200,000 lots.
    const lot: Lot = Object.assign({ series: undefined, currency: undefined }, position, {
      type: type ?? 'stock',
      label: labelOf(position),
    });
    const lack = (lacks: string, name: string): Lot => ({ ...lot, fault: { lacks, name } });
    if (!type) return { ...lot, tag: position.type, fault: 'type' };
    const own = namesOfLine(position).find((name) => find(name) && !isRateOfCash(name, position));
    if (type === 'stock' || type === 'cash') {
      const pair = type === 'stock' ? pairOf(own ?? position.name) : undefined;
      if (pair) return { ...lot, type: 'pair', pair };
      if (own !== undefined) return Object.assign(lot, { type: 'stock', name: own, series: find(own) });
      const cash = recognizeCash(position) ?? (type === 'cash' ? position : undefined);
      return cash ? { ...lot, type: 'cash', currency: cash.currency } : lack('prices', position.name);
    }
    if (type === 'bond') {
      const spreadSeries = position.spread === undefined ? undefined : find(position.spread);
      if (position.spread !== undefined && !spreadSeries)
        return lack(`series for its spread ${quote(position.spread)}`, position.spread);
      return { ...lot, series: own === undefined ? undefined : find(own), spreadSeries };
    }
    const written = position.underlying ?? own ?? position.name;
    // A future may be named after its index. If the book also holds that name as a share, its options are on the index.
    const future = type === 'future' || shares.has(written) ? undefined : futures.get(written);
    const underlying = future?.underlying ?? written;
    const onFuture = position.onFuture ?? (future !== undefined || FUTURE.test(written));
    const [pair, series] = [pairOf(underlying), find(underlying) ?? find(`^${underlying}`)];
    if (!pair && !series) return lack(`prices for its underlying ${quote(underlying)}`, underlying);
    const ofFuture = future && {
      multiplier: position.multiplier ?? future.multiplier,
      ...(underlying === written
        ? { isNameShared: position.onFuture === undefined }
        : { futurePrice: future.price }),
    };
    return { ...lot, underlying, onFuture, ...ofFuture, ...(pair ? { pair } : { series }) };
  };
  const lots = positions
    .map((position) => withSeriesCurrency(toLot(position)))
    .filter(
      ({ quantity, value, type, fault }) =>
        (quantity ?? value) !== 0 || (!fault && (type === 'stock' || type === 'cash')),
    );
  // A contract that names no currency takes the currency of the other lines on its series.
  const currencies = new Map(
    lots.flatMap(({ series, currency }) => (series && currency ? [[series, currency]] : [])),
  );
  return lots.map((lot) =>
    lot.underlying && lot.series ? { ...lot, currency: lot.currency ?? currencies.get(lot.series) } : lot,
  );
}

export function currencyOf(text: string, base: string | null | undefined, { label }: Lot): Currency {
  const currency = parseCurrency(text, base);
  if (currency) return currency;
  throw new RiskError(
    'MALFORMED_ROW',
    `The holding ${label} is in ${quote(text)}, which is not a currency.`,
    {
      remedy: { advice: 'Write a code such as USD.' },
    },
  );
}

export function ownCurrency(lot: Lot, base: string | null): Currency {
  if (lot.pair) return { code: lot.pair[1], unit: 1 };
  return lot.currency ? currencyOf(lot.currency, base, lot) : { code: base ?? '', unit: 1 };
}
