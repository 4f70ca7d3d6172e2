import { incompleteBeta } from '@tailrisk/core-stats';
import { innovationLaw } from '@tailrisk/garch';
import { readAllSeries, readTable } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns, weekday } from '../../../tools/testing/markets.js';
import {
  analyze,
  backtestSeries,
  createHoldings,
  evaluateTable,
  optimizeHoldings,
  summarize,
  summarizePortfolio,
} from '../src/index.js';

const series = await readAllSeries(priceCsv({ A: simulateReturns(600), B: simulateReturns(600, 2) }));
const analysis = await analyze(series, { methods: ['auto'], paths: 2000, weights: [0.5, 0.7] });

test('an analysis is plain data, and its summaries are plain JSON', () => {
  expect(structuredClone(analysis)).toEqual(analysis);
  const summary = summarize(analysis, { value: 1000 });
  expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
  expect(summary).toMatchObject({
    observations: 600,
    to: weekday(600),
    headlines: [{ level: 0.99, method: 'auto' }],
    warnings: expect.arrayContaining([expect.stringMatching(/add up to 1.2/)]),
  });
  const [{ valueAtRisk, money }] = summary.results;
  expectClose(money.valueAtRisk, -1000 * Math.expm1(-valueAtRisk / 100));
  const [{ contributions, expectedShortfall }] = summarizePortfolio(
    analysis.assets.portfolio.data,
    analysis.subject.holdings,
  ).results;
  expectClose(contributions.A + contributions.B, expectedShortfall);
});

test('each band of the QQ plot holds 95% of its order statistic’s law', () => {
  const { volatility, quantiles } = analysis.history;
  const law = innovationLaw(volatility.data);
  const sorted = [...volatility.data.residuals.toSorted()];
  const ranks = quantiles.data.map(({ observed }) => sorted.indexOf(observed) + 1);
  expect([...ranks.slice(0, 3), ...ranks.slice(-3)]).toEqual([1, 2, 3, 597, 598, 599]);
  quantiles.data.forEach(({ lower, upper }, i) => {
    expectClose(
      [lower, upper].map((edge) => incompleteBeta(law.cdf(edge), ranks[i], 600 - ranks[i])),
      [0.025, 0.975],
      1e-6,
    );
  });
});

test('a backtest of a series says what it covered', () => {
  const { summary, rolling } = backtestSeries(series[0], { methods: ['ewma'], window: 400 });
  expect(summary).toMatchObject({ name: 'A', from: weekday(1), window: 400, forecasts: 200 });
  expect(rolling[0].valueAtRisk).toHaveLength(200);
});

test('optimised weights come by name, on history or on simulated scenarios', async () => {
  const holdings = createHoldings(series);
  const best = await optimizeHoldings(holdings, { minWeight: [0.8, 0], frontier: 2 });
  expectClose([best.weights.A, best.frontier[0].weights.B], [0.8, 0.2]);
  expect([best.source, (await optimizeHoldings(holdings, { paths: 500 })).source]).toEqual([
    'historical',
    'simulated',
  ]);
});

test('a table of forecasts is judged, and an error in it names the option that settles it', async () => {
  const returns = simulateReturns(300);
  const table = await readTable(
    `date,pnl,VaR\n${Array.from(returns, (value, t) => `${weekday(t)},${value},2\n`).join('')}`,
  );
  expect(evaluateTable(table, { level: 0.99 }).results[0].exceedances).toBe(
    returns.filter((x) => x < -2).length,
  );
  expect(() => evaluateTable(table)).toThrow(expect.objectContaining({ option: 'level' }));
  expectRefusal(
    () => evaluateTable(table, { level: 0.99, varColumn: 'x' }),
    'COLUMN_NOT_FOUND',
    /"pnl", "VaR"/,
  );
});

test('an analysis hears an abort that comes from a timer', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort('enough'));
  await expect(analyze(series, { signal: controller.signal })).rejects.toBe('enough');
});
