import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateDays, simulateReturns, whiteNoise } from '../../../tools/testing/markets.js';
import { ALL_METHODS, backtest, evaluateForecasts, nextForecasts, rollingForecasts } from '../src/index.js';

const { returns, ranges } = simulateDays(357);
const options = { methods: ['auto', 'garch-evt-t', 'historical'], window: 300, horizon: 5, ranges };
const sum = (values) => values.reduce((total, value) => total + value);
const figuresOf = (row, i) => [row.valueAtRisk[i], row.expectedShortfall[i]];

test('periods follow the first window without overlap, and the last incomplete one is dropped', () => {
  const { horizon, forecasts, outcomes, rolling, results } = backtest(returns, options);
  expect([horizon, forecasts, rolling[0].horizon, rolling[0].valueAtRisk.length]).toEqual([5, 11, 5, 11]);
  expect(outcomes).toEqual(outcomes.map((_, i) => sum(returns.slice(300 + 5 * i, 305 + 5 * i))));
  expect(results[1].quantileLoss).toBe(evaluateForecasts({ ...rolling[1], returns: outcomes }).quantileLoss);
});

test('one day has its own returns as outcomes, and no rule of thumb', () => {
  const { outcomes, squareRootOfTime } = backtest(returns, { ...options, horizon: 1 });
  expect([outcomes, squareRootOfTime]).toEqual([returns.slice(300), null]);
});

describe.each([1, 3, 7, 20])('with a refit every %i days', (refitEvery) => {
  test('a forecast uses every earlier day, and no later one', () => {
    const changed = returns.with(329, returns[329] / 2);
    const [base, other, cut] = [returns, changed, returns.slice(0, 330)].map((x) =>
      rollingForecasts(x, { ...options, refitEvery, ranges: ranges.slice(0, x.length) }),
    );
    base.forEach(({ expectedShortfall }, m) => {
      expect(other[m].expectedShortfall.slice(0, 6)).toEqual(expectedShortfall.slice(0, 6));
      expect(cut[m].expectedShortfall).toEqual(expectedShortfall.slice(0, 6));
    });
    for (const m of [0, 1]) expect(other[m].valueAtRisk[6]).not.toBe(base[m].valueAtRisk[6]);
  });

  test("the rule of thumb is the daily backtest's forecast for each period's first day, times √horizon", () => {
    const { outcomes, squareRootOfTime } = backtest(returns, { ...options, refitEvery });
    rollingForecasts(returns, { ...options, refitEvery, horizon: 1 }).forEach((row, m) => {
      const valueAtRisk = outcomes.map((_, i) => Math.sqrt(5) * row.valueAtRisk[5 * i]);
      const { quantileLoss } = evaluateForecasts({ returns: outcomes, valueAtRisk, level: 0.99 });
      expect(squareRootOfTime[m].method).toBe(row.method);
      expectClose(squareRootOfTime[m].quantileLoss, quantileLoss, 1e-4);
    });
  });
});

test.each(['long', 'short'])('sums of normal days have the closed form, with no bias: %s', (side) => {
  const x = whiteNoise(1050).map((value) => 0.2 + value);
  const mean = sum(x.slice(0, 50)) / 50;
  const sd = Math.sqrt(sum(x.slice(0, 50).map((value) => (value - mean) ** 2)) / 49);
  const fixed = { methods: ['normal'], window: 50, refitEvery: 1000, horizon: 4, side };
  const [{ valueAtRisk, expectedShortfall }] = rollingForecasts(x, fixed);
  const expected = [2.326348, 2.665214].map((z) => 2 * sd * z + (side === 'long' ? -4 : 4) * mean);
  expectClose([sum(valueAtRisk) / 250, sum(expectedShortfall) / 250], expected, 0.003);
  expect(new Set(valueAtRisk).size).toBe(250);
});

