// Matches each line of a book with its series, and finds the exchange rates into the base currency.
// Nothing is valued yet.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { bySetting, invalidArgument, isObject, noticesOf, refusal } from '@tailrisk/core-stats/checks';
import type { Book, IgnoredLine, StatedTotal } from '@tailrisk/books';
import { parseCurrency } from '@tailrisk/instruments';
import { type ExchangeRates, findExchangeRates, type NamedSeries } from '@tailrisk/market';
import { createFinder, namesOf } from '@tailrisk/market/internal';
import { sort } from 'd3-array';
import { applyMap, chooseReading, createExcluder } from './choose.js';
import { checkAmounts, checkPosition, currencyOf, findLots, labelOf, type Lot, ownCurrency } from './lots.js';
import { refuseMissing } from './missing.js';
import type { BookOptions } from './types.js';

export interface MatchedBook {
  all: readonly NamedSeries[];
  /** The reading of the book's file that was chosen. */
  book: Book;
  lots: Lot[];
  leftOut: Lot[];
  ignored: IgnoredLine[];
  totals: StatedTotal[];
  base: string | null;
  /** The currencies that the book needs. */
  codes: string[];
  rates: ExchangeRates;
  ratesInto: (code: string) => ExchangeRates;
  /** The series that the book's prices and rates come from. */
  used: Set<NamedSeries>;
  notices: Notice[];
}

/** The base currency: the one that was asked for, or else the book's only currency. Null if no currency is named. */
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

function checkShape(book: Book): Book {
  if (!isObject(book) || !(book.positions instanceof Array) || book.positions.length === 0)
    throw invalidArgument('book', 'an object with at least one of positions', book);
  for (const field of ['alternatives', 'headings', 'ignored', 'totals', 'earlier', 'trades'] as const)
    if (!((book[field] ?? []) instanceof Array))
      throw invalidArgument(`book.${field}`, 'a list', book[field]);
  book.positions.forEach(checkPosition);
  return book;
}

/** Chooses the reading of the book, and turns its lines into lots, including those that cannot be valued. */
function readLots(
  given: Book,
  all: readonly NamedSeries[],
  { map }: BookOptions,
  host?: MatchedBook,
): { book: Book; lots: Lot[] } {
  const find = createFinder(all);
  const readings = [given, ...(checkShape(given).alternatives ?? []).map(checkShape)].map((each) =>
    applyMap(each, map, find, all.flatMap(namesOf)),
  );
  const book = readings.length > 1 ? chooseReading(readings, find) : readings[0];
  for (const heading of book.headings ?? [])
    if (find(heading.name))
      throw new RiskError(
        'INVALID_NUMBER',
        `The holding ${labelOf(heading)} has no quantity and no value that could be read.`,
        {
          line: heading.line,
          remedy: { advice: 'Give it one, under a header that is understood, or remove the line.' },
        },
      );
  book.positions.forEach(checkAmounts);
  const lots = findLots(book.positions, all, find, host?.book.positions);
  if (!host) return { book, lots };
  const currencies = new Map(host.lots.map(({ series, currency }) => [series, currency]));
  return {
    book,
    lots: lots.map((lot) =>
      lot.series ? { ...lot, currency: lot.currency ?? currencies.get(lot.series) } : lot,
    ),
  };
}

/**
 * The reading of a book that the results are based on, for a program that shows or edits its lines.
 * A book has `alternatives` when only the prices of the series can say which column is the quantity.
 */
export function settleBook(book: Book, series: readonly NamedSeries[]): Book {
  const { alternatives = [] } = checkShape(book);
  if (alternatives.length === 0) return book;
  return { ...chooseReading([book, ...alternatives], createFinder(series)), alternatives: undefined };
}

/** The series that a book's bonds name as their spreads. */
export const findSpreads = (book: Book, all: readonly NamedSeries[]): NamedSeries[] =>
  readLots(book, all, {}).lots.flatMap(({ spreadSeries }) => spreadSeries ?? []);

/**
 * Matches a book with its series and exchange rates. `host` is the main book, when this one is a
 * trade, a benchmark or a past day. The host then supplies the base currency, and the currency of
 * any line that names none and shares a series with the host.
 */
export function matchBook(
  book: Book,
  all: readonly NamedSeries[],
  options: BookOptions,
  host?: MatchedBook,
): MatchedBook {
  const { skipMissing = false } = options;
  if (typeof skipMissing !== 'boolean') throw invalidArgument('skipMissing', 'true or false', skipMissing);
  const read = readLots(book, all, options, host);
  const isTotal = ({ mayBeTotal, fault }: Lot): boolean => mayBeTotal === true && fault !== undefined;
  const isExcluded = createExcluder([...read.book.positions, ...read.lots], options.without, !host);
  const wanted = read.lots.filter((lot) => !isTotal(lot) && !isExcluded(lot));
  const base = chooseBase(wanted, host?.base ?? options.base);
  // The currency of a stated value needs a rate only if the line has no quantity.
  const codesOf = (lot: Lot): string[] =>
    lot.pair ?? [
      ownCurrency(lot, base).code,
      ...(lot.quantity === undefined && lot.valueCurrency && lot.valueCurrency !== 'base'
        ? [currencyOf(lot.valueCurrency, base, lot).code]
        : []),
    ];
  const needed = new Map<string, Lot>();
  for (const lot of wanted) for (const code of codesOf(lot)) if (!needed.has(code)) needed.set(code, lot);
  const held = [...new Set(wanted.flatMap(({ series }) => series ?? []))];
  const ratesInto = (code: string): ExchangeRates =>
    findExchangeRates(all, code, { currencies: [...needed.keys()], held });
  const rates = ratesInto(base ?? '');
  if (!skipMissing) refuseMissing(wanted, needed, all, rates);
  const lots = wanted.filter((lot) => !lot.fault && codesOf(lot).every(rates.has));
  if (lots.length === 0 && read.lots.length > 0) throw new RiskError('NO_DATA', 'Every holding is left out.');
  const kept = new Set(lots);
  const ofValues = lots.flatMap(({ valueCurrency = '' }) => parseCurrency(valueCurrency, base)?.code ?? []);
  const codes = [...new Set([...lots.flatMap(codesOf), ...ofValues.filter(rates.has)])];
  const totals = read.lots.filter(isTotal).map(({ line = 0, name, quantity, value }) => ({
    line,
    text: `${name},${value ?? quantity}`,
    reason: 'a total',
  }));
  return {
    all,
    book: read.book,
    lots,
    leftOut: read.lots.filter((lot) => !kept.has(lot) && !isTotal(lot)),
    ignored: sort([...(read.book.ignored ?? []), ...totals], ({ line }) => line),
    totals: [...(read.book.totals ?? [])],
    base,
    codes,
    rates,
    ratesInto,
    used: new Set([
      ...lots.flatMap(({ series, spreadSeries }) => [series, spreadSeries].flatMap((each) => each ?? [])),
      ...codes.flatMap((code) => rates.seriesFor(code)),
    ]),
    notices: [...noticesOf(read.book), ...rates.check(codes.filter((code) => !host?.codes.includes(code)))],
  };
}
