// What each line of a book refers to.
import { RiskError } from '@tailrisk/core-stats';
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
import { createFinder, describeNearest, namesOf } from '@tailrisk/market/internal';

export interface Lot extends Pick<Position, 'name' | 'quantity' | 'value' | 'price' | 'valueCurrency'> {
  /** Undefined for cash. */
  series: NamedSeries | undefined;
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
  if ((quantity ?? 0) > 0 && (value ?? 0) < 0) {
    throw new RiskError(
      'INVALID_NUMBER',
      `The holding ${label} has a positive quantity and a negative value.`,
      {
        line,
        remedy: { advice: 'Give a short position a negative quantity.' },
      },
    );
  }
  for (const field of ['currency', 'valueCurrency'] as const)
    if (typeof (position[field] ?? '') !== 'string')
      throw invalidArgument(`book.positions[${i}].${field}`, 'text', position[field]);
  return label;
}

/** Every holding without prices is named in one error, with the nearest name. */
function findLots(book: Book, all: readonly NamedSeries[]): Lot[] {
  if (!isObject(book) || !(book.positions instanceof Array) || book.positions.length === 0)
    throw invalidArgument('book', 'an object with at least one of positions', book);
  const find = createFinder(all);
  for (const heading of book.headings ?? []) if (find(heading.name)) checkPosition(heading, 0);
  const unknown: string[] = [];
  const lots = book.positions.flatMap((position: Position, i): Lot | [] => {
    const label = checkPosition(position, i);
    const names = [position.name, ...(position.otherNames ?? [])];
    const name = names.find(find);
    const cash = name === undefined ? recognizeCash(position) : undefined;
    // A closed position needs no prices.
    if (name === undefined && !cash && (position.quantity ?? position.value) === 0) return [];
    if (name === undefined && !cash)
      unknown.push(
        `The holding ${label} has no prices.${describeNearest(position.name, all.flatMap(namesOf))}`,
      );
    return {
      ...position,
      name: name ?? position.name,
      series: name === undefined ? undefined : find(name),
      currency: (cash ?? position).currency,
      label,
    };
  });
  if (unknown.length === 0) return lots;
  const more = unknown.length > 5 ? [`So have ${unknown.length - 5} more.`] : [];
  throw new RiskError('COLUMN_NOT_FOUND', [...unknown.slice(0, 5), ...more].join(' '), {
    remedy: { advice: "A holding's name must be a column, a ticker or a file's name without its extension." },
  });
}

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
      [lot.currency, lot.valueCurrency].flatMap((text) =>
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

export const ownCurrency = (lot: Lot, base: string | null): Currency =>
  lot.currency ? currencyOf(lot.currency, base, lot) : { code: base ?? '', unit: 1 };

/** A book's lines, each with its series, and the exchange rates into its base. Nothing is valued yet. */
export interface MatchedBook {
  lots: Lot[];
  base: string | null;
  rates: ExchangeRates;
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
  const rates = findExchangeRates(all, base ?? '', { currencies, held });
  const ofValues = lots.flatMap(({ valueCurrency = '' }) => parseCurrency(valueCurrency, base)?.code ?? []);
  const used = new Set([
    ...held,
    ...lots.flatMap(({ name }, i) => rates.seriesFor(currencies[i], quote(name))),
    ...ofValues.filter(rates.has).flatMap((code) => rates.seriesFor(code)),
  ]);
  return { lots, base, rates, used };
}
