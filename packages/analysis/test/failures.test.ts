import { RiskError } from '@tailrisk/core-stats';
import { expect, test, vi } from 'vitest';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { analyze } from '../src/index.js';

vi.mock('@tailrisk/portfolio', async (original) => ({
  ...(await original()),
  efficientFrontier: () => Promise.reject(new RiskError('FIT_FAILED', 'The solver found no optimum.')),
}));

test('a failed frontier costs the analysis that part alone', async () => {
  const series = ['A', 'B'].map((name, j) => ({
    name,
    input: 'percent-returns',
    times: null,
    values: simulateReturns(400, j + 1),
  }));
  const { forecasts, assets } = await analyze(series, { methods: ['auto'], paths: 2000 });
  expect(assets.frontier).toMatchObject({ points: [], reason: 'The solver found no optimum.' });
  expect([forecasts.next.data.length, assets.portfolio.data.risks.length]).toEqual([1, 1]);
});
