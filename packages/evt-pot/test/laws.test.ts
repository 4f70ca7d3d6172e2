import { kurtosis, mean, skewness, variance } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { returns, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectPrinted, expectSelfConsistent } from '../../../tools/testing/expect.js';
import { whiteNoise } from '../../../tools/testing/markets.js';
import { fitTwoTails, generalizedPareto, potRisk } from '../src/index.js';

test('the generalised Pareto law is continuous through shape 0', () => {
  for (const shape of [0, 1e-15, -1e-15, 5e-324])
    expectPrinted(generalizedPareto({ shape }).pdf(1), '0.367879441');
  expectClose(generalizedPareto({ shape: 1e-8 }).variance, 1, 1e-7);
});

test.each([-0.4, 0, 0.3, 0.9])('at shape %f it is a whole distribution', (shape) => {
  expectSelfConsistent(generalizedPareto({ shape, scale: 2 }));
});

test('it ends where it should, and admits to missing moments', () => {
  const bounded = generalizedPareto({ shape: -0.5, threshold: 1 });
  expect([bounded.quantile(0), bounded.quantile(1), bounded.pdf(0), bounded.pdf(4), bounded.cdf(4)]).toEqual([
    1, 3, 0, 0, 1,
  ]);
  expect(generalizedPareto({ shape: 1 })).toMatchObject({
    mean: Infinity,
    variance: Infinity,
    skewness: null,
  });
  expect(generalizedPareto({ shape: 0 })).toMatchObject({ mean: 1, variance: 1, skewness: 2, kurtosis: 9 });
});

test('two tails and a body make a whole distribution, whose tails are the fitted ones', () => {
  const law = fitTwoTails(returns);
  expectSelfConsistent(law);
  expectClose(
    [-law.quantile(0.01), -law.lowerTailMean(0.01)],
    Object.values(potRisk(law.lowerTail, { level: 0.99 })),
  );
  expectClose(
    [law.upperQuantile(0.01), law.upperTailMean(0.01)],
    Object.values(potRisk(law.upperTail, { level: 0.99 })),
  );
});

test('its moments are those of its samples', () => {
  const law = fitTwoTails(whiteNoise(2000).map((z) => z + 0.1 * z * z));
  const draws = law.sample(5e5);
  expectClose(
    [law.mean, law.variance, law.skewness, law.kurtosis],
    [mean(draws), variance(draws), skewness(draws), kurtosis(draws)],
    0.03,
  );
});

test('with ties its CDF and survival function still add up to 1', () => {
  const law = fitTwoTails(tied);
  for (const x of new Set(tied)) expectClose(law.cdf(x) + law.survival(x), 1);
});
