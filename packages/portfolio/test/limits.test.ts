import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partner, returns, skewed, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectRejection, seeded } from '../../../tools/testing/expect.js';
// The solver exists only in the build.
import {
  ConflictError,
  efficientFrontier,
  historicalPortfolioRisk,
  minimizeShortfall,
  optimizeWeights,
  walkForward,
} from '../dist/index.js';
import reference from './reference/optimizer.json';

const scenarios = [returns, partner, skewed.map((value) => value - 1), tied.toReversed()];
const first = (count) => scenarios.map((column) => column.slice(0, count));
const total = (values) => [...values].reduce((a, b) => a + b, 0);
const shortfallOf = (columns, weights) =>
  historicalPortfolioRisk(columns, { weights, levels: [0.95] })[0].expectedShortfall;

test.each(reference.optima)(
  '%j matches SciPy’s linprog, in any units',
  async (options, objective, weights) => {
    for (const unit of [1, 1e-4]) {
      const scale = (value) => (value.map ? value.map(scale) : unit * value);
      const inUnits = ['targetReturn', 'maxShortfall', 'tradingCost']
        .filter((key) => key in options)
        .map((key) => [key, scale(options[key])]);
      const best = await optimizeWeights(scale(scenarios), { ...options, ...Object.fromEntries(inUnits) });
      const net = best.trading?.netMeanReturn ?? best.meanReturn;
      expectClose(
        (options.maxShortfall ? -net : best.expectedShortfall + best.meanReturn - net) / unit,
        objective,
        1e-9,
      );
      expectClose(best.weights, weights, 0, 1e-8);
    }
  },
);

test.each(reference.equalContributions)(
  'equal contributions at %f match SciPy on the dual',
  async (level, weights) => {
    expectClose(
      (await optimizeWeights(first(250), { level, equalContributions: true })).weights,
      weights,
      0,
      1e-6,
    );
  },
);

test('equal contributions are equal, and an asset twice as large gets half the weight', async () => {
  const best = await optimizeWeights(scenarios, { equalContributions: true });
  expectClose(best.contributions, new Array(4).fill(best.expectedShortfall / 4), 0.02);
  const pair = await optimizeWeights([returns, returns.map((value) => 2 * value)], {
    equalContributions: true,
  });
  expectClose(pair.weights, [2 / 3, 1 / 3], 1e-7);
});

test('cash and perfect hedges have no equal contributions, and are named', async () => {
  const beside = (other) =>
    optimizeWeights(
      { returns: [returns, other], units: 'returns', names: ['A', 'B'] },
      { equalContributions: true },
    );
  await expectRejection(beside(returns.map(() => 0)), 'INFEASIBLE', /because "B" has no ES/);
  await expectRejection(beside(returns.map((value) => -3 * value)), 'INFEASIBLE', /a mix of "A", "B"/);
});

