import { invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { isCurrencyCode, parseCurrency } from '@tailrisk/instruments';
import { findCurrency } from './currencies.js';
import type { Position } from './types.js';

const WORDS =
  'cash|bargeld|barmittel|got[oó]wka|liquidit[eéaà]s?|liquidez|esp[eè]ces|efectivo|contanten?|kontanter|kontostand|guthaben';
const CASH = new RegExp(`^(${WORDS})(?![a-z])|(?<![a-z])cash( balance)?$`, 'i');
/** The words that may accompany a word for cash. Any other word makes it a name, as in "Cash Converters". */
const ABOUT_CASH = new RegExp(
  `(?<![a-z])(${WORDS}|balances?|account|and|in|at|bank|equivalents?|investments?|money|market|sweep|settled|funds?|ftx)(?![a-z])|[^\\p{L}]`,
  'giu',
);

const LIKE_CASH = /^(held in money market|pending activity)$/i;
const TRADED =
  'USD EUR JPY GBP CNY CNH AUD CAD CHF HKD SGD SEK KRW NOK NZD INR MXN ZAR BRL DKK PLN CZK HUF ILS'.split(
    ' ',
  );

/** False if the name is not cash. Otherwise the currency that it gives, as "Cash USD" or "USD" does, or true. */
function asCash(name: string, currency: string | undefined): string | boolean {
  const upper = name.trim().toUpperCase();
  // AMD, ALL and COP are tickers too. A code is cash only if it is the line's own currency or, where the line
  // states none, a widely traded currency.
  if (isCurrencyCode(upper))
    return (currency ? parseCurrency(currency)?.code === upper : TRADED.includes(upper)) && upper;
  if (LIKE_CASH.test(name)) return true;
  if (/^u\.?s\.? dollars?$/i.test(name)) return 'USD';
  const code = findCurrency(name);
  return CASH.test(name) && name.replace(code ?? '', '').replace(ABOUT_CASH, '') === '' && (code ?? true);
}

export const isCashName = (name: string): boolean => asCash(name, undefined) !== false;

/** Like `isCashName`, but false for a bare currency code, which on a line without a name is only its currency. */
export const isCashWord = (text: string): boolean =>
  isCashName(text) && !isCurrencyCode(text.trim().toUpperCase());

/** Whether one of a position's names says that it is cash, and if so in which currency, where that is known. */
export function recognizeCash(position: Position): { currency: string | undefined } | undefined {
  if (!isObject(position) || typeof position.name !== 'string')
    throw invalidArgument('position', 'an object with a name', position);
  const { name, otherNames = [], currency } = position;
  const found = [name, ...otherNames].map((each) => asCash(each, currency)).find(Boolean);
  return found === undefined ? undefined : { currency: typeof found === 'string' ? found : currency };
}

/**
 * Whether a line's `value` says how much is held, and not its `quantity`. That is so if it has no quantity, and for
 * cash with a quantity of 1 or 0, which is how many brokers write it.
 */
export function isSizedByValue(position: Pick<Position, 'type' | 'quantity' | 'value'>): boolean {
  if (!isObject(position)) throw invalidArgument('position', 'an object', position);
  const { type, quantity, value } = position;
  return (
    quantity === undefined || (type === 'cash' && value !== undefined && (quantity === 0 || quantity === 1))
  );
}
