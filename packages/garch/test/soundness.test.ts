import { expect, test } from 'vitest';
import { market } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns, whiteNoise } from '../../../tools/testing/markets.js';
import {
  filterGarch,
  fitGarch,
  forecastGarch,
  garchRisk,
  innovationLaw,
  simulateGarch,
  updateGarch,
} from '../src/index.js';
import rugarch from './reference/rugarch.json';

const returns = simulateReturns(600);

test('AIC and BIC compare across AR orders, in any units', () => {
  const picks = { aic: [0, 0, 0, 0], bic: [0, 0, 0, 0] };
  for (let seed = 1; seed <= 60; seed++) {
    const [percent, decimal] = [1, 0.01].map((unit) =>
      [0, 1, 2, 3].map((ar) =>
        fitGarch(
          simulateReturns(500, seed).map((x) => unit * x),
          { ar, dist: 't' },
        ),
      ),
    );
    for (const name of ['aic', 'bic']) {
      const [ours, scaled] = [percent, decimal].map((fits) => fits.map((fit) => fit[name] - fits[0][name]));
      expectClose(ours, scaled, 0, 1e-4);
      picks[name][ours.indexOf(Math.min(...ours))]++;
    }
  }
  expect([picks.aic[0] > 36, picks.bic[0] > 54]).toEqual([true, true]);
});

test.each(['skew-normal', 'skew-t', 'skew-ged'].flatMap((dist) => [1, -1].map((sign) => ({ dist, sign }))))(
  'GJR’s reported persistence is the one that is bounded: %o',
  ({ dist, sign }) => {
    const growing = market.slice(4100).map((value, t) => sign * value * Math.exp(t / 400));
    const fit = fitGarch(growing, { model: 'gjr', dist });
    expectClose(fit.persistence, 1 - 1e-6, 0, 1e-7);
    expect([fit.status, fit.warnings.join()]).toEqual([
      'boundary',
      expect.stringMatching(/Persistence has reached 1/),
    ]);
    for (const result of [forecastGarch(fit), garchRisk(updateGarch(fit, 1), { level: 0.99 })])
      expect(result.warnings).toEqual(fit.warnings);

    // No nearby point on the bound is better.
    for (const shift of [-0.01, 0.01]) {
      const params = { ...fit.params, xi: fit.params.xi + shift };
      const law = innovationLaw({ ...fit, params });
      let share = 0;
      for (let z = -0.0005; z > -60; z -= 0.001) share += 0.001 * z * z * law.pdf(z);
      params.beta = [1 - 1e-6 - params.alpha[0] - share * params.gamma[0]];
      expect(filterGarch(growing, { ...fit, params }).logLikelihood).toBeLessThan(fit.logLikelihood);
    }
  },
);

test('a GJR fit on its bound for falls can always be used again', () => {
  for (let start = 0; start < 4800; start += 20) {
    const { params } = fitGarch(
      market.slice(start, start + 120).map((x) => -x),
      { model: 'gjr', dist: 'skew-t' },
    );
    expect(params.alpha[0] + params.gamma[0]).toBeGreaterThanOrEqual(0);
  }
});

test('a volatility that is absurd after a broken peg or a halt is called unusable', () => {
  const broken = fitGarch([...returns.map((x) => x / 20), -15], { model: 'egarch', dist: 't' });
  const halted = fitGarch([...returns, ...new Array(60).fill(0)], { dist: 't' });
  expect(broken).toMatchObject({
    plausible: false,
    warnings: expect.arrayContaining([expect.stringMatching(/unusable.*above.*peg/)]),
  });
  expect(halted).toMatchObject({
    plausible: false,
    warnings: expect.arrayContaining([expect.stringMatching(/unusable.*below.*unchanged/)]),
  });
  expect(fitGarch(returns)).toMatchObject({ plausible: true, warnings: [] });
});

test.each([
  [[0.8], Math.exp(0.25)],
  [[], Math.exp(0.05)],
])('EGARCH without news, at beta %j, has its plain value', (beta, volatility) => {
  const params = { mu: 0, ar: [], ma: [], omega: 0.1, alpha: [], gamma: [], beta };
  expectClose(filterGarch(returns, { model: 'egarch', dist: 'normal', params }).next.volatility, volatility);
});

