import { describe, expect, test } from 'vitest';
import { sum } from '../../../tools/testing/books.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { weekday } from '../../../tools/testing/markets.js';
import { stressBook } from '../src/index.js';
import {
  inDays,
  usd,
  vix,
  ALL,
  price,
  stress,
  shares,
  put,
  call,
  short,
  future,
  bond,
  undiscounted,
  worth,
} from './contracts.js';

describe('a stress test', () => {
  test("moves an option's price and its own volatility, at once", () => {
    const { loss, factors } = stress([put], { shocks: { Acme: -20, 'vol:Acme': 25 } }, undiscounted);
    expectClose(
      [loss, factors.Acme, factors['vol:Acme']],
      [worth() - worth({ spot: 40, volatility: 0.5 }), -20, 25],
    );
  });

  test("exposes only a future's gain to its currency", () => {
    const lossOf = (shocks) => stress([future], { shocks }, { base: 'EUR' }).loss;
    expectClose([lossOf({ USD: -10 }), lossOf({ USD: -10, Acme: -10 })], [0, 5000 * 0.8 * 0.9]);
  });

  test('moves a curve, one tenor, or both; and a spread', () => {
    const corporate = { ...bond, spread: 'Credit' };
    const lossOf = (shocks) => stress([corporate], { shocks }).loss;
    const tenors = usd.map(({ name }) => lossOf({ [`rates:USD:${name}`]: 0.01 }));
    const { dv01 } = price([corporate]).valuation.sensitivities;
    expectClose([100 * sum(tenors), 100 * lossOf({ 'rates:USD': 0.01 })], [dv01, dv01], 1e-4);
    expectClose(lossOf({ 'spread:Credit': 1 }), dv01, 0.03);
    const { factors } = stress([bond], {
      shocks: { 'rates:USD': 100, 'rates:USD:10y': 25 },
      others: 'expected',
    });
    expectClose([factors['rates:USD:1m'], factors['rates:USD:10y']], [100, 125]);
  });

  test('lets a volatility or a curve that is not held move the others', () => {
    expect(stress([shares], { shocks: { 'vol:Acme': 20 }, others: 'expected' }).loss).toBeGreaterThan(2000);
    expect(stress([shares], { shocks: { 'rates:USD': 100 } }).loss).toBe(0);
  });

  test.each([
    [{ Put: -10 }, /"Put", whose price follows from others/],
    [{ Credit: 10 }, /spread:Credit/],
    [{ 'rates:EUR': 10 }, /no such curve or tenor/],
    [{ 'rates:USD:4y': 10 }, /There are rates:USD:1m/],
  ])('refuses %o', (shocks, pattern) => {
    expectRefusal(
      () => stress([put, { ...bond, spread: 'Credit' }], { shocks }),
      'INVALID_ARGUMENT',
      pattern,
    );
  });

  test('replays curves and volatilities', () => {
    const { factors } = stress([put], { replays: [{ from: weekday(100), to: weekday(300) }] });
    const change = ({ values }) => values[300] - values[100];
    expectClose(
      [factors['rates:USD:30y'], factors['vol:Acme']],
      [100 * change(usd.at(-1)), (vix.values.at(-1) * change(vix)) / vix.values[100]],
      1e-9,
    );
  });

  test('finds how a short straddle loses, though its delta is about 0, and that a long put cannot', () => {
    const { loss, factors } = stress([put, call].map(short), { reverse: 3000 });
    expectClose(loss, 3000, 1e-6);
    expect(Math.min(Math.abs(factors.Acme), Math.abs(factors['vol:Acme']))).toBeGreaterThan(5);
    expectRefusal(() => stress([put], { reverse: 3000 }), 'INFEASIBLE');
  });

  test('has the P&L against the main factor, and the one in which it bends', () => {
    const { profiles } = stressBook(price([{ ...bond, quantity: 5e5 }, put]), ALL);
    expect(profiles.map(({ factor, unit }) => [factor, unit])).toEqual([
      ['rates:USD', 'bp'],
      ['Acme', '%'],
    ]);
    const [{ moves, gains }] = stressBook(price([put], undiscounted), ALL).profiles;
    expectClose(
      gains,
      moves.map((move) => worth({ spot: 50 * (1 + move / 100) }) - worth()),
      1e-10,
      1e-9,
    );
  });
});

test('a reverse test finds the narrow way in which a bought straddle loses, and a strike that is far away', () => {
  const { value } = price([put, call]);
  expectClose(stress([put, call], { reverse: value / 3 }).loss, value / 3, 1e-6);
  expectClose(stress([short({ ...put, strike: 35, expiry: inDays(2) })], { reverse: 2000 }).loss, 2000, 1e-6);
});
