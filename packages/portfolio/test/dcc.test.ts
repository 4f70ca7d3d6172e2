import { mean } from '@tailrisk/core-stats';
import { filterGarch, fitGarch, forecastGarch, VARIANCE_MODELS } from '@tailrisk/garch';
import { studentT } from '@tailrisk/skewed-dists';
import { describe, expect, test } from 'vitest';
import { correlated } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateCorrelated } from '../../../tools/testing/moving-correlations.js';
import {
  correlationPath,
  filterDcc,
  fitDcc,
  forecastDcc,
  historicalPortfolioRisk,
  simulateDcc,
  updateDcc,
} from '../src/index.js';
import { advanceDcc, createDccTracker } from '../src/internal.js';
import reference from './reference/dcc.json';

const [x, y, z] = correlated;
const form = { dist: 't', asymmetric: true };
const fit = fitDcc([x, y, z], form);
const values = Object.values;
const cut = (from, to) => [x, y, z].map((column) => column.slice(from, to));
const covariance = (u, v) => mean(u.map((value, i) => value * v[i])) - mean(u) * mean(v);
const correlation = (u, v) => covariance(u, v) / Math.sqrt(covariance(u, u) * covariance(v, v));

function expectRecovered({ params, standardErrors }, truth) {
  for (const name of Object.keys(params))
    expectClose(params[name], truth[name], 0, 3 * standardErrors[name], name);
}

describe('a fit', () => {
  test.each(reference.fits)('agrees with NumPy for $options', (theirs) => {
    const ours = fitDcc(correlated, theirs.options);
    const sampled = (path) => path.filter((_, t) => t % 100 === 0);
    expect([ours.status, ours.likelihood]).toEqual(['converged', theirs.options.likelihood]);
    expectClose(values(ours.params), values(theirs.params), 1e-5);
    expectClose(values(ours.standardErrors), theirs.standardErrors, 1e-4);
    expectClose(ours.logLikelihood, theirs.logLikelihood, 0, 1e-5);
    expectClose(ours.correlationLogLikelihood, theirs.correlationLogLikelihood, 0, 1e-5);
    expectClose(sampled(correlationPath(ours, { assets: [3, 1] })), theirs.pairEvery100Days, 0, 1e-6);
    expectClose(sampled(correlationPath(ours)), theirs.averageEvery100Days, 0, 1e-6);
    expectClose(forecastDcc(ours).covariance[0].flat(), theirs.nextCovariance, 1e-5);
  });

  test('recovers the process behind a long sample', () => {
    const truth = { a: 0.02, b: 0.9, g: 0.06, nu: 6 };
    const found = fitDcc(simulateCorrelated(3, 6000, 1, truth), form);
    expectRecovered(found, truth);
    expect(found.standardErrors.g).toBeLessThan(truth.g / 4);
  });

  test('of many assets is by composite likelihood, says so, and recovers the process', () => {
    const found = fitDcc(simulateCorrelated(15, 1500, 2));
    expect([found.likelihood, found.warnings[0]]).toEqual(['composite', expect.stringMatching(/composite/)]);
    expectRecovered(found, { a: 0.04, b: 0.92 });
  });

  test('of more assets than days shrinks the target, says so, and can be simulated', () => {
    const found = fitDcc(simulateCorrelated(70, 60, 3), { asymmetric: true, margins: { model: 'ewma' } });
    expect(found.warnings.join()).toMatch(/70 assets.*shrunk toward 0 by 54%/);
    expect(simulateDcc(found, { horizon: 3, paths: 2 }).every((each) => each.every(Number.isFinite))).toBe(
      true,
    );
  });

  test('without dynamics finds none that matter, and on the bound has a = b = 0', () => {
    const fits = [1, 2, 3, 4, 5, 6].map((seed) => fitDcc(simulateCorrelated(3, 500, seed, { a: 0, b: 0 })));
    for (const { params, standardErrors } of fits)
      expect(params.a).toBeLessThanOrEqual(3 * (standardErrors.a ?? 0));
    const still = fits.find(({ params }) => params.a === 0);
    expect(still).toMatchObject({
      params: { b: 0 },
      standardErrors: { a: null, b: null },
      status: 'boundary',
    });
    expect(still.warnings[0]).toMatch(/no movement/);
    expect(new Set(correlationPath(still)).size).toBe(1);
  });

  test('is the same in any units', () => {
    const scaled = fitDcc([x.map((r) => r / 100), y.map((r) => r * 1e60), z], form);
    expectClose(values(scaled.params), values(fit.params), 1e-5);
    expectClose(scaled.logLikelihood, fit.logLikelihood - x.length * Math.log(1e58), 1e-10);
  });

  test.each(VARIANCE_MODELS)('takes %s margins, beside others of another order', (model) => {
    const margins = [{ model, ar: 2, dist: 'skew-t' }, {}];
    const found = fitDcc([x, y], { margins });
    expect(found.assets[0].garch).toEqual(fitGarch(x, margins[0]));
    const [ours, plain] = [correlationPath(found), correlationPath(fitDcc([x, y])).slice(2)];
    expect(correlation(ours, plain)).toBeGreaterThan(0.95);
    const options = { horizon: 3, paths: 100 };
    expectClose(
      forecastDcc(found, options).covariance.map((matrix) => matrix[0][0]),
      forecastGarch(found.assets[0].garch, options).variance,
    );
  });

  test('names cash, duplicates and mirror images, and is not moved by them', () => {
    const all = [x, x.map(() => 0.01), y, x.map((r) => 3 * r), y.map((r) => -r), z];
    const found = fitDcc(all, { ...form, names: ['X', 'cash', 'Y', 'X3', 'short Y', 'Z'] });
    expect([found.params, found.logLikelihood]).toEqual([fit.params, fit.logLikelihood]);
    expect(found.warnings.join()).toMatch(/"cash" is constant.*"X3" .* with "X".*"short Y" .* against "Y"/);
    const rho = forecastDcc(fit).correlation[0][0];
    expect(forecastDcc(found).correlation[0][0]).toEqual([1, 0, rho[1], 1, -rho[1], rho[2]]);
    expectClose(
      correlationPath(found, { assets: [0, 2, 4] }),
      x.map(() => -1 / 3),
    );
    const paths = simulateDcc(found, { horizon: 2, paths: 5 });
    expectClose(paths[1], new Array(5).fill(0.02));
    expectClose(
      paths[3],
      paths[0].map((r) => 3 * r),
      1e-6,
    );
    expectClose(
      paths[4],
      paths[2].map((r) => -r),
      1e-6,
    );
    expect(fitDcc([x, x]).params).toEqual({ a: 0, b: 0 });
  });

  test('reports progress, and stops when asked', () => {
    const shares = [];
    fitDcc([x, y], { onProgress: (done, total) => shares.push(done / total) });
    expect([shares.toSorted((p, q) => p - q), shares.at(-1)]).toEqual([shares, 1]);
    const signal = { aborted: false, reason: new Error('enough') };
    const onProgress = (done) => (signal.aborted = done > 30);
    expect(() => fitDcc([x, y], { signal, onProgress })).toThrow('enough');
    expect(() => simulateDcc(fit, { signal })).toThrow('enough');
  });
});

