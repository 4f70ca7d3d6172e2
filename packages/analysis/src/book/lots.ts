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
import { findCurrency } from '@tailrisk/books';
import { type Currency, isCurrencyCode, parseCurrency } from '@tailrisk/instruments';
import { createFinder, describeNearest, type NamedSeries, namesOf } from './match.js';
import type { Book, Position } from './types.js';

const CASH = /^(cash|bargeld|got[oó]wka)(?![a-z])|(?<![a-z])cash$/i;
/** What may stand beside that word. "Cash Converters" is a company. */
const ABOUT_CASH =
  /(?<![a-z])(cash|bargeld|got[oó]wka|balances?|account|and|in|at|bank|equivalents?|investments?|money|market|sweep|settled|funds?|ftx)(?![a-z])|[^\p{L}]/giu;

const LIKE_CASH = /^(held in money market|pending activity)$/i;
const TRADED =
  'USD EUR JPY GBP CNY CNH AUD CAD CHF HKD SGD SEK KRW NOK NZD INR MXN ZAR BRL DKK PLN CZK HUF ILS'.split(
    ' ',
  );

export interface Lot extends Pick<Position, 'name' | 'quantity' | 'value' | 'price' | 'valueCurrency'> {
  /** Undefined for cash. */
  series: NamedSeries | undefined;
  /** As it was written. */
  currency: string | undefined;
  /** For messages. */
  label: string;
}

/** The currency that a name such as "Cash USD" or "USD" gives, or else true; false if it is not cash. */
function asCash(name: string, currency: string | undefined): string | boolean {
  const upper = name.trim().toUpperCase();
  // AMD, ALL and COP are tickers too.
  if (isCurrencyCode(upper))
    return (currency ? parseCurrency(currency)?.code === upper : TRADED.includes(upper)) && upper;
  if (LIKE_CASH.test(name)) return true;
  const code = findCurrency(name);
  return CASH.test(name) && name.replace(code ?? '', '').replace(ABOUT_CASH, '') === '' && (code ?? true);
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
export function findLots(book: Book, all: readonly NamedSeries[]): Lot[] {
  if (!isObject(book) || !(book.positions instanceof Array) || book.positions.length === 0)
    throw invalidArgument('book', 'an object with at least one of positions', book);
  const find = createFinder(all);
  for (const heading of book.headings ?? []) if (find(heading.name)) checkPosition(heading, 0);
  const unknown: string[] = [];
  const lots = book.positions.flatMap((position: Position, i): Lot | [] => {
    const label = checkPosition(position, i);
    const names = [position.name, ...(position.otherNames ?? [])];
    const name = names.find(find);
    const cash = name === undefined && names.map((each) => asCash(each, position.currency)).find(Boolean);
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
      currency: typeof cash === 'string' ? cash : position.currency,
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
export function chooseBase(lots: Lot[], base: string | undefined): string | null {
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
