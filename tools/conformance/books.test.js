// A book's forecast on real markets.
import { analyze, analyzeForecasts, summarize, summarizeForecasts } from '@tailrisk/analysis';
import { readSeries, toReturns } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { worth } from '../testing/books.js';
import { expectClose } from '../testing/expect.js';
import { readReference } from './reference.js';

const load = (name, span) => readSeries(readReference(`markets/${name}.csv`), { name, ...span });
const OPTIONS = { methods: ['auto'], levels: [0.99] };
const SKIPPED = { history: {}, assets: { portfolio: {} }, stress: {} };
const resultOf = async (series, amounts) =>
  summarize(await analyze(series, { ...OPTIONS, book: worth(amounts) }, SKIPPED)).results[0];

test('a short book after the crash of February 2020 has the forecast of the short side', async () => {
  const series = await load('index-spx', { from: '2013', to: '2020-02-28' });
  const { returns, ranges } = toReturns(series);
  const ofSeries = analyzeForecasts(returns, { ...OPTIONS, ranges, side: 'short' });
  const [{ money }] = summarizeForecasts(ofSeries, { value: 1e6 }).results;
  const ofBook = (await resultOf([series], { 'index-spx': -1e6 })).money;
  expectClose([ofBook.valueAtRisk, ...Object.values(ofBook)], [74500, ...Object.values(money)], 0.01);
});

test.each([
  ['long', 1, 1],
  ['short', -1, -1],
  ['hedged', 1, -1],
])('a %s book of two indices passes its backtest', async (_, spx, cac) => {
  const series = await Promise.all(['index-spx', 'index-cac'].map((name) => load(name)));
  expect((await resultOf(series, { 'index-spx': spx, 'index-cac': cac })).record.verdict).toBe(
    'no evidence against',
  );
});
