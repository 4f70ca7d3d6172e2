import { expect, test } from 'vitest';
import { expectRefusal } from '../../../tools/testing/expect.js';
import { factorsOf, isCurrencyCode, parseCurrency, valueInstrument } from '../src/index.js';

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

test('it writes to the array that it is given', () => {
  const out = new Float64Array(2);
  expect(valueInstrument(share, states, out)).toBe(out);
});

test.each([
  [{ kind: 'swap' }, states, 'INVALID_ARGUMENT', /instrument\.kind/],
  [{ kind: 'share' }, states, 'INVALID_ARGUMENT', /instrument\.underlying/],
  [{ ...share, currency: 'JPY' }, states, 'LENGTH_MISMATCH', /"fx:JPY"/],
  [share, { ...states, count: 3 }, 'LENGTH_MISMATCH', /3 levels of "price:A"/],
  [share, { count: 2, levels: { 'price:A': [1, NaN] } }, 'NOT_FINITE', /"price:A", in state 1/],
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
