import { describe, expect, test } from 'vitest';
import { record } from '../../../tools/reference/inputs.js';
import { expectClose, expectPrinted, expectRefusal } from '../../../tools/testing/expect.js';
import * as tests from '../src/index.js';
import reference from './reference/samples.json';

/** A VaR of 1 and an ES of 2 over so many days, with a loss of about `size` on the given ones. */
const withBreaches = (days, breaches, size = 2) => ({
  returns: Array.from({ length: days }, (_, t) => (breaches.includes(t) ? -size - 0.3 * Math.sin(t) : 0)),
  valueAtRisk: new Array(days).fill(1),
  expectedShortfall: new Array(days).fill(2),
  level: 0.99,
});
const scattered = (count) =>
  Array.from({ length: count }, (_, i) => Math.floor((i * i * 7919 + i * 31) % 1999));

describe('counting', () => {
  test.each([
    [216, 4000, 0.95, '1.314632944'],
    [0, 250, 0.99, '5.025167927'],
    [250, 250, 0.99, '2302.585093'],
    [68, 1257, 0.95, '0.4332'],
    [27, 1257, 0.99, '12.5923'],
    [18, 1257, 0.995, '14.5595'],
  ])('Kupiec: %i of %i at %f gives %s', (exceedances, observations, level, printed) =>
    expectPrinted(tests.kupiecTest({ exceedances, observations, level }).statistic, printed),
  );

  test('p-values match the paper and SciPy', () => {
    expectPrinted(tests.kupiecTest({ exceedances: 68, observations: 1257, level: 0.95 }).pValue, '0.5104');
    for (const [exceedances, observations, pValue] of reference.binomial)
      expectClose(tests.binomialTest({ exceedances, observations, level: 0.99 }).pValue, pValue, 1e-10);
  });

  test('the traffic light is green to 4, yellow from 5 and red from 10', () => {
    const zones = [0, 4, 5, 9, 10].map(
      (exceedances) => tests.trafficLight({ exceedances, observations: 250, level: 0.99 }).zone,
    );
    expect(zones).toEqual(['green', 'green', 'yellow', 'yellow', 'red']);
  });
});

test('the tests on a real record match SciPy and statsmodels', () => {
  const real = { ...record, volatility: undefined, level: 0.95 };
  const result = tests.evaluateForecasts(real);
  expectClose(Object.values(result.independence), reference.independence, 1e-9);
  expectClose(
    result.conditionalCoverage.statistic,
    result.kupiec.statistic + reference.independence[0],
    1e-9,
  );
  expectClose(
    [result.dynamicQuantile.statistic, result.mcNeilFrey.statistic],
    [reference.dynamicQuantile, reference.mcNeilFrey],
    1e-9,
  );
  expectClose([result.duration.statistic, result.duration.shape], reference.duration, 1e-6);
  const wider = { ...real, valueAtRisk: record.valueAtRisk.map((value) => 1.2 * value) };
  expectClose(
    tests.dieboldMarianoTest(tests.quantileLosses(real), tests.quantileLosses(wider), { lags: 7 }).statistic,
    reference.dieboldMariano,
    1e-9,
  );
});

test('losses and Z statistics follow their formulas', () => {
  const small = {
    returns: [-3, 1, -1, 0],
    valueAtRisk: [1, 1, 1, 1],
    expectedShortfall: [2, 2, 2, 2],
    level: 0.75,
  };
  expectClose(tests.lopezLosses(small), [5, 0, 0, 0]);
  expectClose(tests.quantileLosses(small), [1.5, 0.5, 0, 0.25]);
  expectClose(
    tests.fisslerZiegelLosses(small),
    [3.5, -0.5, -0.5, -0.5].map((value) => value + Math.LN2),
  );
  expectClose(tests.acerbiSzekelyTests(small).z2.statistic, -0.5);
});

