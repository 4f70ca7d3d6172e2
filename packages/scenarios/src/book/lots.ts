// What each line of a book refers to.
import { RiskError, type RiskErrorCode } from '@tailrisk/core-stats';
import {
  bySetting,
  checkFinite,
  invalidArgument,
  isObject,
  quote,
  refusal,
} from '@tailrisk/core-stats/checks';
import { type Book, type Position, recognizeCash } from '@tailrisk/books';
import { type Currency, parseCurrency } from '@tailrisk/instruments';
import { type ExchangeRates, findExchangeRates, type NamedSeries } from '@tailrisk/market';
import { createFinder, describeNearest, namesOf, parsePair } from '@tailrisk/market/internal';

const TYPES = ['stock', 'cash', 'future', 'forward', 'bond', 'call', 'put'] as const;

export interface Lot extends Omit<Position, 'type'> {
  /** `pair` is a line that only names an exchange rate. */
  type: (typeof TYPES)[number] | 'pair';
  /** Its own prices, or its underlying's. Undefined for cash, a pair, and a bond without any. */
  series: NamedSeries | undefined;
  /** The currency that is bought, and the one that pays for it. */
  pair?: [string, string];
  spreadSeries?: NamedSeries;
  /** As it was written. */
  currency: string | undefined;
  /** For messages. */
  label: string;
}

function checkPosition(position: Position, i: number): string {
  if (!isObject(position) || typeof position.name !== 'string')
    throw invalidArgument(`book.positions[${i}]`, 'an object with a name', position);
  const { name, quantity, value, line } = position;
  const label = line === undefined ? quote(name) : `${quote(name)} on line ${line}`;
  if (quantity === undefined && value === undefined)
    throw new RiskError('INVALID_NUMBER', `The holding ${label} has no quantity and no value.`, { line });
  for (const field of ['quantity', 'value', 'price'] as const)
    checkFinite(position[field] ?? 0, `book.positions[${i}].${field}`);
  // A contract can be worth less than nothing to its buyer.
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
  for (const field of ['currency', 'valueCurrency', 'type', 'underlying', 'spread'] as const)
    if (typeof (position[field] ?? '') !== 'string')
      throw invalidArgument(`book.positions[${i}].${field}`, 'text', position[field]);
  return label;
}

/** The two currencies of a name that is a pair and nothing more, such as EURUSD=X, EUR/USD or fx-eurusd. */
export function pairOf(name: string): [string, string] | undefined {
  return /^(fx[^a-z]?)?[a-z]{3}([^a-z\d]?[a-z]{3})?(=x| curncy)?$/i.test(name.trim())
    ? parsePair(name)
    : undefined;
}

/** Yahoo's and Bloomberg's names for futures. */
const FUTURE = /=F$| comdty$/i;

/** So many holdings are named in one error. */
const MOST_NAMED = 5;

function refuseAll(code: RiskErrorCode, faults: string[], advice: string): void {
  const more = faults.length > MOST_NAMED ? [`So have ${faults.length - MOST_NAMED} more.`] : [];
  if (faults.length > 0)
    throw new RiskError(code, [...faults.slice(0, MOST_NAMED), ...more].join(' '), { remedy: { advice } });
}

/** Every holding that cannot be priced is named in one error; and every one without prices, with the nearest name. */
function findLots(book: Book, all: readonly NamedSeries[]): Lot[] {
  if (!isObject(book) || !(book.positions instanceof Array) || book.positions.length === 0)
    throw invalidArgument('book', 'an object with at least one of positions', book);
  const find = createFinder(all);
  for (const heading of book.headings ?? []) if (find(heading.name)) checkPosition(heading, 0);
  const labels = book.positions.map(checkPosition);
  const futures = new Map(
    book.positions.flatMap((each: Position) => (each.type === 'future' ? [[each.name, each]] : [])),
  );
  const [unpriced, unknown]: string[][] = [[], []];
  const lots = book.positions.flatMap((position: Position, i): Lot | [] => {
    const type = TYPES.find((each) => each === (position.type ?? 'stock'));
    const lot = { ...position, series: undefined, currency: position.currency, label: labels[i] };
    // A closed position needs no prices.
    const isClosed = (position.quantity ?? position.value) === 0;
    const lack = (what: string, name: string): [] => {
      if (!isClosed)
        unknown.push(
          `The holding ${lot.label} has no ${what}.${describeNearest(name, all.flatMap(namesOf))}`,
        );
      return [];
    };
    if (!type && !isClosed)
      unpriced.push(`The holding ${lot.label} has the type ${quote(position.type)}, which cannot be priced.`);
    if (!type || (isClosed && type !== 'stock' && type !== 'cash')) return [];
    const names = [position.name, ...(position.otherNames ?? [])];
    const own = names.find(find);
    if (type === 'stock' || type === 'cash') {
      const pair = type === 'stock' && !isClosed ? pairOf(own ?? position.name) : undefined;
      if (pair) return { ...lot, type: 'pair', pair };
      if (own !== undefined) return { ...lot, type: 'stock', name: own, series: find(own) };
      const cash = recognizeCash(position) ?? (type === 'cash' ? position : undefined);
      return cash ? { ...lot, type: 'cash', currency: cash.currency } : lack('prices', position.name);
    }
    if (type === 'bond') {
      const spreadSeries = position.spread === undefined ? undefined : find(position.spread);
      if (position.spread !== undefined && !spreadSeries)
        return lack(`series for its spread ${quote(position.spread)}`, position.spread);
      return { ...lot, type, series: own === undefined ? undefined : find(own), spreadSeries };
    }
    const written = position.underlying ?? own ?? position.name;
    const future = type === 'future' ? undefined : futures.get(written);
    const underlying = future?.underlying ?? written;
    const onFuture = position.onFuture ?? (future !== undefined || FUTURE.test(written));
    const [pair, series] = [pairOf(underlying), find(underlying) ?? find(`^${underlying}`)];
    if (pair) return { ...lot, type, underlying, pair };
    return series
      ? { ...lot, type, underlying, onFuture, series }
      : lack(`prices for its underlying ${quote(underlying)}`, underlying);
  });
  refuseAll(
    'UNSUPPORTED_INSTRUMENT',
    unpriced,
    `The types are ${TYPES.join(', ')}. Leave it out, or enter what it amounts to in those.`,
  );
  refuseAll(
    'COLUMN_NOT_FOUND',
    unknown,
    "A holding's name must be a column, a ticker or a file's name without its extension.",
  );
  // A contract that names no currency is in that of the other lines on its series.
  const currencies = new Map(
    lots.flatMap(({ series, currency }) => (series && currency ? [[series, currency]] : [])),
  );
  return lots.map((lot) =>
    lot.underlying && lot.series ? { ...lot, currency: lot.currency ?? currencies.get(lot.series) } : lot,
  );
}

