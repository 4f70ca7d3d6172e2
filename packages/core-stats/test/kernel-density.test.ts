import fc from 'fast-check';
import { test } from 'vitest';
import { returns } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal, expectSelfConsistent, seeded } from '../../../tools/testing/expect.js';
import { kernelDensity, kurtosis, mean, normalCdf, skewness, standardDeviation } from '../src/index.js';
import reference from './reference/samples.json';

test('matches SciPy, even a hundred bandwidths from the data', () => {
  const law = kernelDensity(returns, { bandwidth: 'scott' });
  for (const [x, logPdf, cdf] of reference.density)
    expectClose([law.logPdf(x), law.cdf(x)], [logPdf, cdf], 1e-11);
});

test('equals the plain sum over the points', () => {
  const values = fc.array(
    fc.integer({ min: -3000, max: 3000 }).map((i) => i / 100),
    { minLength: 1, maxLength: 80, size: 'max' },
  );
  const property = fc.property(values, values, fc.constantFrom(0.05, 0.7, 20), (x, places, bandwidth) => {
    const law = kernelDensity(x, { bandwidth });
    const plain = (kernel) => places.map((at) => mean(x.map((point) => kernel((at - point) / bandwidth))));
    expectClose(
      law.pdfs(places),
      plain((z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) / bandwidth),
      1e-10,
      1e-290,
    );
    expectClose(law.cdfs(places), plain(normalCdf), 1e-10, 1e-290);
  });
  fc.assert(property, seeded());
});

test('is a whole distribution', () => {
  const law = kernelDensity(returns);
  expectSelfConsistent(law);
  const draws = law.sample(4e5);
  expectClose(
    [law.variance, law.skewness, law.kurtosis],
    [standardDeviation(draws) ** 2, skewness(draws), kurtosis(draws)],
    0.03,
    0.03,
  );
  expectClose(law.quantiles([0, 0.1, 0.9, 1]), [
    -Infinity,
    law.quantile(0.1),
    law.upperQuantile(0.1),
    Infinity,
  ]);
});

test('finds quantiles across wide gaps', () => {
  const law = kernelDensity([0, 1, 1e4, -1e7], { bandwidth: 0.5 });
  const ps = [1e-200, 0.1, 0.25, 0.2500001, 0.74, 0.76];
  expectClose(law.cdfs(law.quantiles(ps)), ps, 1e-6);
});

test('Silverman’s rule takes the smaller spread, and survives a zero IQR', () => {
  expectClose(kernelDensity([1, 2, 3, 4, 100]).bandwidth, ((0.9 * 2) / 1.34) * 5 ** -0.2);
  expectClose(kernelDensity([0, 0, 0, 0, 5]).bandwidth, 0.9 * Math.sqrt(5) * 5 ** -0.2);
  expectRefusal(() => kernelDensity([1, 1]), 'CONSTANT_SERIES');
  expectRefusal(() => kernelDensity([1, 2], { bandwidth: 0 }), 'INVALID_ARGUMENT', /bandwidth/);
});
