import { mean } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { casesOf, expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns, whiteNoise } from '../../../tools/testing/markets.js';
import {
  filterGarch,
  fitGarch,
  forecastGarch,
  garchDiagnostics,
  garchRisk,
  newsImpactCurve,
  simulateGarch,
  updateGarch,
} from '../src/index.js';
import { createTracker, specify } from '../src/internal.js';
import { flatten } from './processes.js';
import rugarch from './reference/rugarch-cgarch.json';

const model = 'cgarch';
const params = { mu: 0.05, ar: [], ma: [], omega: 0.01, alpha: [0.1], beta: [0.6], rho: 0.99, phi: 0.04 };
const process = { model, dist: 'normal', params };
const returns = simulateReturns(600);

function rename({ mu, omega, alpha1, beta1, eta11, eta21, shape, skew }) {
  const law = { ...(shape && { nu: shape }), ...(skew && { xi: skew }) };
  return { mu, ar: [], ma: [], omega, alpha: [alpha1], beta: [beta1], rho: eta11, phi: eta21, ...law };
}

test.each(rugarch.fits)('under $dist it agrees with rugarch on the S&P 500', ({ dist, ...theirs }) => {
  const x = market.slice(10);
  const atTheirs = filterGarch(x, { model, dist, params: rename(theirs.params) });
  const ahead = (state, extra) => {
    const { variance } = forecastGarch(state, { horizon: 61 });
    return rugarch.days.map((day) => Math.sqrt(variance[day - 1 + extra]));
  };
  expectClose(ahead(atTheirs, 0), theirs.expected, 1e-10);
  // Beyond the first day, rugarch's own forecast leaves out the last return.
  expectClose(ahead(filterGarch(x.slice(0, -1), atTheirs), 1), theirs.forecast, 1e-10);
  expectClose(garchRisk(atTheirs, { level: 0.99 }).valueAtRisk, theirs.valueAtRisk, 1e-10);
  let state = atTheirs;
  const path = rugarch.innovations.map((z) => {
    const [value] = simulateGarch(state, { horizon: 1, innovations: [z] }).returns;
    state = updateGarch(state, value);
    return value;
  });
  expectClose(path, theirs.path, 1e-10);

  // The recursions start differently, which a rho near 1 is slow to forget.
  const fit = fitGarch(x, { model, dist });
  expect(fit.logLikelihood).toBeGreaterThan(atTheirs.logLikelihood);
  expectClose(fit.logLikelihood, theirs.logLikelihood, 0, 0.7);
  expectClose(garchRisk(fit, { level: 0.99 }).valueAtRisk, theirs.valueAtRisk, 0.02);
});

test('the filter and the updates are Engle and Lee’s two equations', () => {
  const shocks = returns.map((value) => value - params.mu);
  const start = mean(shocks.map((e) => e * e));
  let [q, variance, square] = [start, start, start];
  const volatility = [...shocks, 0].map((e) => {
    const passing = 0.1 * (square - q) + 0.6 * (variance - q);
    q = 0.01 + 0.99 * q + 0.04 * (square - variance);
    [variance, square] = [q + passing, e * e];
    return Math.sqrt(variance);
  });
  const filtered = filterGarch(returns, process);
  expectClose([...filtered.volatility, filtered.next.volatility], volatility, 1e-12);
  const updated = returns.slice(550).reduce(updateGarch, filterGarch(returns.slice(0, 550), process));
  expectClose(updated.next.volatility, filtered.next.volatility, 1e-9);
});

