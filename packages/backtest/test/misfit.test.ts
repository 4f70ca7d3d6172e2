import { expect, test } from 'vitest';
import { record as sluggish } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { rescale, trueRecord } from '../../../tools/testing/true-forecasts.js';
import { compareForecasts, evaluateForecasts } from '../src/index.js';
import reference from './reference/records.json';

const withBreaches = (days, isBreach, level = 0.99) => ({
  returns: Array.from({ length: days }, (_, t) => (isBreach(t) ? -2 : 0)),
  valueAtRisk: new Array(days).fill(1),
  level,
});

test.each(reference.rates)(
  '$x breaches in $n days have SciPy’s exact interval',
  ({ x, n, significance, interval }) => {
    const { estimate, lower, upper } = evaluateForecasts(
      withBreaches(n, (t) => t < x),
      { significance },
    ).breachRate;
    expectClose([estimate, lower, upper], [x / n, ...interval], 1e-9);
  },
);

test('the factor on VaR is the quantile of loss over VaR, and applying it mends the record', () => {
  const record = { ...sluggish, level: 0.95 };
  const { scale, expectedExceedances } = evaluateForecasts(record);
  expectClose(Object.values(scale.valueAtRisk), reference.scaleOfVar);
  const mended = evaluateForecasts(
    rescale(record, scale.valueAtRisk.estimate * (1 + 1e-12), scale.expectedShortfall.estimate),
  );
  expect(mended.exceedances).toBe(Math.floor(expectedExceedances));
  expectClose([mended.scale.expectedShortfall.estimate, 1 - mended.z1.statistic], [1, 1], 0.002);
});

test('a rejection by a hair is graded apart from a gross one', () => {
  const record = trueRecord({ days: 5000, level: 0.95, seed: 3 });
  const { estimate } = evaluateForecasts(record).scale.valueAtRisk;
  const results = [1, 0.93, 0.85, 0.6].map((factor) => evaluateForecasts(rescale(record, factor * estimate)));
  expect(results.map(({ severity }) => severity)).toEqual([null, 'slight', 'moderate', 'gross']);
  expect(results.map(({ pValue }) => pValue < 0.05)).toEqual([false, true, true, true]);
});

test('a short record leaves an end open, and a VaR that is not positive has no factor', () => {
  const short = trueRecord({ days: 150, level: 0.99, seed: 1 });
  expect(evaluateForecasts(short).scale).toMatchObject({
    valueAtRisk: { upper: null },
    expectedShortfall: null,
  });
  expect(
    evaluateForecasts({ ...short, valueAtRisk: short.valueAtRisk.with(3, -0.1) }).scale.valueAtRisk,
  ).toBeNull();
});

test('the last 250 days stand beside the whole record, in periods for a longer horizon', () => {
  const record = withBreaches(1000, (t) => t >= 700 && t % 25 === 0);
  expect(evaluateForecasts(record)).toMatchObject({
    exceedances: 12,
    recent: { observations: 250, exceedances: 10, expectedExceedances: 2.5, breachRate: { estimate: 0.04 } },
  });
  expect(evaluateForecasts(record, { horizon: 10 })).toMatchObject({
    recent: { observations: 25 },
    basel: null,
  });
});

test.each([
  [4, 'green', 1.5, 3],
  [5, 'yellow', 1.7, 3.4],
  [7, 'yellow', 1.83, 3.65],
  [9, 'yellow', 1.92, 3.85],
  [10, 'red', 2, 4],
])(
  '%i exceptions are %s, with Basel’s multipliers %f and %f',
  (count, zone, multiplier, multiplierOf1996) => {
    expect(evaluateForecasts(withBreaches(250, (t) => t < count)).basel).toMatchObject({
      zone,
      multiplier,
      multiplierOf1996,
    });
  },
);

test('a desk fails with more than 12 exceptions at 99%, or 30 at 97.5%', () => {
  const passes = (count, level) =>
    evaluateForecasts(withBreaches(250, (t) => t < count, level)).basel?.passesDeskRule;
  expect([passes(12, 0.99), passes(13, 0.99), passes(30, 0.975), passes(31, 0.975), passes(1, 0.95)]).toEqual(
    [true, false, true, false, undefined],
  );
  expect(evaluateForecasts(withBreaches(249, () => false)).basel).toBeNull();
});

test('the light’s history is the count of each 250 days, on the caller’s own days', () => {
  const { returns, ...forecasts } = rescale(trueRecord({ days: 1200, level: 0.99, seed: 2 }), 0.62);
  const failures = [{ index: 3 }, { index: 600 }];
  const [{ basel, trafficLight }] = compareForecasts(returns, [
    { ...forecasts, method: 'low', failures },
  ]).results;
  const days = [...returns.keys()].filter((t) => t !== 3 && t !== 600);
  const counts = days
    .slice(249)
    .map((_, i) => days.slice(i, i + 250).filter((t) => -returns[t] > forecasts.valueAtRisk[t]).length);
  expect(days.slice(249).map((t) => basel.history.findLast(({ day }) => day <= t).exceedances)).toEqual(
    counts,
  );
  expect(basel).toMatchObject({
    exceedances: trafficLight.exceedances,
    mostExceedances: Math.max(...counts),
    daysOverDeskLimit: counts.filter((count) => count > 12).length,
    daysInZone: {
      red: counts.filter((count) => count > 9).length,
      green: counts.filter((count) => count < 5).length,
    },
  });
  expect(basel.daysOverDeskLimit).toBeGreaterThan(0);
});
