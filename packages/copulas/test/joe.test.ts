import { expect, test } from 'vitest';
import { partner, returns } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { createCopula, fitCopula } from '../src/index.js';
import vinecopulib from './reference/vinecopulib.json';

test.each([0, 90, 180, 270])('rotated by %i, its functions are vinecopulib’s', (rotation) => {
  const rows = vinecopulib.rows.filter((row) => row[0] === rotation);
  expectClose(
    rows.flatMap(([, theta, [u, v]]) => {
      const { cdf, logPdf, conditionalCdf, kendallTau } = createCopula({
        family: 'joe',
        params: { theta },
        rotation,
      });
      return [cdf([u, v]), Math.exp(logPdf([u, v])), conditionalCdf(v, u), kendallTau()];
    }),
    rows.flatMap((row) => row.slice(3)),
    1e-10,
    1e-15,
  );
});

test('a fit to ranks is vinecopulib’s', () => {
  const fit = fitCopula([returns, partner], { family: 'joe' });
  expectClose(fit.params.theta, vinecopulib.fit.theta, 1e-6);
  expectClose(fit.logLikelihood, vinecopulib.fit.logLikelihood, 1e-10);
});

test.each([1 + 1e-13, 1.2, 40, 1e4, 1e9])('at a theta of %f it holds to the edges of the square', (theta) => {
  const copula = createCopula({ family: 'joe', params: { theta } });
  const edges = [1e-300, 1e-9, 0.3, 0.9, 1 - 1e-12];
  for (const u of edges) {
    for (const v of edges) {
      expect(Number.isFinite(copula.logPdf([u, v]))).toBe(true);
      expect(copula.cdf([u, v])).toBeLessThanOrEqual(Math.min(u, v) * (1 + 1e-12));
      expect(copula.cdf([u, v])).toBeGreaterThanOrEqual(u * v * (1 - 1e-12));
    }
    const quantiles = edges.map((p) => copula.conditionalQuantile(p, u));
    expect(quantiles.every((v, i) => v >= (quantiles[i - 1] ?? 0) && v <= 1)).toBe(true);
  }
  const sample = copula.sample(1000).flatMap((column) => [...column]);
  expect(sample.every((u) => u > 1e-9 && u < 1 - 1e-9)).toBe(true);
});
