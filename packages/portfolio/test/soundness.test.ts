import { alignReturns } from '@tailrisk/series';
import { expect, test, vi } from 'vitest';
import { expectClose, expectRejection } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import {
  efficientFrontier,
  fitPortfolio,
  historicalPortfolioRisk,
  minimizeShortfall,
  portfolioRisk,
} from '../dist/index.js';
import { loadSolver } from '../dist/solver/load.js';

const assets = (count, days) => Array.from({ length: count }, (_, j) => simulateReturns(days, j + 1));
const pair = assets(2, 500);

test('weights that look like percentages get a warning; fractions and money do not', () => {
  const model = fitPortfolio(pair, { family: 'gaussian' });
  const warningsFor = (weights) =>
    [portfolioRisk(model, { weights, paths: 2000 }), historicalPortfolioRisk(pair, { weights })].map(
      ([{ warnings }]) => warnings.length,
    );
  expect(
    [
      [60, 40],
      [130, -30],
      [0.6, 0.4],
      [6e5, 4e5],
    ].map(warningsFor),
  ).toEqual([
    [1, 1],
    [1, 1],
    [0, 0],
    [0, 0],
  ]);
});

test('aligned returns give the same risk whatever their units, whole or as the bare list', () => {
  const series = pair.map((values, j) => ({ name: `S${j}`, input: 'percent-returns', times: null, values }));
  const shortfall = (returns) =>
    [historicalPortfolioRisk(returns), portfolioRisk(fitPortfolio(returns), { paths: 2000 })].map(
      ([risk]) => risk.expectedShortfall,
    );
  const logs = alignReturns(series);
  for (const returns of [logs, logs.returns, structuredClone(logs)])
    expectClose(shortfall(returns), shortfall(pair), 1e-6);
  expectClose(
    shortfall(alignReturns(series, { units: 'log-returns' })).map((value) => 100 * value),
    shortfall(pair),
    1e-6,
  );
});

test('a halt does not flatten a GARCH margin, and its warning reaches the risk', () => {
  const halted = pair[0].map((value, t) => (t < 440 ? value : 0));
  const [risk] = portfolioRisk(fitPortfolio([halted, pair[1]], { margins: 'garch-evt', names: ['A', 'B'] }), {
    weights: [1, 0],
  });
  expect([risk.valueAtRisk > 1, risk.warnings[0]]).toEqual([
    true,
    expect.stringMatching(/^"A": The series stands still/),
  ]);
});

test('weights fitted to a few scenarios say so', async () => {
  const { warnings } = await minimizeShortfall(assets(60, 40), { minWeight: -1 });
  expect(warnings).toEqual([expect.stringMatching(/Only 2 scenarios/), expect.stringMatching(/sure gain/)]);
  expect((await minimizeShortfall(pair)).warnings).toEqual([]);
});

test('a target return is a floor', async () => {
  expect(await minimizeShortfall(pair, { targetReturn: -50 })).toEqual(await minimizeShortfall(pair));
});

/** Makes the solver report no optimum on its next so many runs. */
async function stallSolver(runs) {
  const highs = await loadSolver();
  const model = highs.createModel();
  const status = vi.spyOn(Object.getPrototypeOf(model), 'getModelStatus');
  for (let i = 0; i < runs; i++) status.mockReturnValueOnce(15);
  model.dispose();
  return status;
}

test('a stalled solver starts afresh, and gives up in words', async () => {
  const expected = (await efficientFrontier(pair, { points: 3 })).map((point) => point.expectedShortfall);
  await stallSolver(3);
  expectClose(
    (await efficientFrontier(pair, { points: 3 })).map((point) => point.expectedShortfall),
    expected,
    1e-6,
  );
  const status = await stallSolver(4);
  await expectRejection(minimizeShortfall(pair), 'FIT_FAILED', /^The solver found no optimum\D*$/);
  status.mockRestore();
});

test('a margin whose law is far from its returns is called implausible in the risk', () => {
  const seldom = pair[0].map((value, t) => (t % 8 === 0 ? value : 0));
  const [{ warnings }] = portfolioRisk(
    fitPortfolio([seldom, pair[1]], { margins: 't', family: 'gaussian' }),
    { paths: 2000 },
  );
  expect(warnings[0]).toMatch(/^returns\[0\]: The fitted law is implausible/);
});
