import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  factorsOf,
  isCurrencyCode,
  optionGreeks,
  optionValue,
  parseCurrency,
  sensitivitiesOf,
  valueInstrument,
} from '../src/index.js';

const states = { count: 2, levels: { 'price:A': [10, 12], 'fx:USD': [0.5, 0.25] } };
const share = { kind: 'share', underlying: 'A' };

test.each([
  [share, ['price:A'], [10, 12]],
  [{ ...share, currency: 'USD' }, ['price:A', 'fx:USD'], [5, 3]],
  [{ kind: 'cash' }, [], [1, 1]],
  [{ kind: 'cash', currency: 'USD' }, ['fx:USD'], [0.5, 0.25]],
])('%o moves with %o, and is worth %o', (instrument, factors, values) => {
  expect([factorsOf(instrument), [...valueInstrument(instrument, states)]]).toEqual([factors, values]);
});

const [date, expiry] = ['2023-01-01', '2024-01-01'];
const [usd, eur] = ['USD', 'EUR'].map((name) => ({ name, kind: 'zero', tenors: [1] }));
const levels = { 'price:A': 110, 'fx:USD': 0.8, 'yield:USD:1y': 0.05, 'yield:EUR:1y': 0.02 };
const worth = (instrument, more = {}, days = 0) =>
  valueInstrument(
    { currency: 'USD', ...instrument },
    { count: 1, date, days, levels: { ...levels, ...more } },
  )[0];
const put = {
  kind: 'option',
  type: 'put',
  underlying: 'A',
  strike: 120,
  expiry,
  volatility: 0.2,
  curve: usd,
};
const inputs = { type: 'put', spot: 110, strike: 120, years: 1, volatility: 0.2, rate: 0.05 };
// The base is the euro, so the pair is at 1.25.
const onPair = { ...put, underlying: {}, strike: 1.3, payout: eur, currency: 'USD' };
const ofPair = { ...inputs, spot: 1.25, strike: 1.3, payout: 0.02 };

test.each([
  ['a future', { kind: 'future', underlying: 'A', settledAt: 100 }, 0.8 * 10],
  ['a future on a pair', { kind: 'future', underlying: {}, settledAt: 1.2 }, 0.8 * 0.05],
  [
    'a forward',
    { kind: 'forward', underlying: {}, strike: 1.2, expiry, curve: usd, foreignCurve: eur },
    Math.exp(-0.02) - 0.8 * 1.2 * Math.exp(-0.05),
  ],
  ['a forward without curves', { kind: 'forward', underlying: {}, strike: 1.2, expiry }, 1 - 0.8 * 1.2],
  ['a bill', { kind: 'bond', maturity: expiry, curve: usd, spread: 0.01 }, 0.8 * Math.exp(-0.06)],
  ['a bond at its own price', { kind: 'quoted-bond', underlying: 'A', accrued: 0.01 }, 0.8 * 1.11],
  ['an option on a share', put, 0.8 * optionValue(inputs)],
  ['an option on a future', { ...put, payout: usd }, 0.8 * optionValue({ ...inputs, payout: 0.05 })],
  ['an option on a pair', onPair, 0.8 * optionValue(ofPair)],
])('%s has its value in the base currency', (_, instrument, value) => {
  expectClose(worth(instrument), value, 1e-13);
});

test('as days pass, options decay and then pay, and what a bond pays is kept', () => {
  expectClose(worth(put, {}, 73), 0.8 * optionValue({ ...inputs, years: 0.8 }));
  expectClose(worth(put, {}, 400), 0.8 * 10);
  expectClose(worth({ kind: 'bond', maturity: expiry, coupon: 0.06, curve: usd }, {}, 400), 0.8 * 1.06);
});

test("a month's option follows its volatility index in full, a year's less, and both take points as they are", () => {
  const follows = { ...put, follows: 'A' };
  const moved = { 'vol:A': 2, 'points:A': 0.05 };
  expectClose(
    worth({ ...follows, expiry: '2023-01-31' }, moved),
    0.8 * optionValue({ ...inputs, years: 30 / 365, volatility: 0.45 }),
  );
  expectClose(
    worth(follows, moved),
    0.8 * optionValue({ ...inputs, volatility: 0.2 * 2 ** ((30 / 365) ** 0.35) + 0.05 }),
  );
});

test.each([
  ['a share', { ...put, currency: 'USD' }, inputs],
  ['the base currency', onPair, ofPair],
])('the sensitivities of an option on %s are its Greeks, in money', (_, instrument, option) => {
  const { notional, delta, gamma, vega, dv01, theta } = sensitivitiesOf(instrument, { date, levels });
  const [greeks, { spot }] = [optionGreeks(option), option];
  const rho = greeks.rho + (instrument.payout ? greeks.payoutRho : 0);
  const expected = [
    spot,
    greeks.delta * spot,
    (greeks.gamma * spot ** 2) / 100,
    greeks.vega / 100,
    -rho / 1e4,
  ];
  expectClose(
    [notional, delta, gamma, vega, dv01],
    expected.map((figure) => 0.8 * figure),
    1e-5,
  );
  expectClose(theta, (0.8 * greeks.theta) / 365, 0.01);
});

test.each([
  [
    { ...put, expiry: '2022-12-31' },
    { count: 1, date, levels },
    'INVALID_DATE',
    /expiry is 2022-12-31, which has passed/,
  ],
  [put, { count: 1, levels }, 'INVALID_ARGUMENT', /date must be/],
  [{ kind: 'bond', maturity: expiry }, states, 'INVALID_ARGUMENT', /curve is needed/],
  [{ kind: 'swap' }, states, 'INVALID_ARGUMENT', /instrument\.kind/],
  [{ kind: 'share' }, states, 'INVALID_ARGUMENT', /instrument\.underlying/],
  [{ ...share, currency: 'JPY' }, states, 'LENGTH_MISMATCH', /"fx:JPY"/],
  [share, { ...states, count: 3 }, 'LENGTH_MISMATCH', /3 levels of "price:A"/],
  [share, { count: 2, levels: { 'price:A': [1, NaN] } }, 'NOT_FINITE', /"price:A"\[1\] is NaN/],
  [share, null, 'INVALID_ARGUMENT', /states/],
])('%o in %o is refused', (instrument, given, code, pattern) => {
  expectRefusal(() => valueInstrument(instrument, given), code, pattern);
});

test.each([
  ['usd', null, 'USD', 1],
  ['€', null, 'EUR', 1],
  ['$', 'CAD', 'CAD', 1],
  ['$', 'EUR', 'USD', 1],
  ['GBp', null, 'GBP', 0.01],
])('%s in a book of %s is %s', (text, base, code, unit) => {
  expect(parseCurrency(text, base)).toEqual({ code, unit });
});

test('a word is no currency', () => {
  expect([parseCurrency('shares'), isCurrencyCode('ABC'), isCurrencyCode('CHF')]).toEqual([
    undefined,
    false,
    true,
  ]);
});