test.each([[[]], [[100]]])(
  'with exceedances on days %j, tests say "too few" and the others still run',
  (breaches) => {
    const result = tests.evaluateForecasts(withBreaches(250, breaches));
    for (const name of ['independence', 'duration', 'mcNeilFrey', 'z1'])
      expect(result[name]).toMatchObject({ pValue: null, reason: 'too few exceedances' });
    expect(
      [result.kupiec.pValue, result.binomial.pValue, result.z2.pValue, result.lopez].every(Number.isFinite),
    ).toBe(true);
    expect(result.verdict).toBe('too little data');
  },
);

test.each([
  ['no evidence against', withBreaches(2000, scattered(21))],
  ['too many breaches', withBreaches(2000, scattered(45))],
  ['too few breaches', withBreaches(2000, scattered(4))],
  [
    'breaches cluster',
    withBreaches(
      2000,
      Array.from({ length: 20 }, (_, i) => 900 + i + (i >> 1)),
    ),
  ],
  ['ES too small', withBreaches(2000, scattered(21), 3)],
])('the verdict can be "%s"', (verdict, forecasts) => {
  expect(tests.evaluateForecasts(forecasts).findings).toEqual([verdict]);
});

describe('the recommendation', () => {
  const { returns, level, ...sound } = withBreaches(2000, scattered(21));
  const method = (name, valueAtRisk, expectedShortfall) => ({
    method: name,
    level,
    valueAtRisk: returns.map(() => valueAtRisk),
    expectedShortfall: returns.map(() => expectedShortfall),
  });

  test('is the passing method with the lowest loss', () => {
    const { results, recommendations } = tests.compareForecasts(returns, [
      method('wide', 1, 4),
      { method: 'sound', level, ...sound },
      method('thin', 1, 1.5),
    ]);
    expect(recommendations).toMatchObject([{ method: 'sound', rankedBy: 'fissler-ziegel' }]);
    expect(results.map(({ verdict }) => verdict)).toEqual([
      'no evidence against',
      'no evidence against',
      'ES too small',
    ]);
  });

  test('says so when every method is rejected', () => {
    expect(tests.compareForecasts(returns, [method('thin', 1, 1.5)]).recommendations).toMatchObject([
      { method: null, reason: expect.stringMatching(/^Every method is rejected/) },
    ]);
  });

  test('ranks by quantile loss when an ES is infinite', () => {
    expect(
      tests.compareForecasts(returns, [method('wild', 1, Infinity), method('thin', 1, 1.5)])
        .recommendations[0].rankedBy,
    ).toBe('quantile');
  });
});

test('a faulty record is named', () => {
  const good = withBreaches(100, [5]);
  expectRefusal(() => tests.evaluateForecasts({ ...good, valueAtRisk: [1] }), 'LENGTH_MISMATCH');
  expectRefusal(
    () => tests.evaluateForecasts({ ...good, valueAtRisk: good.valueAtRisk.map((value) => -value) }),
    'INVALID_ARGUMENT',
    /negate them/,
  );
  expectRefusal(
    () => tests.evaluateForecasts({ ...good, expectedShortfall: good.expectedShortfall.with(3, 0.5) }),
    'INVALID_ARGUMENT',
    /expectedShortfall\[3\]/,
  );
  expectRefusal(() => tests.kupiecTest({ exceedances: 5, observations: 4, level: 0.99 }), 'INVALID_ARGUMENT');
});

test('a record is read no more often for all its tests than for one', () => {
  const readsBy = (use) => {
    let reads = 0;
    const returns = Array.from({ length: 300 }, (_, t) => -((t * 7) % 31) / 10);
    const counted = new Proxy(returns, {
      get: (target, key) => ((reads += Number(key === '0')), target[key]),
    });
    use({
      returns: counted,
      valueAtRisk: returns.map(() => 2.8),
      expectedShortfall: returns.map(() => 3),
      level: 0.95,
    });
    return reads;
  };
  const once = readsBy(tests.independenceTest);
  expect([
    once > 0,
    readsBy(tests.evaluateForecasts),
    readsBy(({ returns, ...row }) => tests.compareForecasts(returns, [{ method: 'flat', ...row }])),
  ]).toEqual([true, once, once]);
});