describe('fixed parameters', () => {
  test('give the fit again on its own returns', () => {
    const filtered = filterDcc([x, y, z], fit);
    expectClose([filtered.logLikelihood, ...filtered.q.flat()], [fit.logLikelihood, ...fit.q.flat()], 1e-9);
  });

  test('reach the same state a day at a time', () => {
    let state = filterDcc(cut(0, 790), fit);
    let unchecked = state;
    for (let t = 790; t < 800; t++) {
      state = updateDcc(state, [x[t], y[t], z[t]]);
      unchecked = advanceDcc(unchecked, [x[t], y[t], z[t]]);
    }
    expectClose(forecastDcc(state).covariance[0].flat(), forecastDcc(fit).covariance[0].flat(), 1e-9);
    expect(unchecked.q).toEqual(state.q);
  });

  test('warn in the forecast of a margin that a wild day has blown up', () => {
    const calm = fitDcc([x, y], { margins: { model: 'egarch' } });
    const { warnings } = forecastDcc(updateDcc(calm, [0, -500]));
    expect(warnings).toEqual([...calm.warnings, expect.stringMatching(/^assets\[1\]: .*volatility/)]);
  });

  test('are found again by a warm start on each window', () => {
    const track = createDccTracker(3, form);
    for (const from of [0, 1, 40]) {
      const [warm, cold] = [track(cut(from, from + 700)), fitDcc(cut(from, from + 700), form)];
      expect(warm.status).toBe(cold.status);
      expectClose(values(warm.state.params), values(cold.params), 1e-4);
      expectClose(forecastDcc(warm.state).covariance[0].flat(), forecastDcc(cold).covariance[0].flat(), 1e-4);
    }
  });
});

