import { describe, expect, test } from 'vitest';
import { sum } from '../../../tools/testing/books.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { forecastBook, forecastScenarios, revalue } from '../src/index.js';
import { gainsOver } from '../src/internal.js';
import {
  inDays,
  vix,
  price,
  shares,
  put,
  call,
  short,
  future,
  bond,
  forward,
  undiscounted,
  worth,
} from './contracts.js';

describe('a forecast', () => {
  const stillFor = (book, days) =>
    revalue(book, { moves: book.market.factors.map(() => new Float64Array(1)), days });

  test('lets its days pass, with the weekend of each whole week', () => {
    const book = price([put], undiscounted);
    expectClose(
      [1, 10].map((days) => 1000 * stillFor(book, days)[0][0]),
      [29, 16].map((left) => worth({ years: left / 365 }) - worth()),
    );
    expect(forecastScenarios(book.market, { horizon: 10, paths: 10 }).days).toBe(10);
  });

  test.each([
    [1, 0.99],
    [1, 0.9999],
    [10, 0.99],
  ])('over %d days at %d, bought options lose at most their premiums', (horizon, level) => {
    const book = price([
      { ...put, expiry: inDays(2) },
      { ...put, name: 'Other', underlying: 'Berlin', strike: 80, expiry: inDays(2) },
    ]);
    const [{ valueAtRisk, expectedShortfall }] = forecastBook(book, {
      horizon,
      levels: [level],
      paths: 4000,
    }).risks;
    expect(expectedShortfall).toBeLessThanOrEqual(book.value * (1 + 1e-9));
    expect(valueAtRisk).toBeGreaterThan(0.9 * book.value);
  });

  test('stops a contract at an expiry inside the horizon', () => {
    const book = price([future, { ...future, name: 'Soon', expiry: inDays(7) }]);
    const [whole, half] = revalue(book, forecastScenarios(book.market, { horizon: 10, paths: 20_000 }));
    const product = (a, b) => sum(a.map((value, s) => value * b[s])) / sum(whole.map((value) => value ** 2));
    expectClose([product(half, half), product(half, whole)], [0.5, 0.5], 0.06);
    // In a record, the outcome is that of the very days before the expiry.
    const soon = price([{ ...future, expiry: inDays(7) }]);
    expectClose(
      gainsOver(soon, 1000, 10)[0],
      5e4 * Math.expm1(sum(soon.market.factors[0].moves.subarray(1000, 1005))),
    );
  });

  test('splits its ES by position and by kind of factor', () => {
    const book = price([shares, short(put), { ...bond, spread: 'Credit' }, forward]);
    const [{ expectedShortfall, contributions, ofFactors }] = forecastBook(book).risks;
    expect(ofFactors.map(({ kind }) => kind)).toEqual([
      'time',
      'shares',
      'volatility',
      'rates',
      'credit',
      'currencies',
    ]);
    expectClose(
      [sum(contributions), sum(ofFactors.map(({ contribution }) => contribution))],
      [expectedShortfall, expectedShortfall],
      1e-9,
    );
  });

  test('gives a call less a put the risk of a future', () => {
    const [synthetic, plain] = [[call, short(put)], [future]].map(
      (positions) =>
        forecastBook(price(positions, undiscounted), { method: 'historical' }).risks[0].valueAtRisk,
    );
    expectClose(synthetic, plain, 1e-9);
  });

  test('has a risk of volatility even without its history', () => {
    const [known, estimated] = [{}, { volatilities: undefined }].map(
      (more) =>
        forecastBook(
          price(
            [put, call].map((each) => short({ ...each, expiry: inDays(90) })),
            more,
          ),
        ).risks[0],
    );
    // The estimate's constants are those of real indices, which are wilder than this one.
    expectClose(Math.log2(estimated.expectedShortfall / known.expectedShortfall), 0.5, 0, 0.5);
    expect(estimated.ofFactors.find(({ kind }) => kind === 'volatility').contribution).toBeGreaterThan(
      0.2 * estimated.expectedShortfall,
    );
  });

  test("puts an option back on a past day at today's moneyness and time, with that day's volatility", () => {
    const book = price([put], undiscounted);
    const [ofPrice, ofIndex] = book.market.factors.map(({ moves }) => moves);
    // On this day the index moved against its usual way, so none of its move is a slide along the smile.
    const day = ofPrice.findIndex((move, t) => move * ofIndex[t] > 0);
    const [before, after] = [day, day + 1].map((t) => (0.25 * vix.values[t]) / vix.values.at(-1));
    const gain =
      worth({ spot: 50 * Math.exp(ofPrice[day]), years: 29 / 365, volatility: after }) -
      worth({ volatility: before });
    expectClose(gainsOver(book, day, 1)[0], gain, 1e-9);
  });
});

test('what expires tomorrow has the same risk over ten days as over one', () => {
  const book = price([{ ...future, expiry: inDays(1) }]);
  const [day, fortnight] = [1, 10].map(
    (horizon) => forecastBook(book, { method: 'historical', horizon, levels: [0.95] }).risks[0].valueAtRisk,
  );
  expectClose(fortnight, day, 0.1);
});
