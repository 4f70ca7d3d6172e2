import { studentT } from '@tailrisk/skewed-dists';
import { expect, test } from 'vitest';
import { dieboldMarianoTest, evaluateForecasts, fisslerZiegelLosses } from '../src/index.js';

const [DAYS, LEVEL] = [2500, 0.95];
const law = studentT({ nu: 6 });
const pool = law.sample(DAYS * 600);
const [limit, shortfall] = [law.upperQuantile(1 - LEVEL), law.upperTailMean(1 - LEVEL)];

/** A GARCH path with its true forecasts. */
function truth(run) {
  let variance = 1;
  const volatility = new Float64Array(DAYS);
  const returns = pool.slice(run * DAYS, (run + 1) * DAYS).map((z, t) => {
    const value = (volatility[t] = Math.sqrt(variance)) * z;
    variance = 0.03 + 0.17 * value * value + 0.8 * variance;
    return value;
  });
  return {
    returns,
    volatility,
    valueAtRisk: volatility.map((s) => limit * s),
    expectedShortfall: volatility.map((s) => shortfall * s),
    level: LEVEL,
  };
}

const scale = (values, factor) => values.map((value) => factor * value);
const evaluateRuns = (runs, distort = (record) => record) =>
  Array.from({ length: runs }, (_, run) =>
    evaluateForecasts(distort(truth(run)), { seed: run, replications: 199 }),
  );
const rate = (results, name) =>
  results.filter((result) => result[name].pValue < 0.05).length / results.length;

const correct = evaluateRuns(600);
const wrong = {
  low: evaluateRuns(60, (record) => ({
    ...record,
    valueAtRisk: scale(record.valueAtRisk, 0.8),
    expectedShortfall: scale(record.expectedShortfall, 0.8),
  })),
  thin: evaluateRuns(60, (record) => ({
    ...record,
    expectedShortfall: scale(record.expectedShortfall, 0.85),
  })),
  static: evaluateRuns(60, ({ returns }) => {
    const constant = -returns.toSorted()[0.05 * DAYS];
    return { returns, valueAtRisk: returns.map(() => constant), level: LEVEL };
  }),
};

// Three binomial deviations of 600 runs are 0.027.
test.each([
  ['kupiec', 'low'],
  ['binomial', 'low'],
  ['z2', 'low'],
  ['independence', 'static'],
  ['conditionalCoverage', 'static'],
  ['duration', 'static'],
  ['dynamicQuantile', 'static'],
  ['mcNeilFrey', 'thin'],
  ['z1', 'thin'],
])('%s rejects a correct model about 5%% of the time, and detects a %s one', (name, fault) => {
  expect(Math.abs(rate(correct, name) - 0.05)).toBeLessThan(0.027);
  expect(rate(wrong[fault], name)).toBeGreaterThan(0.8);
});

test('Diebold-Mariano keeps its size between equally noisy forecasts, and prefers the truth to a noisy one', () => {
  const noisy = (record, run) => {
    const factors = pool.slice(run * DAYS, (run + 1) * DAYS).map((z) => Math.exp(0.3 * Math.tanh(z)));
    const shake = (values) => values.map((value, t) => value * factors[t]);
    return fisslerZiegelLosses({
      ...record,
      valueAtRisk: shake(record.valueAtRisk),
      expectedShortfall: shake(record.expectedShortfall),
    });
  };
  const results = Array.from({ length: 598 }, (_, run) => {
    const record = truth(run);
    return {
      equal: dieboldMarianoTest(noisy(record, run + 1), noisy(record, run + 2)),
      worse: dieboldMarianoTest(noisy(record, run + 1), fisslerZiegelLosses(record)),
    };
  });
  expect(Math.abs(rate(results, 'equal') - 0.05)).toBeLessThan(0.027);
  expect(results.filter(({ worse }) => worse.statistic > 1.96).length / 598).toBeGreaterThan(0.7);
});