/** The series that a book's bonds name as their spreads. */
export const findSpreads = (book: Book, all: readonly NamedSeries[]): NamedSeries[] =>
  findLots(book, all).flatMap(({ spreadSeries }) => spreadSeries ?? []);

export function currencyOf(text: string, base: string | null | undefined, { label }: Lot): Currency {
  const currency = parseCurrency(text, base);
  if (currency) return currency;
  throw new RiskError('MALFORMED_ROW', `The holding ${label} is in ${quote(text)}, which is no currency.`, {
    remedy: { advice: 'Write a code such as USD.' },
  });
}

/** The one that was asked for, or else the book's only one. Null if nothing names any. */
function chooseBase(lots: Lot[], base: string | undefined): string | null {
  if (base !== undefined) {
    const currency = typeof base === 'string' ? parseCurrency(base) : undefined;
    if (currency?.unit === 1) return currency.code;
    throw invalidArgument('base', 'a currency, such as EUR or GBP', base);
  }
  const codes = new Set(
    lots.flatMap((lot) =>
      [lot.currency ?? lot.pair?.[1], lot.valueCurrency].flatMap((text) =>
        text && text !== 'base' ? currencyOf(text, null, lot).code : [],
      ),
    ),
  );
  if (codes.size < 2) return [...codes].at(0) ?? null;
  throw refusal(
    'INVALID_ARGUMENT',
    'base',
    `is needed, because the book is in ${[...codes].join(', ')}.`,
    bySetting('Name the currency of the results with', 'base', ...codes),
  );
}

export function ownCurrency(lot: Lot, base: string | null): Currency {
  if (lot.pair) return { code: lot.pair[1], unit: 1 };
  return lot.currency ? currencyOf(lot.currency, base, lot) : { code: base ?? '', unit: 1 };
}

/** A book's lines, each with its series, and the exchange rates into its base. Nothing is valued yet. */
export interface MatchedBook {
  all: readonly NamedSeries[];
  lots: Lot[];
  base: string | null;
  rates: ExchangeRates;
  ratesInto: (code: string) => ExchangeRates;
  /** The series that its prices and rates come from. */
  used: Set<NamedSeries>;
}

export function matchBook(
  book: Book,
  all: readonly NamedSeries[],
  wantedBase: string | undefined,
): MatchedBook {
  const lots = findLots(book, all);
  const base = chooseBase(lots, wantedBase);
  const currencies = lots.map((lot) => ownCurrency(lot, base).code);
  const held = lots.flatMap(({ series }) => series ?? []);
  const ratesInto = (code: string): ExchangeRates => findExchangeRates(all, code, { currencies, held });
  const rates = ratesInto(base ?? '');
  const ofValues = lots.flatMap(({ valueCurrency = '' }) => parseCurrency(valueCurrency, base)?.code ?? []);
  const used = new Set([
    ...held,
    ...lots.flatMap(({ spreadSeries }) => spreadSeries ?? []),
    ...lots.flatMap(({ name, pair }, i) =>
      (pair ?? [currencies[i]]).flatMap((code) => rates.seriesFor(code, quote(name))),
    ),
    ...ofValues.filter(rates.has).flatMap((code) => rates.seriesFor(code)),
  ]);
  return { all, lots, base, rates, ratesInto, used };
}
