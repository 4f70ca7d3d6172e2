import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { evaluate, legsOf, netLegs, yieldsOf } from '../src/internal.js';
import { analyzeBond, createCurve } from '../src/index.js';
import quantlib from './reference/quantlib.json';

test("prices, accrued interest, durations and yields are QuantLib's, by every day count", () => {
  for (const [bond, quote, figures] of quantlib.bonds) {
    const [ours, label] = [analyzeBond(bond, quote), JSON.stringify([bond, quote])];
    expectClose(
      Object.keys(figures).map((name) => ours[name]),
      Object.values(figures),
      1e-10,
      1e-12,
      label,
    );
    expectClose(
      analyzeBond(bond, { date: quote.date, price: figures.price }).yield,
      quote.yield,
      0,
      1e-10,
      label,
    );
  }
});

test("by the US rule, February's end is its 30th", () => {
  const bond = { maturity: '2030-08-31', coupon: 0.036, dayCount: '30u/360' };
  expectClose(
    ['2026-03-31', '2026-08-30'].map((date) => analyzeBond(bond, { date, price: 100 }).accrued),
    [0.3, 1.8],
  );
});

test("par and zero curves are QuantLib's, negative yields too", () => {
  expect(quantlib.curves.some(([{ yields }]) => yields[0] < 0)).toBe(true);
  for (const [quotes, times, discounts] of quantlib.curves)
    expectClose(times.map(createCurve(quotes).discount), discounts, 1e-10, 0, JSON.stringify(quotes));
});

test('beyond its last tenor a par curve keeps its forward rate, and a zero curve its yield', () => {
  const quotes = { tenors: [1, 2], yields: [0.01, 0.03] };
  const { discount } = createCurve({ kind: 'par', ...quotes });
  expectClose(discount(5) / discount(4), discount(2) / discount(1));
  expectClose([0, 0.5, 40].map(createCurve({ kind: 'zero', ...quotes }).zeroYield), [0.01, 0.01, 0.03]);
});

test('the spread over a curve is what gives the price', () => {
  const bond = { maturity: '2033-02-15', coupon: 0.035 };
  const flat = (rate) => createCurve({ kind: 'zero', tenors: [1], yields: [rate] });
  const { price } = analyzeBond(bond, { date: '2023-04-19', curve: flat(0.052) });
  expectClose(analyzeBond(bond, { date: '2023-04-19', price, curve: flat(0.04) }).spread, 0.012, 1e-12);
});

test.each(['par', 'zero'])(
  'bonds that are netted on a %s curve are worth what they are one by one',
  (kind) => {
    const curve = { name: 'USD', kind, tenors: [0.25, 1, 2, 10, 30] };
    const bonds = fc.record({
      days: fc.integer({ min: 20, max: 18000 }),
      coupon: fc.integer({ min: 0, max: 9 }),
      quantity: fc.integer({ min: -9, max: 9 }),
    });
    fc.assert(
      fc.property(
        fc.array(bonds, { minLength: 30, maxLength: 60 }),
        fc.integer({ min: -1, max: 20 }),
        (book, percent) => {
          const positions = book.map(({ days, coupon, quantity }) => {
            const maturity = new Date(Date.UTC(2023, 3, 19 + days)).toISOString().slice(0, 10);
            return {
              legs: legsOf({ kind: 'bond', maturity, coupon: coupon / 100, curve }, '2023-04-19', 30),
              quantity,
            };
          });
          const block = {
            count: 1,
            isQuick: true,
            levelsOf: (id) => percent / 100 - 0.002 * yieldsOf(curve).indexOf(id),
          };
          const [[netted], ...each] = evaluate(
            [netLegs(positions), ...positions.map(({ legs }) => legs)],
            block,
          );
          expectClose(
            netted,
            each.reduce((total, [value], j) => total + book[j].quantity * value, 0),
            0,
            1e-8,
          );
        },
      ),
      seeded(60),
    );
  },
);

const [bond, date] = [{ maturity: '2030-01-15', coupon: 0.04 }, '2023-04-19'];

test.each([
  [() => analyzeBond({ ...bond, coupon: 4 }, { date, price: 100 }), 'INVALID_ARGUMENT', /coupon/],
  [() => analyzeBond({ ...bond, frequency: 5 }, { date, price: 100 }), 'INVALID_ARGUMENT', /frequency/],
  [() => analyzeBond({ maturity: date }, { date, price: 100 }), 'INVALID_DATE', /maturity is 2023-04-19/],
  [
    () => analyzeBond({ maturity: '2030-02-30' }, { date, price: 100 }),
    'INVALID_ARGUMENT',
    /maturity must be a date/,
  ],
  [() => analyzeBond(bond, { date }), 'INVALID_ARGUMENT', /a price, a yield or a curve/],
  [() => analyzeBond(bond, { date, price: 1e15 }), 'INVALID_PRICE', /per 100/],
  [() => createCurve({ kind: 'par', tenors: [2, 1], yields: [0, 0] }), 'INVALID_ARGUMENT', /tenors\[1\]/],
  [() => createCurve({ kind: 'par', tenors: [1], yields: [4.2] }), 'INVALID_ARGUMENT', /yields\[0\]/],
  [
    () => createCurve({ kind: 'par', tenors: [20, 30], yields: [0.01, 0.2] }),
    'INVALID_NUMBER',
    /yields\[1\] is so far/,
  ],
])('bad input %# is refused', (job, code, pattern) => {
  expectRefusal(job, code, pattern);
});