test('it recovers simulated parameters in any units, and leaves nothing in the residuals', () => {
  const truth = { ...params, ar: [0.3], nu: 7, xi: 0.85 };
  const options = { model, dist: 'skew-t', ar: 1 };
  const state = filterGarch(returns, { model, dist: 'skew-t', params: truth });
  const path = simulateGarch(state, { horizon: 20000, seed: 3 }).returns;
  const fit = fitGarch(path, options);
  expect(fit).toMatchObject({ status: 'converged', warnings: [], persistence: fit.params.rho });
  const errors = flatten(fit.standardErrors);
  flatten(fit.params).forEach((value, i) => expectClose(value, flatten(truth)[i], 0, 4 * errors[i]));
  expectClose(flatten(fit.robustStandardErrors), errors, 0.2);
  expect(garchDiagnostics(fit).ljungBoxSquared.pValue).toBeGreaterThan(0.01);
  const { mu, omega } = fit.params;
  const inFractions = path.map((value) => value / 100);
  expectClose(
    flatten(fitGarch(inFractions, options).params),
    flatten({ ...fit.params, mu: mu / 100, omega: omega / 1e4 }),
    1e-6,
  );
});

test('forecasts are the mean of simulated variances, and end at omega/(1 - rho)', () => {
  const state = updateGarch(filterGarch(returns, process), -5);
  const { variance } = forecastGarch(state, { horizon: 3000 });
  const { volatility } = simulateGarch(state, { horizon: 10, paths: 1e5 });
  expectClose(mean(volatility.filter((_, i) => i % 10 === 9).map((s) => s * s)), variance[9], 0.005);
  expectClose(variance.at(-1), 1, 1e-9);
  const [none, fall] = newsImpactCurve(filterGarch(returns, process), { shocks: [0, -2] }).variance;
  expectClose(fall - none, 4 * (0.1 + 0.04));
});

// Where the data show one component, some parameter has no effect, and the Hessian is singular.
test.each([
  ['white noise', (seed) => whiteNoise(300, seed)],
  ['plain GARCH', (seed) => simulateReturns(500, seed)],
  ['short windows of the S&P 500', (seed) => market.slice(120 * seed, 120 * seed + 100)],
])('on %s a fit is no worse than GARCH, can be used again, and says what it lacks', (_, make) => {
  for (let seed = 0; seed < 40; seed++) {
    const [x, dist] = [make(seed), seed % 2 ? 'normal' : 't'];
    const fit = fitGarch(x, { model, dist });
    expect(fit.logLikelihood).toBeGreaterThan(fitGarch(x, { dist }).logLikelihood - 1e-5);
    expectClose(filterGarch(x, fit).logLikelihood, fit.logLikelihood, 1e-8);
    expect(Math.min(...forecastGarch(fit, { horizon: 250 }).variance)).toBeGreaterThan(0);
    expect(/(phi|alpha) at 0/.test(fit.warnings.join())).toBe(fit.params.phi * fit.params.alpha[0] === 0);
  }
});

test('a rolling fit keeps to the bounds, and reaches the likelihood of a fresh one', () => {
  const track = createTracker(specify({ model }));
  for (let start = 1000; start < 1000 + casesOf(300); start++) {
    const window = market.slice(start, start + 1000);
    const { fit } = track(window, []);
    expectClose(filterGarch(window, fit).logLikelihood, fit.logLikelihood, 1e-8);
    if (start % 20 === 0) expectClose(fit.logLikelihood, fitGarch(window, { model }).logLikelihood, 0, 1e-3);
  }
});

test('other orders, regressors and parameters that allow a negative variance are refused', () => {
  expectRefusal(() => fitGarch(returns, { model, archLags: 2 }), 'INVALID_ARGUMENT', /archLags must be 1/);
  expectRefusal(
    () => fitGarch(returns, { model, regressors: [returns.map(Math.abs)] }),
    'INVALID_ARGUMENT',
    /regressors/,
  );
  for (const [change, pattern] of [
    [{ phi: 0.7 }, /phi <= beta/],
    [{ rho: 0.5 }, /beta <= rho/],
    [{ beta: [] }, /one alpha and one beta/],
    [{ regressors: [1] }, /regressors/],
  ])
    expectRefusal(
      () => filterGarch(returns, { ...process, params: { ...params, ...change } }),
      'INVALID_ARGUMENT',
      pattern,
    );
});
