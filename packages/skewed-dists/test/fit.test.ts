import { expect, test } from 'vitest';
import { returns, skewed } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { fitDistribution, skewGed, skewT } from '../src/index.js';
import reference from './reference/r-packages.json';

test.each(Object.entries(reference.fits))(
  'the %s fit is at least as good as R’s, and agrees with it',
  (dist, theirs) => {
    const x = dist === 't' || dist === 'ged' ? returns : skewed;
    const fit = fitDistribution(x, { dist });
    expect(fit.status).not.toBe('failed');
    expect(fit.logLikelihood).toBeGreaterThan(theirs.logLikelihood - 1e-6);
    for (const [name, value] of Object.entries(theirs.params))
      expectClose(fit.params[name], value, 0, 0.05 * fit.standardErrors[name], name);
    expectClose(
      x.reduce((total, value) => total + fit.distribution.logPdf(value), 0),
      fit.logLikelihood,
      1e-12,
    );
    const count = Object.keys(theirs.params).length;
    expectClose(
      [fit.aic, fit.bic],
      [2 * count - 2 * fit.logLikelihood, count * Math.log(600) - 2 * fit.logLikelihood],
    );
  },
);

test('standard errors match sn’s, and the normal law’s closed forms', () => {
  expectClose(
    Object.values(fitDistribution(skewed, { dist: 'azzalini' }).standardErrors),
    reference.fits.azzalini.standardErrors,
    1e-3,
  );
  const { params, standardErrors } = fitDistribution(returns, { dist: 'normal' });
  expectClose(Object.values(standardErrors), [params.sd / Math.sqrt(600), params.sd / Math.sqrt(1200)], 1e-5);
});

test.each([
  ['skew-t', skewT, 5],
  ['skew-ged', skewGed, 1.4],
  ['skew-ged', skewGed, 0.85],
])('%s recovers its parameters in any units', (dist, create, nu) => {
  const truth = { mean: 3e-4, sd: 0.012, nu, xi: 0.8 };
  const fit = fitDistribution(create(truth).sample(20000, { seed: 2 }), { dist });
  expectClose(Object.values(fit.params), Object.values(truth), 0.06, 3e-4);
});

test('a maximum on a bound says so, and hopeless input is refused', () => {
  const uniform = Array.from({ length: 200 }, (_, i) => (i * 37) % 200);
  expect(fitDistribution(uniform, { dist: 't' })).toMatchObject({
    status: 'boundary',
    params: { nu: 500 },
    standardErrors: { nu: null },
  });
  expectRefusal(() => fitDistribution(new Array(50).fill(1), { dist: 't' }), 'CONSTANT_SERIES');
  expectRefusal(() => fitDistribution(uniform, { dist: 'cauchy' }), 'INVALID_ARGUMENT', /one of normal, t/);
});
