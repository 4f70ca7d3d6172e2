import { toReturns } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyzeForecasts, markStale, monitorSeries } from '../src/index.js';
import { toSeries } from '../../../tools/testing/books.js';

const returns = simulateReturns(1400);
const rowOf = (values, options) => monitorSeries(toSeries('A', values), options);

test.each([
  [1400, 'long'],
  [600, 'short'],
])('a row of %i days, %s, has the figures of a whole forecast and backtest', (days, side) => {
  const series = toSeries('A', returns.subarray(0, days));
  const { next, backtest } = analyzeForecasts(toReturns(series).returns, { methods: ['auto'], side });
  const row = monitorSeries(series, { side });
  const { zone, exceedances, observations } = backtest.data.results[0].trafficLight;
  expect(row).toMatchObject({ zone, exceedances, observations, breached: false, stale: false });
  expectClose(
    [row.valueAtRisk, row.expectedShortfall, row.limit],
    [next.data[0].valueAtRisk, next.data[0].expectedShortfall, backtest.data.rolling[0].valueAtRisk.at(-1)],
  );
});

test('the last day is held against the forecast made before it', () => {
  const { valueAtRisk } = rowOf(returns);
  const [inside, beyond] = [0.999, 1.001].map((share) => rowOf([...returns, -share * valueAtRisk]));
  expect([inside.breached, beyond.breached]).toEqual([false, true]);
});

test('a year of crashes is red, a short series has no zone, and a frozen price is stale', () => {
  expect(rowOf(returns.map((value, t) => (t > 1150 && t % 20 === 0 ? -15 : value))).zone).toBe('red');
  expect(rowOf(returns.subarray(0, 200))).toMatchObject({ zone: null, breached: false });
  expect(rowOf([...returns, ...Array(8).fill(0)])).toMatchObject({
    stale: true,
    warnings: expect.arrayContaining(['The price has not moved for 8 days.']),
  });
  expectRefusal(() => rowOf(returns.subarray(0, 30)), 'TOO_FEW_OBSERVATIONS', /at least 100/);
});

test('staleness counts weekdays behind the newest row, or a given date', () => {
  // 2024-03-10 was a Sunday.
  const rows = ['2024-03-10', '2024-03-08', '2024-03-06', '2024-03-05T16:00:00', null].map((to) => ({
    to,
    stale: false,
  }));
  const staleOf = (options) =>
    markStale(rows, options)
      .map(({ stale }) => Number(stale))
      .join('');
  expect([
    staleOf(),
    staleOf({ staleAfter: 0 }),
    staleOf({ asOf: '2024-03-12' }),
    staleOf({ asOf: '2024-03-13' }),
  ]).toEqual(['00010', '00110', '00110', '11110']);
});
