import { expect, test } from 'vitest';
import { DAYS, keepRows, stock, sum, toSeries, withRanges, WORLD } from '../../../tools/testing/books.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { runningTotal, simulateDays } from '../../../tools/testing/markets.js';
import { createMarket, findExchangeRates, toFactor } from '../src/index.js';

const marketOf = (series, options) =>
  createMarket(
    series.map((each) => toFactor(each)),
    options,
  );
const [A, B] = [toSeries('A', stock(1, 1), { last: 50 }), toSeries('B', stock(1, 2))];

test('a price moves by the logarithm of its ratio, and a yield by its difference, through zero', () => {
  const changes = stock(0.05, 3, 0.02);
  const values = runningTotal(Float64Array.of(0, ...changes));
  const { factors, warnings } = marketOf([A, { ...A, name: 'Yield', input: 'levels', values }]);
  expect([factors.map(({ movesBy }) => movesBy), Math.min(...values) < 0, warnings]).toEqual([
    ['ratio', 'difference'],
    true,
    [],
  ]);
  expectClose(
    factors[0].moves,
    stock(1, 1).map((value) => value / 100),
    0,
    1e-12,
  );
  expectClose(
    [...factors[1].moves, factors[0].level, factors[1].level],
    [...changes, 50, values.at(-1)],
    0,
    1e-12,
  );
});

test("a holiday's move and range are carried into the next day", () => {
  const days = simulateDays(DAYS, 4);
  const C = withRanges('C', days);
  const { factors, droppedDays } = marketOf([C, keepRows(B, (t) => t !== 10)]);
  const [high, low] = [Math.max, Math.min].map((pick, i) =>
    pick(...[C.ranges.high, C.ranges.low][i].subarray(10, 12)),
  );
  expect([droppedDays, factors[1].ranges]).toEqual([1, null]);
  expectClose(
    [factors[0].moves[9], factors[0].ranges[9], factors[0].ranges[10]],
    [Math.log(C.values[11] / C.values[9]), Math.log(high / low), days.ranges[11] / 100],
    1e-9,
  );
});

test('a suspension is estimated, adds up to the real change, and is listed', () => {
  const { factors, filled, notices } = marketOf([A, keepRows(B, (t) => t < 500 || t > 560)]);
  expectClose(sum(factors[1].moves.subarray(499, 561)), Math.log(B.values[561] / B.values[499]), 1e-9);
  expect([filled, notices]).toMatchObject([
    [{ name: 'B', days: 62 }],
    [{ code: 'ESTIMATED_HISTORY', about: ['B'] }],
  ]);
});

test('a guide stays out of the market, and tells what a young asset did before its time', () => {
  const young = keepRows(
    toSeries(
      'Young',
      stock(1, 1).map((value, t) => 2 * value + 0.01 * Math.sin(t)),
    ),
    (t) => t >= 1000,
  );
  const { factors } = marketOf([young, toSeries('Other', stock(0, 5))], { guides: [toFactor(A)] });
  expect(factors).toHaveLength(2);
  expectClose(
    factors[0].moves.subarray(0, 1000),
    stock(1, 1)
      .subarray(0, 1000)
      .map((value) => value / 50),
    0,
    0.002,
  );
});

test('inverses and crosses of exchange rates are derived', () => {
  const rates = findExchangeRates(WORLD, 'EUR');
  const { factors } = createMarket(['USD', 'JPY', 'GBP'].map((code) => rates.factorFor(code)));
  expectClose(
    factors.map(({ level }) => level),
    [1 / 1.25, 1 / 1.25 / 120, 1 / 0.8],
  );
  expect([rates.seriesFor('JPY').length, rates.has('CHF')]).toEqual([2, false]);
  expect(() => rates.factorFor('CHF')).toThrow(/CHF/);
});

test('a factor twice, a bare series and a series without dates are refused', () => {
  expectRefusal(() => marketOf([A, A]), 'INVALID_ARGUMENT', /"price:A" twice/);
  expectRefusal(() => createMarket([A]), 'INVALID_ARGUMENT', /toFactor/);
  expectRefusal(() => toFactor({ ...A, times: null }), 'INVALID_DATE', /"A" has no dates/);
});