test('limits built around some weights are met, by weights that are no worse', async () => {
  const columns = first(120);
  const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
  const mixes = fc.array(tenths(-6, 9), { minLength: 4, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(mixes, mixes, tenths(0, 3), async (known, presentWeights, slack) => {
      const limits = {
        netExposure: total(known),
        maxGross: Math.max(0.1, total(known.map(Math.abs)) + slack),
        groups: [{ name: 'g', assets: [0, 2], min: known[0] + known[2] - slack, max: known[0] + known[2] }],
        presentWeights,
        maxTurnover: total(known.map((weight, j) => Math.abs(weight - presentWeights[j]))) + slack,
      };
      const maxShortfall = shortfallOf(columns, known);
      const safest = await optimizeWeights(columns, limits);
      const boldest = await optimizeWeights(columns, { ...limits, maxShortfall });
      for (const { weights, expectedShortfall } of [safest, boldest]) {
        const excesses = [
          Math.abs(total(weights) - limits.netExposure),
          total(weights.map(Math.abs)) - limits.maxGross,
          weights[0] + weights[2] - limits.groups[0].max,
          limits.groups[0].min - weights[0] - weights[2],
          total(weights.map((weight, j) => Math.abs(weight - presentWeights[j]))) - limits.maxTurnover,
          expectedShortfall - maxShortfall,
        ];
        expect(Math.max(...excesses)).toBeLessThan(1e-9);
      }
      const mean = total(known.map((weight, j) => (weight * total(columns[j])) / 120));
      expect(boldest.meanReturn).toBeGreaterThan(mean - 1e-9);
    }),
    seeded(40),
  );
});

test('a cap at the ES of a point on the frontier gives that point’s return', async () => {
  const limits = { maxGross: 1.5, groups: [{ name: 'g', assets: [1, 2], max: 1.1 }] };
  for (const { expectedShortfall, meanReturn } of await efficientFrontier(scenarios, {
    ...limits,
    points: 4,
  }))
    expectClose(
      (await optimizeWeights(scenarios, { ...limits, maxShortfall: expectedShortfall })).meanReturn,
      meanReturn,
      1e-8,
    );
});

test('a prohibitive cost leaves the weights, and a net of 0 with no aim holds nothing', async () => {
  const presentWeights = [0.1, 0.6, 0.3, 0];
  expectClose(
    (await minimizeShortfall(scenarios, { presentWeights, tradingCost: 50 })).weights,
    presentWeights,
    0,
    1e-12,
  );
  expect((await minimizeShortfall(scenarios, { netExposure: 0, maxGross: 2 })).warnings).toEqual([
    expect.stringMatching(/hold nothing/),
  ]);
});

const group = (name, assets, min, max) => ({ name, assets, min, max });

test.each([
  [
    { maxWeight: 0.9, groups: [group('a', [0], 0.7), group('idle', [3], 0, 0.5), group('b', [1], 0.4)] },
    'groups a, groups b, minWeight, netExposure',
    /at least 0.7 in the group "a"; at least 0.4 in the group "b".*allow at most 0.6 in the group "a"/,
  ],
  [{ groups: [group('a', [0, 1], 0.5, 0.4)] }, 'groups a, groups a', /at least 0.5 .* at most 0.4/],
  [{ maxGross: 0.5, maxWeight: 0.6 }, 'maxGross, netExposure', /need a gross exposure of at least 1\./],
  [
    { presentWeights: [1, 0, 0, 0], maxTurnover: 0.3, maxWeight: [0.5, 1, 1, 1] },
    'maxTurnover, maxWeight 0',
    /at most 0.5 in asset 0.*need a turnover of at least 1\./,
  ],
  [
    { maxShortfall: 0.5, maxWeight: 0.9 },
    'maxShortfall, netExposure',
    /least ES within the other limits is 0\.9/,
  ],
  [
    { maxShortfall: 1.1, targetReturn: 0.2 },
    'maxShortfall, targetReturn',
    /an ES of at most 1.1; a mean return/,
  ],
  [{ maxGross: 1.2, targetReturn: 1 }, 'targetReturn, maxGross', /^targetReturn is 1.*reachable range/],
])('%j names the limits that conflict, and no others', async (options, expected, words) => {
  const error = await optimizeWeights(scenarios, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConflictError);
  expect(error).toMatchObject({
    name: 'RiskError',
    code: 'INFEASIBLE',
    message: expect.stringMatching(words),
  });
  const labels = error.conflict.map(({ option, name, index }) => `${option} ${name ?? index ?? ''}`.trim());
  expect(labels.join(', ')).toBe(expected);
});

test.each([
  [{ maxTurnover: 0.1 }, /needs what is held now/],
  [{ presentWeights: [1, 0, 0, 0], tradingCost: -1 }, /tradingCost must be a number of at least 0/],
  [{ holdingPeriod: 5 }, /spreads a trading cost/],
  [{ groups: [group('a', [4], 0)] }, /assets\[0\] must be a whole number from 0 to 3/],
  [{ groups: [group('a', [1, 1], 0)] }, /an asset twice/],
  [{ groups: [{ name: 'a', assets: [1], maximum: 0.1 }] }, /unknown field "maximum"/],
  [{ maxShortfall: NaN }, /maxShortfall must be a finite number/],
  [{ equalContributions: true, maxWeight: 0.3 }, /settle every weight/],
])('%j is refused', (options, words) =>
  expectRejection(optimizeWeights(scenarios, options), 'INVALID_ARGUMENT', words),
);

test.each(reference.walkForward)('a walk forward with %j matches SciPy’s', async (options, expected) => {
  const { optimum, equalWeights, rebalances } = await walkForward(scenarios, options);
  expectClose(
    [optimum.expectedShortfall, optimum.meanReturn, equalWeights.expectedShortfall],
    expected,
    1e-9,
  );
  expect(rebalances.map(({ day }) => day)).toEqual([300, 370, 440, 510, 580]);
});

test('weights depend on the days before them, and on no other', async () => {
  const crashOn = (day) => scenarios.map((column, j) => (j === 3 ? column.with(day, -40) : column));
  const [calm, onTheDay, dayBefore] = await Promise.all(
    [scenarios, crashOn(400), crashOn(399)].map(
      async (each) => (await walkForward(each, { window: 200, rebalanceEvery: 200 })).rebalances,
    ),
  );
  expect(onTheDay).toEqual(calm);
  expect(dayBefore[1].weights[3]).toBeLessThan(calm[1].weights[3] / 2);
});

test('a window that cannot meet the goal holds the least ES, and says so', async () => {
  const plan = { rebalanceEvery: 150 };
  const capped = await walkForward(scenarios, { ...plan, maxShortfall: 0.1 });
  expect(capped.optimum).toEqual((await walkForward(scenarios, plan)).optimum);
  expect(capped.warnings).toEqual([expect.stringMatching(/In 2 of the 2 windows .* out of reach/)]);
  await expectRejection(walkForward(scenarios, { maxWeight: 0.2 }), 'INFEASIBLE', /totals from 0 to 0.8/);
  await expectRejection(walkForward(scenarios, { window: 600 }), 'TOO_FEW_OBSERVATIONS');
});

test('a walk forward reports progress, and stops at a signal', async () => {
  const [controller, seen] = [new AbortController(), []];
  const onProgress = (...counts) => seen.push(counts) === 2 && controller.abort('enough');
  await expect(walkForward(scenarios, { onProgress, signal: controller.signal })).rejects.toBe('enough');
  expect(seen).toEqual([
    [1, 15],
    [2, 15],
  ]);
});
