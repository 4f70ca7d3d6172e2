import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose } from '../../../tools/testing/expect.js';
import { filterGarch, fitGarch, forecastGarch, garchRisk, simulateGarch } from '../src/index.js';
import { createTracker, specify } from '../src/internal.js';
import { flatten } from './processes.js';
import rugarch from './reference/rugarch-jsu.json';

const x = market.slice(10);

function rename({ mu, omega, alpha1, beta1, gamma1, skew, shape }) {
  return {
    mu,
    ar: [],
    ma: [],
    omega,
    alpha: [alpha1],
    ...(gamma1 && { gamma: [gamma1] }),
    beta: [beta1],
    skew,
    shape,
  };
}

test.each(rugarch.fits)('$model under jsu agrees with rugarch on the S&P 500', ({ model, ...theirs }) => {
  const fit = fitGarch(x, { model, dist: 'jsu' });
  const [params, errors] = [rename(theirs.params), flatten(rename(theirs.standardErrors))];
  flatten(fit.params).forEach((value, i) => expectClose(value, flatten(params)[i], 0, 0.05 * errors[i]));
  expectClose(fit.logLikelihood, theirs.logLikelihood, 0, 0.05);
  const atTheirs = filterGarch(x, { model, dist: 'jsu', params });
  expect(fit.logLikelihood).toBeGreaterThan(atTheirs.logLikelihood);
  expectClose(garchRisk(atTheirs, { level: 0.99 }).valueAtRisk, theirs.valueAtRisk, 1e-10);
});

test('GJR’s bound holds at the true share of falls', () => {
  const params = {
    mu: 0,
    ar: [],
    ma: [],
    omega: 0.01,
    alpha: [0.03],
    gamma: [0.25],
    beta: [0.84],
    skew: -1,
    shape: 1.5,
  };
  const { returns } = simulateGarch(filterGarch(x, { model: 'gjr', dist: 'jsu', params }), { horizon: 3000 });
  const options = { model: 'gjr', dist: 'jsu' };
  // The kernel has the share in closed form, and the persistence has it by quadrature.
  expectClose(fitGarch(returns, options).persistence, 1 - 1e-6, 1e-9);
  expect(createTracker(specify(options))(returns, []).doubts).toContainEqual(
    expect.objectContaining({
      code: 'UNIT_PERSISTENCE',
      message: expect.stringMatching(/^persistence has reached 1/),
    }),
  );
});

test('e^z has no mean under jsu, and EGARCH says so', () => {
  const fit = fitGarch(x.slice(0, 1000), { model: 'egarch', dist: 'jsu' });
  const { method, warnings } = forecastGarch(fit, { horizon: 5 });
  expect([method, warnings.at(-1)]).toEqual(['geometric', expect.stringMatching(/jsu law.*infinite/)]);
  expect(garchRisk(fit, { level: 0.99, horizon: 5, paths: 1000 }).warnings.join()).toMatch(/infinite/);
});