describe('the future', () => {
  const shaken = updateDcc(fit, [-4, -4, 1]);

  test('of one day has the VaR of the multivariate t', () => {
    const weights = [0.7, 0.6, -0.3];
    const { mean: means, covariance: matrices } = forecastDcc(shaken);
    const weigh = (row) => row.reduce((total, value, j) => total + weights[j] * value, 0);
    const quantile = studentT({ nu: fit.params.nu }).quantile(0.99);
    const [risk] = historicalPortfolioRisk(simulateDcc(shaken, { paths: 200_000 }), { weights });
    expectClose(
      risk.valueAtRisk,
      quantile * Math.sqrt(weigh(matrices[0].map(weigh))) - weigh(means[0]),
      0.015,
    );
  });

  test('has correlations that fade as forecast', () => {
    const { correlation: expected } = forecastDcc(shaken, { horizon: 10 });
    // At a variance of 1 the returns are the innovations, whose correlation is R.
    const params = { mu: 0, ar: [], ma: [], omega: 1, alpha: [0], beta: [0] };
    const garch = filterGarch(x, { model: 'garch', dist: 'normal', params });
    const assets = shaken.assets.map((asset) => ({ ...asset, garch }));
    const [u, v] = simulateDcc({ ...shaken, assets }, { horizon: 10, paths: 30_000, daily: true });
    const onDay = (returns, day) => returns.filter((_, i) => i % 10 === day);
    for (const day of [0, 9])
      expectClose(correlation(onDay(u, day), onDay(v, day)), expected[day][0][1], 0, 0.03);
    expect(expected[0][0][1] - expected[9][0][1]).toBeGreaterThan(0.1);
  });

  test('of the symmetric form ends at the correlation of the target', () => {
    const target = [
      [1, 0.3, 0],
      [0.3, 1, -0.5],
      [0, -0.5, 1],
    ];
    const state = { ...shaken, dist: 'normal', params: { a: 0.05, b: 0.9 }, target };
    expectClose(forecastDcc(state, { horizon: 500 }).correlation[499].flat(), target.flat(), 0, 1e-9);
  });

  test('along one long path gives the parameters back', () => {
    expectRecovered(fitDcc(simulateDcc(fit, { horizon: 6000, paths: 1, daily: true }), form), fit.params);
  });

  test('repeats with its seed, however many paths follow', () => {
    const draw = (paths, seed) => simulateDcc(fit, { paths, seed })[2];
    expect(draw(90_000, 5).slice(0, 10)).toEqual(draw(10, 5));
    expect(draw(10, 6)).not.toEqual(draw(10, 5));
    expect(new Set(draw(90_000, 5)).size).toBe(90_000);
  });

  test('compounds days by the units', () => {
    const options = { horizon: 3, paths: 1 };
    const [days] = simulateDcc(fit, { ...options, daily: true });
    const sum = days[0] + days[1] + days[2];
    const total = (units) => simulateDcc({ ...fit, units }, options)[0];
    expectClose(total(undefined), sum);
    expectClose(total('percent-log-returns'), 100 * Math.expm1(sum / 100));
    expectClose(total('percent-returns'), 100 * (days.reduce((price, r) => price * (1 + r / 100), 1) - 1));
    expect(fitDcc({ returns: [x, y], units: 'percent-log-returns' })).toEqual({
      ...fitDcc([x, y]),
      units: 'percent-log-returns',
    });
  });
});

test.each([
  [() => fitDcc([x]), 'INVALID_ARGUMENT', /two or more/],
  [() => fitDcc([x, y.slice(1)]), 'LENGTH_MISMATCH', /returns\[1\]/],
  [() => fitDcc([x, y.with(7, NaN)]), 'NOT_FINITE', /returns\[1\]\[7\]/],
  [() => fitDcc(cut(0, 30), { names: ['X'] }), 'TOO_FEW_OBSERVATIONS', /^"X" .* 50/],
  [() => fitDcc([x.map(() => 0), x.map(() => 1)]), 'CONSTANT_SERIES', /Every asset/],
  [() => fitDcc([x, y], { dist: 'ged' }), 'INVALID_ARGUMENT', /normal, t/],
  [() => fitDcc([x, y], { margins: [{}] }), 'LENGTH_MISMATCH', /margins/],
  [() => filterDcc([x, y], fit), 'LENGTH_MISMATCH', /model has 3/],
  [() => updateDcc(fit, [1, 2]), 'LENGTH_MISMATCH', /newReturns/],
  [() => forecastDcc(undefined), 'INVALID_ARGUMENT', /DCC fit/],
  [() => forecastDcc({ ...fit, params: { ...fit.params, g: 0.5 } }), 'INVALID_ARGUMENT', /too persistent/],
  [() => forecastDcc({ ...fit, fallTarget: undefined }), 'INVALID_ARGUMENT', /fallTarget/],
  [() => simulateDcc({ ...fit, q: fit.q.slice(1) }), 'INVALID_ARGUMENT', /^q .* 3 rows/],
  [() => simulateDcc({ ...fit, q: fit.q.map(() => [1, 1, 1]) }), 'INVALID_ARGUMENT', /positive definite/],
  [() => correlationPath(fit, { assets: [0, 3] }), 'INVALID_ARGUMENT', /assets\[1\]/],
  [() => correlationPath(updateDcc(fit, [0, 0, 0])), 'INVALID_ARGUMENT', /residuals/],
])('bad input %# is refused by name', (call, code, message) => {
  expectRefusal(call, code, message);
});
