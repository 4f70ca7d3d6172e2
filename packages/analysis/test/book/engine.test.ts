import { forecastBook, priceBook } from '@tailrisk/scenarios';
import { expect, test } from 'vitest';
import { GLOBAL, keepRows, stock, sum, toSeries, WORLD, worth } from '../../../../tools/testing/books.js';
import { expectClose, expectRejection } from '../../../../tools/testing/expect.js';
import {
  analyze,
  backtestPortfolio,
  createHoldings,
  optimizeHoldings,
  performTask,
  summarize,
} from '../../src/index.js';

const HELD = { book: GLOBAL, base: 'EUR' };
const OPTIONS = { methods: ['auto'], levels: [0.99], window: 1000, paths: 5000, family: 'gaussian' };
const SKIPPED = { history: {}, assets: { portfolio: {}, frontier: {}, correlations: {} } };

test.each([
  ['auto', 1],
  ['auto', 10],
  ['historical', 1],
])(
  '%s over %i days: the headline, its parts and each sale are those of the scenarios',
  async (method, horizon) => {
    const { results, contributions } = summarize(
      await analyze(WORLD, { ...OPTIONS, ...HELD, methods: [method], horizon }, SKIPPED),
    );
    const [risk] = forecastBook(priceBook(WORLD, HELD), { method, horizon, paths: 5000 }).risks;
    const { assets } = contributions[0];
    expectClose(
      [
        results[0].money.valueAtRisk,
        results[0].money.expectedShortfall,
        ...assets.map(({ money }) => money),
        ...assets.map(({ afterSale }) => afterSale.money),
      ],
      [risk.valueAtRisk, risk.expectedShortfall, ...risk.contributions, ...risk.afterSale],
      1e-8,
    );
  },
);

test('the short side of a portfolio is the book of its negated amounts', async () => {
  const series = WORLD.slice(0, 2);
  const moneyOf = async (options, terms) =>
    summarize(await analyze(series, { ...OPTIONS, ...options }, SKIPPED), terms).results[0].money;
  const short = await moneyOf({ weights: [0.7, 0.3], side: 'short' }, { value: 100 });
  expectClose(
    Object.values(short),
    Object.values(await moneyOf({ book: worth({ Acme: -70, Tokyo: -30 }) })),
    1e-8,
  );
});

test('two names with the same prices cancel, and no warning speaks of anything else', async () => {
  const twins = ['A', 'B'].map((name) => toSeries(name, stock(1, 1)));
  const { results, contributions, notices } = summarize(
    await analyze(twins, { ...OPTIONS, book: worth({ A: 1e6, B: -1e6 }) }),
  );
  expect([results[0].money, contributions ?? []]).toEqual([{ valueAtRisk: 0, expectedShortfall: 0 }, []]);
  expect(notices.map(({ code }) => code).filter((code) => code !== 'PART_MISSING')).toEqual([
    'POSITIONS_CANCEL',
    'PERFECT_DEPENDENCE',
  ]);
  expect(() => backtestPortfolio(createHoldings(twins, { weights: [1, -1] }))).toThrow(/cancel/);
});

test("the optimiser reads the headline's scenarios on request", async () => {
  const series = WORLD.slice(0, 4);
  const { weights, expectedShortfall } = await optimizeHoldings(createHoldings(series), {
    scenarios: 'auto',
    level: 0.99,
  });
  const { risks, scale } = forecastBook(priceBook(series, { weights, value: 100 }));
  expectClose(
    [sum(Object.values(weights)), scale * expectedShortfall],
    [1, risks[0].expectedShortfall],
    1e-8,
  );
});

test('a cost too large for the solver is refused', async () => {
  const holdings = createHoldings(WORLD.slice(0, 2), { book: worth({ Acme: 1, Tokyo: 1 }) });
  await expectRejection(optimizeHoldings(holdings, { tradingCost: 1e308 }), 'EXTREME_SCALE', /cost/);
});

