import { optimizeWeights } from '@tailrisk/portfolio';
import { readAllSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { expectClose, expectRejection } from '../../../tools/testing/expect.js';
import { priceCsv, simulateReturns, weekday } from '../../../tools/testing/markets.js';
import { createHoldings, optimizeHoldings } from '../src/index.js';

const [A, B, C] = [1, 2, 3].map((seed) => simulateReturns(500, seed));
const series = await readAllSeries(priceCsv({ A, B, C }));
const holdings = createHoldings(series);
const hold = (values) =>
  createHoldings(series, {
    book: { positions: Object.entries(values).map(([name, value]) => ({ name, value })) },
  });

test('limits by name are those by position', async () => {
  const { weights, allocation } = await optimizeHoldings(holdings, {
    groups: [{ name: 'pair', assets: ['C', 'A'], max: 0.5 }],
    presentWeights: { C: 0.7, A: 0.2, B: 0.1 },
    tradingCost: { B: 0.1, C: 0.9, A: 0 },
  });
  const direct = await optimizeWeights(holdings.returns, {
    groups: [{ name: 'pair', assets: [2, 0], max: 0.5 }],
    presentWeights: [0.2, 0.1, 0.7],
    tradingCost: [0, 0.1, 0.9],
  });
  expect([Object.values(weights), allocation.trading]).toEqual([[...direct.weights], direct.trading]);
});

test('the default problem has no further fields', async () => {
  const fields = Object.keys(await optimizeHoldings(holdings, { maxWeight: 0.5 }));
  expect(fields.filter((field) => ['weights', 'allocation', 'walkForward'].includes(field))).toEqual([
    'weights',
  ]);
});

test('turnover counts from the book, as a share of its assets', async () => {
  const { money } = await optimizeHoldings(hold({ A: 900, B: 50, C: 50, cash: 4000 }), { maxTurnover: 0.2 });
  expectClose([money.budget, money.trades.A, money.trades.B + money.trades.C], [1000, -100, 100], 1e-9);
});

test('a neutral book’s weights are shares of its value with cash, or of a stated capital', async () => {
  const limits = { netExposure: 0, maxGross: 2, maxTurnover: 0 };
  const { weights } = await optimizeHoldings(hold({ A: 500, B: -500, cash: 2000 }), limits);
  expectClose(Object.values(weights), [0.25, -0.25], 1e-9);
  const bare = hold({ A: 500, B: -500 });
  expectClose((await optimizeHoldings(bare, { ...limits, capital: 1000 })).weights.A, 0.5, 1e-9);
  await expectRejection(optimizeHoldings(bare, limits), 'INVALID_ARGUMENT', /no net value.*capital/);
});

test('a conflict names assets, and a limit in percent gets a warning', async () => {
  const groups = [{ name: 'g', assets: ['B'], min: 0.6 }];
  await expect(optimizeHoldings(holdings, { groups, maxWeight: [1, 0.5, 1] })).rejects.toMatchObject({
    conflict: [{ name: 'g' }, { option: 'maxWeight', name: 'B', relation: 'at most', value: 0.5 }],
  });
  expect((await optimizeHoldings(holdings, { maxGross: 160 })).warnings.join()).toMatch(/like a percentage/);
});

test.each([
  [{ groups: [{ name: 'g', assets: ['b'], max: 0.5 }] }, /"b".*nearest name is "B"/],
  [{ presentWeights: { A: 1, B: 0 } }, /leaves out "C"/],
  [{ tradingCost: 0.1 }, /needs what is held now/],
  [{ capital: 100 }, /only to a book/],
  [{ window: 100 }, /walk-forward/],
])('%j is refused', (options, words) =>
  expectRejection(optimizeHoldings(holdings, options), 'INVALID_ARGUMENT', words),
);

test('a walk forward is dated, and each window simulates from its own days', async () => {
  const options = { family: 'gaussian', paths: 400 };
  const progress = [];
  const { walkForward } = await optimizeHoldings(holdings, {
    ...options,
    walkForward: true,
    rebalanceEvery: 125,
    frontier: 2,
    onProgress: (done, total) => progress.push(done / total),
  });
  expect(walkForward).toMatchObject({ days: 250, from: weekday(251), to: weekday(500) });
  expect(progress).toEqual([0.25, 0.5, 0.75, 1]);
  const past = { ...holdings, returns: holdings.returns.map((column) => column.slice(125, 375)) };
  const { weights } = await optimizeHoldings(past, options);
  expect(walkForward.rebalances[1]).toMatchObject({ date: weekday(376), weights });
});

test('a walk forward over estimated returns says that they look ahead', async () => {
  const young = { ...series[2], times: series[2].times.slice(200), values: series[2].values.slice(200) };
  const ragged = createHoldings([series[0], series[1], young]);
  const { warnings } = await optimizeHoldings(ragged, { walkForward: true, rebalanceEvery: 250 });
  expect(warnings.join()).toMatch(/not out of sample: "C" \(200\)/);
});
