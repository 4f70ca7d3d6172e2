import fc from 'fast-check';
import { expect, test } from 'vitest';
import { returns, skewed, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import * as stats from '../src/index.js';
import reference from './reference/samples.json';

function naiveMedcouple(x) {
  const middle = stats.median(x);
  const ties = x.filter((value) => value === middle);
  const pairs = x.flatMap((high) =>
    x.flatMap((low) =>
      low <= middle && middle <= high && low < high ? (high + low - 2 * middle) / (high - low) : [],
    ),
  );
  return stats.median([...pairs, ...ties.flatMap((_, i) => ties.map((_tie, j) => Math.sign(i - j)))]);
}

test('the medcouple matches statsmodels', () => {
  expectClose(
    [returns, returns.slice(0, 301), tied, tied.slice(0, 75), skewed].map(stats.medcouple),
    reference.medcouple,
    0,
    1e-14,
  );
});

test('the medcouple follows the rule for ties at the median', () => {
  expectClose(
    [[1, 2, 2, 2, 3, 4], [0, 1, 2, 2, 3], [7, 7, 7], [7]].map(stats.medcouple),
    [1 / 6, -1 / 6, 0, 0],
    1e-15,
  );
});

test('the medcouple equals its definition on any sample', () => {
  const samples = fc.oneof(
    ...[2, 6, 1e6].map((max) =>
      fc.array(fc.integer({ min: 0, max }), { minLength: 1, maxLength: 40, size: 'max' }),
    ),
  );
  fc.assert(
    fc.property(samples, (x) => expectClose(stats.medcouple(x), naiveMedcouple(x), 0, 1e-14)),
    seeded(1500),
  );
});

test('the medcouple of a million exponential values is near 1/3', () => {
  const { uniform } = stats.createRandom(1);
  expectClose(stats.medcouple(new Float64Array(1e6).map(() => -Math.log(uniform()))), 1 / 3, 0.01);
});

test('Pearson’s, Hinkley’s and Bowley’s measures follow their formulas', () => {
  const x = [0, 1, 1, 2, 4, 6, 14];
  const sd = Math.sqrt(142 / 6);
  expectClose([stats.pearsonModeSkewness(x), stats.pearsonMedianSkewness(x)], [3 / sd, 6 / sd]);
  expectClose([stats.bowleySkewness(x), stats.hinkleySkewness(x, { probability: 1 / 12 })], [0.5, 6.5 / 9.5]);
});

test('an undefined measure says so', () => {
  expect([
    stats.mode([1, 2, 3]),
    stats.pearsonModeSkewness([1, 2, 4]),
    stats.mode([0, 0, 5, 5, 6, 7, 9, 9]),
  ]).toEqual([null, null, 5]);
  expectRefusal(() => stats.bowleySkewness([-1, 0, 0, 0, 0, 0, 1]), 'CONSTANT_SERIES');
});
