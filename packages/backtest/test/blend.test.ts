import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import { backtest, nextForecasts, rollingForecasts } from '../src/index.js';

const returns = simulateReturns(400);
const flat = {
  name: 'flat',
  forecast: (_, { levels }) => levels.map(() => ({ valueAtRisk: 2, expectedShortfall: 3 })),
};

test('a blend is the weighted mean of its members, which may be presets, blends or a user’s own', () => {
  const inner = { name: 'inner', blend: ['garch-t', 'auto'] };
  const outer = { name: 'outer', blend: [inner, flat], weights: [6, 2] };
  const { rolling, results } = backtest(returns, {
    methods: ['garch-t', 'auto', flat, inner, outer],
    window: 300,
    refitEvery: 3,
  });
  const mean = (name, weights) =>
    rolling[0][name].map((_, t) =>
      weights.reduce((total, weight, k) => total + weight * rolling[k][name][t], 0),
    );
  for (const name of ['valueAtRisk', 'expectedShortfall'])
    expectClose(rolling[4][name], mean(name, [0.375, 0.375, 0.25]));
  expectClose(rolling[3].volatility, mean('volatility', [0.5, 0.5]));
  expect([rolling[4].volatility, rolling[3].logLikelihood, results[4].observations]).toEqual([
    null,
    null,
    100,
  ]);
});

test.each([1, 5])('over %i days, its money is the tail mean of its own VaRs in money', (horizon) => {
  const methods = [{ name: 'mix', blend: ['historical', 'garch-normal'], weights: [1, 2] }];
  const options = { methods, window: 400, horizon, paths: 2000 };
  for (const [side, sign] of [
    ['long', -1],
    ['short', 1],
  ]) {
    const position = { value: 1000, units: 'percent-log-returns' };
    const [{ money, valueAtRisk }] = nextForecasts(returns, { ...options, levels: [0.95], side, position });
    const toMoney = (loss) => 1000 * sign * Math.expm1((sign * loss) / 100);
    const levels = Array.from({ length: 5000 }, (_, i) => 0.95 + (i + 0.5) / 1e5);
    const tail = nextForecasts(returns, { ...options, levels, side }).map((row) => toMoney(row.valueAtRisk));
    expectClose(money.valueAtRisk, toMoney(valueAtRisk));
    expectClose(money.expectedShortfall, tail.reduce((a, b) => a + b) / 5000, 2e-5);
  }
});

test('a member without a forecast leaves the blend without one, and is named', () => {
  const capped = returns.map((value) => Math.max(value, -0.3));
  const [{ failures }] = rollingForecasts(capped, {
    methods: [{ name: 'mix', blend: ['normal', 'evt'] }],
    window: 399,
  });
  expect(failures).toEqual([{ index: 0, reason: expect.stringMatching(/all equal \(in evt\)/) }]);
});

test('a bad blend is refused', () => {
  const run = (method) => () =>
    rollingForecasts(returns, { methods: [{ name: 'mix', ...method }], window: 300 });
  const circle = { name: 'circle', blend: [] };
  circle.blend.push(circle);
  expectRefusal(run({ blend: [] }), 'INVALID_ARGUMENT', /blend must be a list/);
  expectRefusal(run({ blend: ['evt', 'garch'] }), 'INVALID_ARGUMENT', /blend\[1\] must be one of/);
  expectRefusal(run({ blend: ['evt', 'ewma'], weights: [1] }), 'LENGTH_MISMATCH');
  expectRefusal(run({ blend: ['evt', 'ewma'], weights: [2, -1] }), 'INVALID_ARGUMENT', /weights\[1\]/);
  expectRefusal(run(circle), 'INVALID_ARGUMENT', /nested/);
  expectRefusal(run({ filter: 'none', tail: 'pooled' }), 'INVALID_ARGUMENT', /no filter/);
  expectRefusal(
    run({ filter: { model: 'egarch', ranges: true }, tail: 'evt' }),
    'INVALID_ARGUMENT',
    /garch and gjr/,
  );
});