test('with a cache, a changed option redoes only what it affects, and the result is that of a fresh analysis', async () => {
  const cache = new Map();
  const run = async (changed, own = cache) => {
    const kinds = [];
    const runTasks = (tasks) => (
      kinds.push(...tasks.map(({ kind }) => kind)),
      Promise.all(tasks.map((task) => performTask(task)))
    );
    const options = { ...OPTIONS, weights: [0.5, 0.5], ...changed, cache: own, runTasks };
    return { summary: summarize(await analyze(structuredClone(WORLD.slice(0, 2)), options)), kinds };
  };
  await run({});
  expect((await run({ shocks: { Acme: -5 } })).kinds).toEqual([]);
  expect((await run({ family: 'frank' })).kinds).toEqual(['assets']);
  const more = { family: 'frank', methods: ['auto', 'ewma'] };
  expect(await run(more)).toEqual({ summary: (await run(more, new Map())).summary, kinds: ['roll', 'next'] });
  const moved = { ...more, weights: [0.2, 0.8] };
  expect(await run(moved)).toEqual(await run(moved, new Map()));
});

test('a loss of more than the whole size is a plausible headline, with its ES above it', async () => {
  const wild = toSeries(
    'Coin',
    stock(1, 1).map((value, t) => (t < 1480 ? 5 * value : t % 2 ? 25 : -25)),
  );
  const { results, headlines } = summarize(
    await analyze([wild], { ...OPTIONS, book: worth({ Coin: -1 }), horizon: 10, refitEvery: 500 }, SKIPPED),
  );
  const [{ money, valueAtRisk, expectedShortfall }] = results;
  expect([headlines[0].method, money.valueAtRisk > 1, expectedShortfall > valueAtRisk]).toEqual([
    'auto',
    true,
    true,
  ]);
  expectClose(valueAtRisk, 100 * (Math.LN2 + money.valueAtRisk - 0.5), 1e-9);
});

test("a named method's record over several days does not depend on the methods beside it", async () => {
  const recordOf = async (methods) => {
    const options = { methods, levels: [0.9], window: 250, horizon: 10, side: 'short', paths: 500 };
    const { results, rolling, outcomes } = (await analyze(WORLD.slice(0, 2), options, SKIPPED)).forecasts
      .backtest.data;
    return [results.at(-1).quantileLoss, results.at(-1).verdict, rolling.at(-1).outcomes ?? outcomes];
  };
  expect(await recordOf(['historical', 'ewma'])).toEqual(await recordOf(['ewma']));
});

test('a closed position takes no day from the others, even if they share none', () => {
  const [open, gappy, old] = [
    WORLD[0],
    keepRows(WORLD[1], (t) => t % 20 !== 7),
    keepRows(WORLD[2], (t) => t < 300),
  ];
  const series = [keepRows(open, (t) => t > 400), gappy, old];
  const { returns } = createHoldings(series, { book: worth({ Acme: 1, Tokyo: 0, London: 0 }) });
  expect(returns[0]).toEqual(createHoldings([series[0]], { book: worth({ Acme: 1 }) }).returns[0]);
});

test('holdings that were saved as JSON give the same record', () => {
  const holdings = createHoldings(WORLD.slice(0, 2));
  const saved = { ...JSON.parse(JSON.stringify(holdings)), returns: holdings.returns, times: holdings.times };
  const [ours, theirs] = [holdings, saved].map(
    (each) => backtestPortfolio(each, { methods: ['auto'], refitEvery: 250 }).rolling[0].valueAtRisk,
  );
  expectClose(theirs, ours, 1e-5);
});

test('kept forecasts are split on their own window and horizon, and take no cache', async () => {
  const [series, held] = [WORLD.slice(0, 2), { weights: [1, -0.5], paths: 2000 }];
  const { forecasts, attribution } = await analyze(
    series,
    { ...held, methods: ['historical'], horizon: 10, window: 250 },
    SKIPPED,
  );
  expect((await analyze(series, held, { ...SKIPPED, forecasts })).attribution).toEqual(attribution);
  await expectRejection(analyze(series, { cache: new Map() }, { forecasts }), 'INVALID_ARGUMENT', /cache/);
});
