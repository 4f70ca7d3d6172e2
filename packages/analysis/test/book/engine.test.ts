import { forecastBook, priceBook } from '@tailrisk/scenarios';
import { expect, test } from 'vitest';
import { GLOBAL, stock, sum, toSeries, WORLD, worth } from '../../../../tools/testing/books.js';
import { expectClose, expectRejection } from '../../../../tools/testing/expect.js';
import { analyze, createHoldings, optimizeHoldings, performTask, summarize } from '../../src/index.js';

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