test.each(['long', 'short'])('every preset is backtested on what nextForecasts gives: %s', (side) => {
  const shared = { methods: ALL_METHODS, window: 300, horizon: 3, levels: [0.975], side };
  const next = nextForecasts(returns.slice(0, 300), {
    ...shared,
    ranges: ranges.slice(0, 300),
    paths: 60000,
  });
  rollingForecasts(returns.slice(0, 303), { ...shared, ranges: ranges.slice(0, 303), paths: 20000 }).forEach(
    (row, m) =>
      expectClose(figuresOf(row, 0), [next[m].valueAtRisk, next[m].expectedShortfall], 0.03, 0, row.method),
  );
});

test('a seed repeats, whatever the other methods and the units', () => {
  const [, together] = rollingForecasts(returns, { ...options, seed: 7 });
  const alone = (x, seed) =>
    rollingForecasts(x, { methods: ['garch-evt-t'], window: 300, horizon: 5, seed })[0].valueAtRisk;
  expect(alone(returns, 7)).toEqual(together.valueAtRisk);
  expect(alone(returns, 8)).not.toEqual(together.valueAtRisk);
  const inFractions = (x) => x.map((value) => value / 100);
  expectClose(alone(inFractions(returns), 7), inFractions(together.valueAtRisk), 1e-5);
});

test('failures and the guard speak of periods', () => {
  const halted = simulateReturns(400).fill(0, 100, 260);
  const { rolling, results, squareRootOfTime, warnings } = backtest(halted, {
    methods: ['auto'],
    window: 100,
    horizon: 10,
  });
  const [{ failures, valueAtRisk }] = rolling;
  expect(failures.map(({ index }) => index)).toEqual([9, 10, 11, 12, 13, 14, 15, 16, 17]);
  expect(valueAtRisk.filter(Number.isNaN).length).toBe(9);
  expect([results[0].failedWindows, squareRootOfTime[0].failedWindows]).toEqual([9, 9]);
  expect(warnings.join()).toMatch(/auto has no forecast in 9 periods/);

  const wild = simulateReturns(140).map((value, t) => (t % 12 === 0 ? -(3 ** (t / 12)) : value));
  const [row] = rollingForecasts(wild, { methods: ['evt'], window: 120, horizon: 10 });
  expect(row.implausibleDays).toEqual([0, 1]);
  expect(row.warnings.join()).toMatch(/infinite ES in 2 periods.*implausible in 2 periods/);
});

test('a flat tail of gains fails the period, since a path needs both tails', () => {
  const capped = simulateReturns(320).map((value) => Math.min(value, 0.3));
  const [{ failures }] = rollingForecasts(capped, { methods: ['evt'], window: 300, horizon: 10 });
  expect(failures.map(({ reason }) => reason)).toEqual(
    Array(2).fill('the largest moves on one side of the window are all equal'),
  );
});

test('bad requests are refused by name', () => {
  const own = { name: 'own', forecast: () => [{ valueAtRisk: 1, expectedShortfall: 2 }] };
  const refuses = (changes, pattern, code = 'INVALID_ARGUMENT') =>
    expectRefusal(() => backtest(returns, { ...options, ...changes }), code, pattern);
  refuses({ methods: [{ name: 'mix', blend: [own, 'auto'] }] }, /horizon.*"mix"/);
  refuses({ horizon: 2.5 }, /horizon must be/);
  refuses({ paths: 10 }, /paths must be .* at least 100/);
  refuses({ horizon: 58 }, /are 357,.*at least 358/, 'TOO_FEW_OBSERVATIONS');
});

test("auto counts half of a thousand days' drift on each day after the first", () => {
  const x = whiteNoise(1000);
  const mean = sum(x) / 1000;
  const skew = (drift) => {
    const drifting = x.map((value) => value - mean + drift);
    const [long, short] = ['long', 'short'].map(
      (side) =>
        nextForecasts(drifting, { methods: ['auto'], horizon: 11, levels: [0.5], side })[0].valueAtRisk,
    );
    return (short - long) / 2;
  };
  expectClose(skew(0.05) - skew(-0.05), (10 * 0.1) / 2, 0.15);
});

test('the record knows its horizon, and leaves the daily Basel rules out', () => {
  const [result] = backtest(simulateReturns(700), { methods: ['normal'], window: 100, horizon: 2 }).results;
  expect([result.horizon, result.observations, result.recent.observations, result.basel]).toEqual([
    2,
    300,
    125,
    null,
  ]);
});
