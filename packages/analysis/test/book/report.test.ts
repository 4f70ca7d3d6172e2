import { describe, expect, test } from 'vitest';
import { expectClose } from '../../../../tools/testing/expect.js';
import { whiteNoise } from '../../../../tools/testing/markets.js';
import { analyze, summarize } from '../../src/index.js';
import { bookOf, GLOBAL, sum, toSeries, WORLD } from '../../../../tools/testing/books.js';

const OPTIONS = { methods: ['auto'], refitEvery: 50, family: 'gaussian', paths: 5000 };
// The parts that these tests do not read are slow, so any stand-in is kept for them.
const SKIPPED = { history: {}, assets: { portfolio: {}, frontier: {} }, stress: {} };
const report = async (book, options) =>
  summarize(await analyze(WORLD, { ...OPTIONS, book, base: 'EUR', ...options }, SKIPPED));
const shortfallOf = async (book) => (await report(book)).results[0].money.expectedShortfall;

describe.each([1, 10])('over %i days', async (horizon) => {
  const { value, results, contributions } = await report(GLOBAL, { horizon });
  const [{ assets, currencies }] = contributions;

  test('contributions by asset and by currency add up to the headline', () => {
    const { money, record } = results[0];
    expect([Math.round(value), record.horizon]).toEqual([102000, horizon]);
    for (const parts of [assets, currencies])
      expectClose(sum(parts.map((part) => part.money)), money.expectedShortfall);
  });

  test('a hedge is negative and raises the ES if sold, and cash in the base currency does nothing', () => {
    const [hedge, cash] = [assets[3], assets[5]];
    expect([hedge.money < 0, hedge.afterSale.money > results[0].money.expectedShortfall]).toEqual([
      true,
      true,
    ]);
    expect([cash.money, cash.afterSale.money]).toEqual([0, results[0].money.expectedShortfall]);
    expect(currencies.find(({ currency }) => currency === 'EUR').ofExchangeRate.money).toBe(0);
  });
});

test('the ES after a sale is that of a report with none of it left', async () => {
  const { afterSale } = (await report(GLOBAL)).contributions[0].assets[0];
  const [sold, ...rest] = GLOBAL.positions;
  expectClose(afterSale.money, await shortfallOf({ positions: [{ ...sold, quantity: 0 }, ...rest] }), 1e-6);
  // Without the line, its factor no longer helps to forecast the others.
  expectClose(afterSale.money, await shortfallOf({ positions: rest }), 0.01);
});

test('twice the book has twice the risk, and cash adds none', async () => {
  const [plain, doubled, withCash] = [
    [100, 0],
    [200, 0],
    [100, 1e7],
  ].map(([shares, cash]) => shortfallOf(bookOf(['Berlin', shares], ['Acme', shares, 'USD'], ['cash', cash])));
  expectClose([(await doubled) / 2, await withCash], [await plain, await plain], 1e-9);
});

test('a book worth nothing has a risk, and foreign cash has that of its rate', async () => {
  const neutral = await report(bookOf(['Berlin', 100], ['Acme', -200, 'USD']));
  expect([Math.abs(neutral.value) < 1e-6, neutral.results[0].money.valueAtRisk > 50]).toEqual([true, true]);
  const [{ money, currencies }] = (await report(bookOf(['Cash', 1e6, 'USD']))).contributions;
  expectClose(currencies[0].ofExchangeRate.money, money);
});

test.each(['long', 'short'])('independent normal assets contribute by their variances: %s', async (side) => {
  const series = [1, 2].map((size) =>
    toSeries(
      `S${size}`,
      whiteNoise(1300, size).map((value) => size * value),
    ),
  );
  const [{ assets, money }] = summarize(await analyze(series, { ...OPTIONS, side }, SKIPPED)).contributions;
  expectClose(
    assets.map(({ share }) => share),
    [0.2, 0.8],
    0,
    0.08,
  );
  expect(money).toBeNull();
});

test("a book's whole analysis is plain data", async () => {
  const analysis = await analyze(WORLD, { ...OPTIONS, book: GLOBAL, base: 'EUR', shocks: { Acme: -10 } });
  expect(structuredClone(analysis)).toEqual(analysis);
  expect(summarize(analysis).scenarios[0]).toMatchObject({ name: 'Acme -10%' });
});
