import { normalQuantile } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateDays, simulateReturns, whiteNoise } from '../../../tools/testing/markets.js';
import { trueRecord } from '../../../tools/testing/true-forecasts.js';
import { ALL_METHODS, nextForecasts } from '../src/index.js';

const { returns, ranges } = simulateDays(300);
const options = { methods: ['auto'], window: 300, interval: 0.9, replications: 50 };
const widthOf = ({ interval: { valueAtRisk } }) => Math.log(valueAtRisk.upper / valueAtRisk.lower);

test('a normal VaR has the standard error σ·√((1 + z²/2)/n)', () => {
  const x = whiteNoise(2000);
  const [{ interval }] = nextForecasts(x, {
    methods: ['normal'],
    window: 2000,
    interval: 0.9,
    replications: 2000,
  });
  const error = Math.sqrt((1 + normalQuantile(0.99) ** 2 / 2) / 2000);
  expectClose(
    interval.valueAtRisk.upper - interval.valueAtRisk.lower,
    2 * normalQuantile(0.95) * error,
    0.06,
  );
  expect([interval.coverage, interval.replications]).toEqual([0.9, 2000]);
});

test('an 80% interval holds the true VaR and ES about that often', () => {
  const held = { valueAtRisk: 0, expectedShortfall: 0 };
  for (let seed = 1; seed <= 100; seed++) {
    const truth = trueRecord({ days: 501, level: 0.99, seed });
    const [{ interval }] = nextForecasts(truth.returns.subarray(0, 500), {
      ...options,
      methods: ['garch-t'],
      window: 500,
      interval: 0.8,
      seed,
    });
    for (const measure of Object.keys(held))
      held[measure] +=
        interval[measure].lower <= truth[measure][500] && truth[measure][500] <= interval[measure].upper;
  }
  // Two and a half binomial standard deviations.
  for (const count of Object.values(held)) expect(Math.abs(count - 80)).toBeLessThanOrEqual(10);
});

test.each([1, 5])('every preset keeps its figures, inside their intervals: %i days', (horizon) => {
  const methods = ALL_METHODS.filter((method) => method !== 'ewma');
  const shared = { methods, window: 300, ranges, horizon, paths: 2000, levels: [0.95, 0.99], side: 'short' };
  const plain = nextForecasts(returns, shared);
  nextForecasts(returns, { ...options, ...shared }).forEach(({ interval, ...forecast }, i) => {
    expect({ ...forecast, interval: null }).toEqual(plain[i]);
    for (const measure of ['valueAtRisk', 'expectedShortfall']) {
      expect(interval[measure].lower, forecast.method).toBeLessThan(forecast[measure]);
      expect(interval[measure].upper, forecast.method).toBeGreaterThan(forecast[measure]);
    }
  });
});

test.each(['gjr-skew-t', 'garch-evt-t'])('a longer window narrows the interval of %s', (method) => {
  const [short, long] = [250, 4000].map((window) =>
    widthOf(
      nextForecasts(simulateReturns(4000), { ...options, methods: [method], window, replications: 100 })[0],
    ),
  );
  expect(long).toBeLessThan(0.7 * short);
});

test('a seed repeats, whatever the other methods and the units', () => {
  const run = (x, methods, seed) =>
    nextForecasts(x, { ...options, methods, seed }).at(-1).interval.valueAtRisk;
  const alone = run(returns, ['garch-evt-t'], 7);
  expect(run(returns, ['auto', 'garch-t', 'garch-evt-t'], 7)).toEqual(alone);
  expect(run(returns, ['garch-evt-t'], 8)).not.toEqual(alone);
  const [inPercent, inFractions] = [1, 0.01].map((unit) =>
    run(
      returns.map((value) => unit * value),
      ['auto'],
      7,
    ),
  );
  expectClose([100 * inFractions.lower, 100 * inFractions.upper], [inPercent.lower, inPercent.upper], 1e-6);
});

test('a method that estimates nothing has no interval, and says so', () => {
  const [{ interval, warnings }] = nextForecasts(returns, { ...options, methods: ['ewma'] });
  expect(interval).toBeNull();
  expect(warnings.join()).toMatch(/ewma: there is no interval, because the method estimates nothing/);
});

test('an infinite ES has no upper limit', () => {
  const wild = simulateReturns(120).map((value, t) => (t % 12 === 0 ? -(3 ** (t / 12)) : value));
  const [{ expectedShortfall, interval }] = nextForecasts(wild, {
    ...options,
    methods: ['evt'],
    window: 120,
  });
  expect([expectedShortfall, interval.expectedShortfall.upper]).toEqual([Infinity, Infinity]);
  expect(interval.expectedShortfall.lower).toBeGreaterThan(0);
});

test('the bootstrap reports progress, and can be stopped', () => {
  const steps = [];
  nextForecasts(returns, { ...options, onProgress: (...step) => steps.push(step) });
  expect([steps.length, steps.at(-1)]).toEqual([51, [51, 51]]);
  const controller = new AbortController();
  const onProgress = (done) => done === 9 && controller.abort(new Error('enough'));
  expect(() => nextForecasts(returns, { ...options, onProgress, signal: controller.signal })).toThrow(
    'enough',
  );
});

test('bad requests are refused by name', () => {
  const refuses = (changes, pattern) =>
    expectRefusal(() => nextForecasts(returns, { ...options, ...changes }), 'INVALID_ARGUMENT', pattern);
  refuses({ interval: 90 }, /interval must be/);
  refuses({ replications: 10 }, /replications must be/);
  refuses({ methods: [{ name: 'own', forecast: () => [] }] }, /interval needs a whole law/);
});
