// A small market, and a position of each kind in it.
import { optionValue } from '@tailrisk/instruments';
import { readSeries, readYields } from '@tailrisk/series';
import { DAYS, stock, WORLD } from '../../../tools/testing/books.js';
import { weekday } from '../../../tools/testing/markets.js';
import { curveCsv, volatilityCsv } from '../../../tools/testing/mixed-book.js';
import { priceBook, stressBook } from '../src/index.js';

export const TODAY = weekday(DAYS);
export const inDays = (days) => new Date(Date.parse(TODAY) + days * 864e5).toISOString().slice(0, 10);
export const [usd, [spread], vix] = await Promise.all([
  readYields(curveCsv(DAYS)),
  readYields(curveCsv(DAYS, ['Credit'], 3, 1.5)),
  readSeries(volatilityCsv(stock(1, 1))),
]);
export const ALL = [...WORLD, spread];
export const MARKET = { base: 'USD', curves: { USD: usd }, volatilities: { Acme: vix } };

export const price = (positions, more = {}) =>
  priceBook(positions.some((each) => each.spread) ? ALL : WORLD, { book: { positions }, ...MARKET, ...more });
export const stress = (positions, options, more) =>
  stressBook(price(positions, more), ALL, { others: 'still', ...options }).scenarios[0];

export const shares = { name: 'Acme', quantity: 1000, currency: 'USD' };
export const contract = { currency: 'USD', underlying: 'Acme', multiplier: 100, quantity: 10 };
export const put = { name: 'Put', type: 'put', ...contract, strike: 50, expiry: inDays(30), volatility: 25 };
export const call = { ...put, name: 'Call', type: 'call' };
export const short = (position) => ({ ...position, quantity: -position.quantity });
export const future = { name: 'Future', type: 'future', ...contract };
export const bond = {
  name: 'Bond',
  type: 'bond',
  quantity: 1e6,
  currency: 'USD',
  expiry: inDays(3000),
  coupon: 4,
  frequency: 2,
  price: 101.5,
};
export const forward = {
  name: 'Forward',
  type: 'forward',
  underlying: 'EURUSD',
  quantity: 1e5,
  strike: 1.2,
  expiry: inDays(90),
};
export const undiscounted = { curves: undefined };
export const worth = (changes) =>
  1000 * optionValue({ type: 'put', spot: 50, strike: 50, years: 30 / 365, volatility: 0.25, ...changes });
export const codesOf = ({ notices }) => notices.map(({ code }) => code);
