import { expect, test } from 'vitest';
import { returns } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal, expectUniform } from '../../../tools/testing/expect.js';
import * as stats from '../src/index.js';
import reference from './reference/samples.json';

const x = Object.freeze([...returns]);

test('moments and quantiles match SciPy and NumPy', () => {
  expectClose([stats.skewness(x), stats.skewness(x, { biasCorrected: true })], reference.skewness);
  expectClose([stats.kurtosis(x), stats.kurtosis(x, { biasCorrected: true })], reference.kurtosis);
  for (const [p, value] of reference.quantiles) expectClose(stats.quantile(x, p), value);
});

test('a large offset costs the variance no digits', () => {
  expect(stats.variance([1e9 + 1, 1e9 + 2, 1e9 + 3])).toBe(1);
  expect(stats.standardDeviation([2, 4, 4, 4, 5, 5, 7, 9], { population: true })).toBe(2);
  expect(stats.mean([1e16, 3, -1e16])).toBe(1);
});

test('autocorrelations and tests match statsmodels', () => {
  expectClose(stats.autocorrelation(x, { lags: 5 }), reference.autocorrelation);
  expectClose(
    Object.values(
      stats.ljungBoxTest(
        returns.map((value) => value * value),
        { lags: 12, fittedParameters: 2 },
      ),
    ),
    reference.ljungBox,
    1e-10,
  );
  expectClose(Object.values(stats.jarqueBeraTest(x)), reference.jarqueBera, 1e-10, 1e-15);
  expectClose(Object.values(stats.archLmTest(x)), reference.archLm, 1e-10);
});

test('the variational mean sees order, and the variance does not', () => {
  expectClose(
    [stats.variationalMean([1, 2, 3, 4]), stats.variationalMean([1, 4, 2, 3])],
    [1, Math.sqrt(14 / 3)],
  );
});

test('a rolling window steps, and shields the input from its statistic', () => {
  const input = Float64Array.of(5, 1, 4, 2, 3, 0);
  expect([...stats.rollingWindow(input, (window) => window.sort()[0], { window: 2, step: 2 })]).toEqual([
    1, 2, 0,
  ]);
  expect([...input]).toEqual([5, 1, 4, 2, 3, 0]);
  expectRefusal(() => stats.rollingWindow(input, stats.mean, { window: 7 }), 'TOO_FEW_OBSERVATIONS');
});

test('bad input is named with its index', () => {
  expectRefusal(() => stats.mean([1, NaN]), 'NOT_FINITE', /x\[1\] is NaN/);
  expectRefusal(() => stats.mean([1, '2']), 'NOT_FINITE', /x\[1\] is "2"/);
  expectRefusal(() => stats.mean(undefined), 'INVALID_ARGUMENT', /array of numbers/);
  expectRefusal(() => stats.mean([]), 'TOO_FEW_OBSERVATIONS');
  expectRefusal(() => stats.skewness([2, 2, 2]), 'CONSTANT_SERIES', /constant/);
  expectRefusal(() => stats.variance(x, { ddof: 0 }), 'INVALID_ARGUMENT', /Unknown option "ddof"/);
});

test('random numbers follow their laws, out to the tail, and repeat by seed', () => {
  const random = stats.createRandom(3);
  const normals = new Float64Array(2e6).map(random.normal);
  expectUniform(normals.map(stats.normalCdf));
  const expected = 4e6 * stats.normalCdf(-3.7);
  expectClose(normals.filter((z) => Math.abs(z) > 3.7).length, expected, 4 / Math.sqrt(expected));
  expectUniform(new Float64Array(1e5).map(random.uniform));
  expect(new Set(Array.from({ length: 200 }, () => random.integer(3)))).toEqual(new Set([0, 1, 2]));
  expect(stats.createRandom(3).normal()).toBe(normals[0]);
  expect(stats.createRandom(4).normal()).not.toBe(normals[0]);
});
