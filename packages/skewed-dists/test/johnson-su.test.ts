import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { uniformSource } from '../../../tools/testing/markets.js';
import { fitDistribution, johnsonSu } from '../src/index.js';
import rugarch from './reference/rugarch-jsu.json';

test('skew and shape mean what they do in rugarch', () => {
  const law = johnsonSu({ mean: 1, sd: 2, skew: -0.7, shape: 1.3 });
  for (const [p, x, pdf] of rugarch.points) expectClose([law.quantile(p), law.pdf(x)], [x, pdf], 1e-12);
});

test('the fit to the S&P 500 is rugarch’s, and its likelihood is that of its law', () => {
  const x = market.slice(10);
  const { params, logLikelihood, distribution, status } = fitDistribution(x, { dist: 'jsu' });
  expect(status).toBe('converged');
  expectClose(Object.values(params), Object.values(rugarch.params), 0, 1e-4);
  expectClose(logLikelihood, rugarch.logLikelihood, 0, 1e-5);
  expectClose(
    x.reduce((total, value) => total + distribution.logPdf(value), 0),
    logLikelihood,
  );
});

test('tails lighter than the normal law’s end on a bound, with its likelihood', () => {
  const x = Float64Array.from({ length: 500 }, uniformSource(1));
  const [fit, normal] = ['jsu', 'normal'].map((dist) => fitDistribution(x, { dist }));
  expect(fit.status).toBe('boundary');
  expect(fit.logLikelihood).toBeGreaterThan(normal.logLikelihood - 0.02);
});

test('no allowed parameters overflow', () => {
  for (const shape of [0.1, 1000])
    for (const skew of [-20 * shape, 0, 20 * shape]) {
      const law = johnsonSu({ skew, shape });
      const figures = [
        law.skewness,
        law.kurtosis,
        law.logPdf(1),
        law.quantile(1e-300),
        law.upperTailMean(1e-300),
      ];
      expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
    }
});
