import {
  analyze,
  backtestSeries,
  createHoldings,
  evaluateTable,
  monitorSeries,
  stressTest,
  summarize,
} from '@tailrisk/analysis';
import { readSeries, readTable } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal, expectRejection } from '../../../tools/testing/expect.js';
import { columnCsv, runningTotal, simulateReturns } from '../../../tools/testing/markets.js';
import { dailyForecastsTable, describeForecasts, forecastTable, formatCell, toCsv } from '../src/index.js';
import { renderReport } from '../src/page/index.js';

// Whole basis points, with a pause, so that the models warn of ticks and of a halt.
const moves = Array.from(simulateReturns(500, 5), (value, t) =>
  t >= 400 && t < 420 ? 0 : Math.round(3 * value),
);
const rate = await readSeries(
  columnCsv(
    'Rate',
    runningTotal([20, ...moves]).map((value) => value / 100),
  ),
  { input: 'levels' },
);
const pnl = await readSeries(
  columnCsv(
    'Desk',
    moves.map((value) => 1e8 * value),
  ),
  { input: 'changes' },
);
const SETTINGS = { methods: ['historical'], window: 60, levels: [0.975] };
const [ofRate, ofPnl] = [
  await analyze([rate], SETTINGS),
  await analyze([pnl], { ...SETTINGS, side: 'short' }),
];
// Of 60 days at 97.5%, the VaR is the second worst, and the tail is a day and a half.
const sorted = moves.slice(-60).sort((a, b) => a - b);

test('a fall in a level is a loss in points, and money is in proportion', () => {
  const { units, input, results } = summarize(ofRate, { value: 85_000 });
  const [{ valueAtRisk, expectedShortfall, money }] = results;
  const right = [-sorted[1] / 100, -(sorted[0] + sorted[1] / 2) / 150];
  expect([units, input]).toEqual(['own', 'levels']);
  expectClose([valueAtRisk, expectedShortfall], right);
  expectClose(
    [money.valueAtRisk, money.expectedShortfall],
    right.map((each) => 85_000 * each),
  );
  expect(describeForecasts(ofRate.forecasts)[0]).toMatch(/more than 0\.\d+\. .*bonds.*short side/);
});

test('a P&L is money already', () => {
  expect(summarize(ofPnl).results[0]).toMatchObject({ valueAtRisk: 1e8 * sorted[58], money: null });
  expectRefusal(() => summarize(ofPnl, { value: 1e6 }), 'INVALID_ARGUMENT', /value cannot be given/);
  expect(
    forecastTable(ofPnl.forecasts, 0.975)
      .columns.slice(1, 3)
      .map(({ label }) => label),
  ).toEqual(['VaR', 'ES']);
});

test('the morning run has the same figures at any scale', () => {
  const [small, large] = [rate, pnl].map((series) => monitorSeries(series));
  expectClose([large.loss, large.valueAtRisk], [-1e8 * moves[499], 1e10 * small.valueAtRisk], 1e-6);
  expect([large.units, large.warnings.join()]).toEqual([
    'own',
    expect.stringMatching(/The series stands still/),
  ]);
});

test('saved forecasts over several days are sums of changes, and read back to the same record', async () => {
  const options = { methods: ['ewma'], window: 100, horizon: 5, levels: [0.9] };
  const { summary, returns, rolling, outcomes } = backtestSeries(rate, options);
  expectClose(outcomes[1], rate.values[110] - rate.values[105], 1e-9, 1e-12);
  const { results } = evaluateTable(await readTable(toCsv(dailyForecastsTable(returns, rolling))));
  expect(summary.results[0].exceedances).toBeGreaterThan(0);
  expect(results[0].exceedances).toBe(summary.results[0].exceedances);
});

test('the page speaks of no returns, prices or percentages of a position', async () => {
  for (const analysis of [ofRate, ofPnl]) {
    const text = (await renderReport(analysis)).replace(/<style.*?<\/style>/gs, '').replace(/<[^>]+>/g, ' ');
    expect(text).toMatch(/500 changes/);
    expect(text.replace('Days with a larger loss (%)', '')).not.toMatch(
      /return|price|\(%|(VaR|ES) %|1,000,000 |NaN/i,
    );
  }
});

test('portfolios, books and stress tests refuse them', async () => {
  const book = { positions: [{ name: 'Rate', value: 100 }] };
  expectRefusal(() => createHoldings([pnl, rate]), 'WRONG_INPUT_KIND', /"Desk" holds changes/);
  expectRefusal(() => stressTest([rate]), 'WRONG_INPUT_KIND', /"Rate" holds levels/);
  await expectRejection(analyze([rate], { book }), 'WRONG_INPUT_KIND', /holds levels/);
});

test.each([
  [0, '0'],
  [0.00012345678, '0.0001235'],
  [-0.069, '-0.06900'],
  [9.99996, '10.00'],
  [1234567890.1, '1,234,567,890'],
  [5.4931e-8, '5.493e-8'],
  [3.8391e18, '3.839e+18'],
])('the amount %d is written %s', (value, text) => {
  expect(formatCell(value, 'amount')).toBe(text);
});
