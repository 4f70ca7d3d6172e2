import { correlationPath, fitDcc } from '@tailrisk/portfolio';
import { readAllSeries } from '@tailrisk/series';
import { expect, test } from 'vitest';
import { correlated } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { priceCsv } from '../../../tools/testing/markets.js';
import { analyzeCorrelations } from '../src/portfolio/correlations.js';
import { analyze, createHoldings } from '../src/index.js';

const [A, B, C, D] = correlated;
const cash = A.map(() => 0);
const read = (columns) => readAllSeries(priceCsv(columns));

test('cash is left out of the average, and the pairs are those of the largest positions', async () => {
  const holdings = createHoldings(await read({ A, cash, B, C, D }), { weights: [0.1, 0.6, 0.3, -0.4, 0.2] });
  const { average, pairs } = analyzeCorrelations(holdings);
  const fit = fitDcc(holdings.returns.toSpliced(1, 1), { dist: 't' });
  expectClose(average, correlationPath(fit));
  expect([average.length, ...pairs.map(({ assets }) => assets.join())]).toEqual([
    holdings.times.length,
    '3,2',
    '3,4',
    '2,4',
  ]);
  expectClose(pairs[0].values, correlationPath(fit, { assets: [1, 2] }));
});

test('two assets have only their average', async () => {
  expect(analyzeCorrelations(createHoldings(await read({ A, cash, B }))).pairs).toEqual([]);
});

test('a short history costs the correlations alone', async () => {
  const { assets } = await analyze(await read({ A: A.slice(0, 80), B: B.slice(0, 80) }), { paths: 2000 });
  expect(assets.correlations.reason).toMatch(/at least 100 days/);
  expect([assets.portfolio.reason, assets.frontier.reason]).toEqual([undefined, undefined]);
});
