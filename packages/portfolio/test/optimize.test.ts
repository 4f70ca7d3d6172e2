import { mean } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { partner, returns, skewed, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectRejection } from '../../../tools/testing/expect.js';
// The solver exists only in the build.
import { efficientFrontier, minimizeShortfall } from '../dist/index.js';
import reference from './reference/samples.json';

const scenarios = [returns, partner, skewed.map((value) => value - 1), tied.toReversed()];

test.each(reference.optima)(
  'with weights from %f to %f and target %s it matches SciPy’s linprog, in any units',
  async (minWeight, maxWeight, target, shortfall, weights) => {
    for (const unit of [1, 1e-4, 1e4]) {
      const scaled = scenarios.map((column) => column.map((value) => unit * value));
      const best = await minimizeShortfall(scaled, {
        minWeight,
        maxWeight,
        targetReturn: target === null ? undefined : unit * target,
      });
      expectClose(best.expectedShortfall / unit, shortfall, 1e-9);
      expectClose(best.weights, weights, 0, 1e-7);
    }
  },
);

test('the frontier runs from the safest portfolio to the best asset, and is convex', async () => {
  const points = await efficientFrontier(scenarios, { points: 8 });
  expectClose(
    [points[0].expectedShortfall, points[7].meanReturn],
    [reference.optima[0][3], Math.max(...scenarios.map(mean))],
    1e-9,
  );
  const rises = points.slice(1).map((point, i) => point.expectedShortfall - points[i].expectedShortfall);
  expect(rises).toEqual(rises.toSorted((a, b) => a - b));
  expectClose(
    points[4].expectedShortfall,
    (await minimizeShortfall(scenarios, { targetReturn: points[4].meanReturn })).expectedShortfall,
    1e-9,
  );
});

test('a riskless asset, twin assets and a single asset all solve', async () => {
  expectClose((await minimizeShortfall([returns, returns.map(() => 0.01)])).weights, [0, 1], 0, 1e-9);
  const [twins, single] = [await minimizeShortfall([returns, returns]), await minimizeShortfall([returns])];
  expectClose(twins.expectedShortfall, single.expectedShortfall);
});

test('a target that no weights reach gives the reachable range', async () => {
  const means = scenarios.map(mean);
  const range = new RegExp(
    `range is ${Math.min(...means).toPrecision(6)} to ${Math.max(...means).toPrecision(6)}`,
  );
  await expectRejection(minimizeShortfall(scenarios, { targetReturn: 5 }), 'INFEASIBLE', range);
  await expectRejection(
    minimizeShortfall(scenarios, { maxWeight: 0.2 }),
    'INFEASIBLE',
    /totals from 0 to 0.8/,
  );
});
