import { analyzeBond, optionValue } from '@tailrisk/instruments';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { priceBook } from '../src/index.js';
import {
  TODAY,
  inDays,
  usd,
  vix,
  price,
  shares,
  put,
  call,
  future,
  bond,
  forward,
  undiscounted,
  worth,
  codesOf,
} from './contracts.js';

describe('a book is valued', () => {
  test('with options under the name of their shares as positions of their own', () => {
    const { valuation } = price([shares, { ...put, name: 'Acme', underlying: undefined }], undiscounted);
    expect(valuation.positions.map(({ name }) => name)).toEqual(['Acme', `Acme ${inDays(30)} 50 put`]);
    expectClose([valuation.value, valuation.exposure], [5e4 + worth(), 1e5]);
  });

  test('with lots added up only if all their terms agree', () => {
    const { positions } = price([put, put, { ...put, style: 'american' }]).valuation;
    expect(positions.map(({ quantity }) => quantity)).toEqual([20, 10]);
  });

  test('with a bond at its price and accrued interest, and an option at its price', () => {
    const { accrued } = analyzeBond({ maturity: bond.expiry, coupon: 0.04 }, { date: TODAY, price: 101.5 });
    const { positions } = price([
      bond,
      { ...put, style: 'american', volatility: undefined, price: 1.8 },
    ]).valuation;
    expectClose(
      positions.map(({ value }) => value),
      [1e4 * (101.5 + accrued), 1800],
      1e-9,
    );
  });

  test('with an option that has neither at the latest of its index', () => {
    expectClose(
      price([{ ...put, volatility: undefined }]).valuation.positions[0].volatility,
      vix.values.at(-1),
    );
  });

  test('with an option on a future of the book by Black', () => {
    const [, onFuture, onShare] = price([
      future,
      { ...call, underlying: 'Future' },
      { ...call, name: 'Other' },
    ]).valuation.positions;
    const parity = price([future, { ...put, underlying: 'Future' }]).valuation.positions[1];
    expectClose(onFuture.value, parity.value, 1e-10);
    expect(onShare.value).toBeGreaterThan(onFuture.value);
  });

  test('with prices in pence in pounds', () => {
    const london = { ...put, underlying: 'London', currency: 'GBp', strike: 250 };
    expectClose(
      price([london], { ...undiscounted, base: 'GBP' }).valuation.value,
      worth({ spot: 2.5, strike: 2.5 }),
    );
  });

  test('from curves alone, if it holds only bonds', () => {
    expect(priceBook([], { book: { positions: [bond] }, curves: { USD: usd } }).valuation.date).toBe(TODAY);
  });

  test.each([
    [[put], undiscounted, 'NO_CURVE'],
    [[forward], {}, 'NO_CURVE'],
    [[put], { volatilities: undefined }, 'ESTIMATED_VOLATILITY'],
    [[{ ...future, multiplier: undefined }], {}, 'ASSUMED_TERMS'],
    [[{ ...bond, price: 80 }], {}, 'NO_SPREAD'],
    [[{ ...bond, name: 'Berlin' }], undiscounted, 'NO_CURVE'],
    [[{ ...put, value: 15 }], {}, 'BOOK_DISAGREES'],
  ])('with a warning of what is missing: %#', (positions, more, code) => {
    expect(codesOf(price(positions, more))).toEqual([code]);
  });
});

test.each([
  [{ ...shares, type: 'warrant' }, {}, 'UNSUPPORTED_INSTRUMENT', /"Acme" has the type "warrant"/],
  [{ ...put, expiry: TODAY }, {}, 'INVALID_DATE', /The put "Put" cannot be priced.*has expired/],
  [{ ...future, expiry: inDays(-1) }, {}, 'INVALID_DATE', /"Future".*has expired/],
  [
    { ...put, strike: 60, volatility: undefined, price: 2 },
    {},
    'INVALID_PRICE',
    /"Put".*no implied volatility/,
  ],
  [
    { ...put, volatility: undefined },
    { volatilities: undefined },
    'INVALID_NUMBER',
    /neither a price nor a volatility/,
  ],
  [{ ...put, volatility: 0.25 }, {}, 'INVALID_NUMBER', /must be in percent/],
  [{ ...put, strike: undefined }, {}, 'INVALID_NUMBER', /Its strike is missing/],
  [{ ...put, underlying: 'Acne' }, {}, 'COLUMN_NOT_FOUND', /underlying "Acne".*nearest name is "Acme"/],
  [bond, undiscounted, 'COLUMN_NOT_FOUND', /"Bond".*neither a curve in USD nor prices/],
  [{ ...forward, strike: 120 }, {}, 'INVALID_NUMBER', /EURUSD is at 1.25/],
  [put, { volatilities: { Acne: vix } }, 'COLUMN_NOT_FOUND', /volatilities names "Acne"/],
])('what cannot be priced is refused by name: %#', (position, more, code, pattern) => {
  expectRefusal(() => price([position], more), code, pattern);
});

describe('an option on a future', () => {
  const own = { ...call, underlying: 'Future', multiplier: undefined };
  const valueOf = (...positions) => price(positions, { curves: undefined }).valuation.positions.at(-1).value;
  const black = (spot) =>
    1000 * optionValue({ type: 'call', spot, strike: 50, years: 30 / 365, volatility: 0.25 });

  test("takes that line's multiplier, and its price as the forward", () =>
    expectClose(valueOf({ ...future, price: 52 }, own), black(52), 1e-9));

  test('is not one on shares that share their name with a future', () => {
    const worth = (...more) => price([shares, ...more, call]).valuation.positions.at(-1).value;
    expectClose(worth({ ...future, name: 'Acme', underlying: undefined }), worth());
  });
});

test('histories that never move, or are not in percent, do not pass in silence', () => {
  const flat = (series, level) => ({ ...series, values: series.values.map(() => level) });
  const { notices } = price([put], {
    curves: { USD: usd.map((each) => flat(each, 4)) },
    volatilities: { Acme: flat(vix, 20) },
  });
  expect(notices.filter(({ code }) => code === 'CONSTANT_SERIES')).toHaveLength(2);
  expectRefusal(
    () => price([put], { volatilities: { Acme: flat(vix, 0.2) } }),
    'INVALID_NUMBER',
    /in percent/,
  );
});