test('a state with a missing or disagreeing part is refused, at any horizon', () => {
  const fit = fitGarch(returns, { ar: 1 });
  for (const change of [
    { next: { mean: 0 } },
    { next: { ...fit.next, volatility: 2 * fit.next.volatility } },
    { next: { ...fit.next, mean: 1 } },
    { params: { ...fit.params, omega: 1 } },
    { recent: { ...fit.recent, shocks: [9] } },
    { recent: { returns: [1] } },
  ]) {
    const state = { ...fit, ...change };
    for (const horizon of [1, 2])
      expectRefusal(() => garchRisk(state, { level: 0.99, horizon }), 'INVALID_ARGUMENT');
    for (const use of [
      () => updateGarch(state, 1),
      () => forecastGarch(state),
      () => simulateGarch(state, { horizon: 2 }),
    ])
      expectRefusal(use, 'INVALID_ARGUMENT');
  }
  expect(garchRisk({ ...fit, recent: undefined }, { level: 0.99 })).toEqual(garchRisk(fit, { level: 0.99 }));
  expectRefusal(() => fitGarch(whiteNoise(200).map((x) => 1e200 * x)), 'EXTREME_SCALE');
});

test.each(rugarch.plainFits)(
  '$model under $dist: rugarch’s parameters, converted as the docs say, give its forecasts',
  (theirs) => {
    const { model, dist } = theirs;
    const { mu, ar1, omega, alpha1, gamma1, beta1, shape: nu, skew: xi } = theirs.params;
    const x = market.slice(10);
    const params = { mu: mu * (1 - ar1), ar: [ar1], ma: [], omega, alpha: [alpha1], beta: [beta1], nu };
    if (model === 'gjr') Object.assign(params, { gamma: [gamma1], xi });
    if (model === 'egarch') {
      const size = innovationLaw({ dist, params }).upperTailMean(0.5);
      Object.assign(params, {
        alpha: [gamma1],
        gamma: [alpha1],
        omega: omega + gamma1 * (Math.sqrt(2 / Math.PI) - size),
      });
    }
    const state = filterGarch(x, { model, dist, params });
    const { mean, variance, method, warnings } = forecastGarch(state, { horizon: 10 });
    expectClose(mean, theirs.mean, 1e-9);
    // For GJR, rugarch weighs gamma by the probability of a fall, and we by the falls' share of the variance.
    const days = model === 'gjr' ? 1 : 10;
    expectClose(variance.slice(0, days).map(Math.sqrt), theirs.volatility.slice(0, days), 1e-8);
    expect([method, /infinite.*geometric/.test(warnings.join())]).toEqual(
      model === 'egarch' ? ['geometric', true] : ['exact', false],
    );
    expectClose(theirs.firstVolatility ** 2, theirs.meanSquare, 1e-9);

    const fit = fitGarch(x, { model, dist, ar: 1 });
    expectClose(fit.aic / x.length, theirs.aic, 0, 5e-4);
    expectClose(garchRisk(fit, { level: 0.99 }).valueAtRisk, theirs.valueAtRisk, 0.005);
  },
);

test('an update that makes the volatility absurd says so, and one after a plain crash does not', () => {
  const after = (model) =>
    garchRisk(updateGarch(fitGarch(returns, { model, dist: 't' }), -100), { level: 0.99 });
  expect([after('egarch').warnings[0], after('garch').warnings]).toEqual([
    expect.stringMatching(/unusable/),
    undefined,
  ]);
});

test('filterGarch judges its own returns, and keeps only what the fit said of its parameters', () => {
  const broken = Float64Array.of(...returns.slice(0, 200).map((x) => x / 20), -15);
  const fit = fitGarch(broken, { model: 'egarch', dist: 't' });
  expect(fit.warnings.join()).toMatch(/unusable.*Fewer than 250/);
  const before = filterGarch(broken.subarray(0, 200), fit).warnings.join();
  expect(before).toMatch(/Fewer than 250/);
  expect(before).not.toMatch(/unusable/);
  expect(filterGarch(broken, fit).warnings).toEqual(fit.warnings);
  const halted = returns.slice().fill(0, 300, 340);
  expect(filterGarch(halted, fitGarch(returns)).warnings.join()).toMatch(/stands still for 40 days/);
});
