import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns, whiteNoise } from '../../../tools/testing/markets.js';
import { ALL_METHODS, backtest, nextForecasts, rollingForecasts } from '../src/index.js';

const returns = simulateReturns(600);
const methods = ALL_METHODS;

test.each([1, 0.02])('prices in ticks, around %f, have a VaR of a few ticks by every method', (price) => {
  const prices = whiteNoise(601).map((z) => price + 1e-4 * Math.round(z));
  const ticks = prices.slice(1).map((value, t) => 100 * Math.log(value / prices[t]));
  const worst = -Math.min(...ticks);
  for (const row of rollingForecasts(ticks, { methods, window: 400, refitEvery: 10 })) {
    expect([row.implausibleDays, Math.max(...row.expectedShortfall) < 2 * worst], row.method).toEqual([
      [],
      true,
    ]);
    expect(row.warnings.join()).toMatch(/coarse ticks/);
  }
});

test.each([0, 40])('every method forecasts as if a halt that ended %i days ago had not been', (since) => {
  const halted = [...returns.slice(0, 600 - since), ...new Array(60).fill(0), ...returns.slice(600 - since)];
  for (const horizon of [1, 10]) {
    const options = { methods, horizon, paths: 2000, tailSize: 60 };
    const [ours, plain] = [halted, returns].map((x) => nextForecasts(x, { ...options, window: x.length }));
    expect(ours.map((row) => row.expectedShortfall)).toEqual(plain.map((row) => row.expectedShortfall));
    expect(ours[0].warnings[0]).toMatch(/stands still for 60 days/);
  }
});

test.each([
  [{ valueAtRisk: 100, expectedShortfall: 120 }, /VaR is far above/],
  [{ valueAtRisk: 3, expectedShortfall: 500 }, /ES is far above/],
  [{ valueAtRisk: 0.001, expectedShortfall: 0.002 }, /VaR is far below/],
  [{ valueAtRisk: -2, expectedShortfall: -1 }, /VaR is far below/],
])('the guard flags %o, names a cause, and leaves the figure alone', (risk, words) => {
  const options = { methods: [{ name: 'odd', forecast: () => [risk] }, 'auto'], window: 590 };
  const x = returns.with(300, -20);
  const [odd, auto] = nextForecasts(x, options);
  expect([odd, auto]).toMatchObject([{ ...risk, plausible: false }, { plausible: true }]);
  const { results, rolling, warnings } = backtest(x, options);
  expect(rolling.map(({ implausibleDays }) => implausibleDays.length)).toEqual([10, 0]);
  for (const list of [odd.warnings, results[0].warnings, warnings]) {
    expect(list.join()).toMatch(words);
    expect(list.join()).toMatch(/likely cause is a single huge day/);
  }
});

test('the guard is quiet through the crashes of 2008 and 2020, and on gains alone', () => {
  const rows = rollingForecasts(market, { methods, levels: [0.95, 0.995], refitEvery: 25 });
  expect(rows.flatMap(({ implausibleDays }) => implausibleDays)).toEqual([]);
  expect(nextForecasts(returns.map(Math.abs), { methods: ['historical'], window: 600 })[0].plausible).toBe(
    true,
  );
});

test('a fit’s warnings reach its forecasts and its backtest rows', () => {
  const growing = returns.map((value, t) => value * Math.exp(t / 150));
  const options = { methods: ['gjr-skew-t', 'garch-evt-t'], window: 580 };
  const { results, warnings } = backtest(growing, options);
  for (const row of [...nextForecasts(growing, options), ...results])
    expect(row.warnings.join()).toMatch(/persistence has reached 1/);
  expect(warnings.filter((warning) => /persistence/.test(warning))).toEqual([
    expect.stringMatching(/gjr-skew-t on \d+ days, garch-evt-t on/),
  ]);
});

test('a method that never forecasts costs a backtest that method alone', () => {
  const capped = returns.map((value) => Math.max(value, -0.3));
  const { results, warnings } = backtest(capped, { methods: ['evt', 'normal'], window: 500 });
  expect([results.map(({ method }) => method), warnings.join()]).toEqual([
    ['normal'],
    expect.stringMatching(/evt has no forecast on 100 days/),
  ]);
});

test('options of the wrong type, and absurd scales, are refused', () => {
  expectRefusal(
    () => backtest(returns, { window: 500, expanding: 'false' }),
    'INVALID_ARGUMENT',
    /expanding must be true or false/,
  );
  expectRefusal(
    () => backtest(returns, { window: 500, onProgress: 5 }),
    'INVALID_ARGUMENT',
    /onProgress must be a function/,
  );
  expectRefusal(
    () =>
      backtest(
        returns.map((x) => 1e200 * x),
        { window: 500 },
      ),
    'EXTREME_SCALE',
  );
});

test('one halt does not hide the next, and a short one leaves room for a large tail', () => {
  const still = new Array(20).fill(0);
  const options = { methods: ['ewma', 'evt'], tailSize: 400 };
  const [ours, plain] = [
    [...returns, ...still, 1, ...still, -1, ...still],
    [...returns, 1, -1],
  ].map((x) => nextForecasts(x, { ...options, window: x.length }).map((row) => row.valueAtRisk));
  expect(ours).toEqual(plain);
});

test('a price that only jitters, or seldom trades, gives no tiny figure that counts as plausible', () => {
  const jitter = [...returns, ...Array.from({ length: 90 }, (_, t) => (t % 2 ? 1e-4 : -1e-4))];
  const seldom = returns.map((value, t) => (t % 8 === 0 ? value : 0));
  for (const [x, words] of [
    [jitter, /all but stood still/],
    [seldom, /days without a move/],
  ]) {
    const rows = nextForecasts(x, { methods, window: 600, levels: [0.95] });
    const tiny = rows.filter(({ expectedShortfall }) => expectedShortfall < 0.05);
    expect(tiny.length).toBeGreaterThan(0);
    for (const row of tiny)
      expect([row.plausible, row.warnings.join()], row.method).toEqual([false, expect.stringMatching(words)]);
  }
});
