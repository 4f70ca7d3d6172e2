import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { simulateReturns, uniformSource, whiteNoise } from '../../../tools/testing/markets.js';
import { naiveGarchFilter } from '../../../tools/testing/oracles.js';
import { filterGarch, fitGarch, garchRisk, innovationLaw, simulateGarch } from '../src/index.js';
import { flatten, PROCESSES } from './processes.js';

const returns = simulateReturns(1000);

test.each(PROCESSES)('$model under $dist recovers simulated parameters', (process) => {
  const path = simulateGarch(filterGarch(returns, process), { horizon: 20000, seed: 3 }).returns;
  const fit = fitGarch(path, { model: process.model, dist: process.dist, ar: 1, ma: 1 });
  expect(fit.status).toBe('converged');
  const [errors, truth] = [flatten(fit.standardErrors), flatten(process.params)];
  flatten(fit.params).forEach((value, i) => expectClose(value, truth[i], 0, 4 * errors[i], `parameter ${i}`));
  // Under the true law both kinds of standard error estimate the same thing.
  expectClose(flatten(fit.robustStandardErrors), errors, 0.2);
});

test("EGARCH's standard errors are those of the likelihood's second differences", () => {
  const { params, standardErrors } = fitGarch(returns, { model: 'egarch', mean: 'zero' });
  const { logPdf } = innovationLaw({ dist: 'normal', params });
  const own = ({ omega, alpha, gamma, beta }) => [omega, ...alpha, ...gamma, ...beta];
  const step = 2e-5;
  const at = (i, j, byI, byJ) => {
    const [omega, alpha, gamma, beta] = own(params).map(
      (value, k) => value + step * (byI * (k === i) + byJ * (k === j)),
    );
    return naiveGarchFilter(
      returns,
      'egarch',
      { ...params, omega, alpha: [alpha], gamma: [gamma], beta: [beta] },
      logPdf,
    ).logLikelihood;
  };
  const indices = [0, 1, 2, 3];
  let matrix = indices.map((i) =>
    indices.map(
      (j) => (at(i, j, 1, -1) + at(i, j, -1, 1) - at(i, j, 1, 1) - at(i, j, -1, -1)) / (2 * step) ** 2,
    ),
  );
  // Sweeping on every pivot leaves minus the inverse.
  for (const k of indices) {
    const pivots = matrix[k];
    matrix = matrix.map((row, i) =>
      row.map(
        (value, j) =>
          (i === k && j === k ? -1 : i === k || j === k ? value : value * pivots[k] - row[k] * pivots[j]) /
          pivots[k],
      ),
    );
  }
  expectClose(
    own(standardErrors),
    indices.map((i) => Math.sqrt(-matrix[i][i])),
    2e-5,
  );
});

test('EWMA recovers its decay, and by default is RiskMetrics', () => {
  const process = {
    model: 'ewma',
    dist: 'normal',
    params: { mu: 0, ar: [], ma: [], omega: 0, alpha: [0.03], beta: [0.97] },
  };
  const path = simulateGarch(filterGarch(returns, process), { horizon: 3000 }).returns;
  const fit = fitGarch(path, { model: 'ewma', decay: 'estimate' });
  expectClose(fit.params.beta, 0.97, 0, 4 * fit.standardErrors.beta[0]);
  expectClose(flatten(fitGarch(returns, { model: 'ewma' }).params), [0, 0, 0.06, 0.94]);
});

test.each([
  ...PROCESSES.filter((_, i) => i % 5 === 0),
  ...['gjr', 'egarch', 'aparch'].map((model) => ({
    model,
    dist: 't',
    params: {
      mu: 0,
      ar: [0.1, -0.1],
      ma: [0.1, 0.2],
      omega: 0.03,
      alpha: [0.05, 0.03],
      gamma: [0.05, 0.02],
      beta: [0.4, 0.2, 0.25],
      ...(model === 'aparch' && { delta: 1.2 }),
      nu: 6,
    },
  })),
])('the filter of $model under $dist equals the day-by-day recursion', (process) => {
  for (const length of [9, 64, 301, 302, 303]) {
    const x = returns.slice(0, length);
    const [ours, naive] = [
      filterGarch(x, process),
      naiveGarchFilter(x, process.model, process.params, innovationLaw(process).logPdf),
    ];
    expectClose(
      [ours.logLikelihood, ours.next.volatility, ...ours.volatility],
      [naive.logLikelihood, naive.next, ...naive.volatility],
      1e-11,
    );
  }
});

test.each(['garch', 'gjr', 'egarch', 'aparch'])('units do not matter to %s', (model) => {
  const summarize = (unit) => {
    const fit = fitGarch(
      returns.map((value) => unit * value),
      { model, ar: 1, dist: 'skew-t' },
    );
    const { alpha, beta, nu, xi, mu } = fit.params;
    return [
      ...alpha,
      ...beta,
      nu,
      xi,
      mu / unit,
      garchRisk(fit, { level: 0.99 }).valueAtRisk / unit,
      fit.logLikelihood + 999 * Math.log(unit),
    ];
  };
  for (const unit of [1e-4, 100, 1e4]) expectClose(summarize(unit), summarize(1), 1e-7);
});

test('integrated returns and white noise end on a bound when the optimum is there, with usable forecasts', () => {
  const kinds = [
    (seed) => simulateReturns(1000, seed, { omega: 0.01, alpha: 0.15, beta: 0.85 }),
    (seed) => whiteNoise(1000, seed),
  ];
  for (const make of kinds) {
    const fits = Array.from({ length: 40 }, (_, seed) =>
      fitGarch(make(seed), { dist: make === kinds[0] ? 't' : 'normal' }),
    );
    expect(fits.filter(({ status }) => status === 'boundary').length).toBeGreaterThan(8);
    fits.forEach(({ status, params: { omega, alpha, beta, nu }, next, warnings }) => {
      const isOnBound =
        alpha[0] === 0 || beta[0] === 0 || alpha[0] + beta[0] > 1 - 1.001e-6 || omega < 2e-8 || nu === 500;
      expect([status, warnings.some((text) => /on a bound/.test(text))]).toEqual(
        isOnBound ? ['boundary', true] : ['converged', false],
      );
      expect(next.volatility).toBeGreaterThan(0);
    });
  }
  expectClose(fitGarch(whiteNoise(1000, 3)).next.volatility, 1, 0.15);
});

test.each(['normal', 't', 'skew-t', 'ged'])(
  'a thin stock gets %s estimates, and a warning that names the zeros',
  (dist) => {
    const uniform = uniformSource(2);
    const fit = fitGarch(
      returns.map((value) => (uniform() < 0.6 ? 0 : value)),
      { ar: 1, dist },
    );
    expect(fit.status).not.toBe('failed');
    expect(fit.warnings[0]).toMatch(/\d\d% of the moves are exactly zero/);
    expect(
      [...flatten(fit.params), ...flatten(fit.standardErrors ?? {}), fit.next.volatility].some(Number.isNaN),
    ).toBe(false);
    expect(fit.warnings.some((text) => /unavailable/.test(text))).toBe(fit.standardErrors === null);
  },
);

test('a constant series, 20 returns and prices are each named', () => {
  expectRefusal(() => fitGarch(new Array(500).fill(0.1)), 'CONSTANT_SERIES', /constant/);
  expectRefusal(() => fitGarch(returns.slice(0, 20)), 'TOO_FEW_OBSERVATIONS', /20, and at least 50/);
  let price = 100;
  expect(fitGarch(returns.map((value) => (price *= 1 + value / 100))).warnings[0]).toMatch(
    /look like prices/,
  );
});

test('bad options and parameters are named, and the input is never changed', () => {
  expectRefusal(
    () => fitGarch(returns, { distribution: 't' }),
    'INVALID_ARGUMENT',
    /Unknown option "distribution"/,
  );
  expectRefusal(() => fitGarch(returns, { ar: 1.5 }), 'INVALID_ARGUMENT', /ar must be a whole number/);
  expectRefusal(() => fitGarch(returns.with(7, Infinity)), 'NOT_FINITE', /returns\[7\]/);
  const [process] = PROCESSES;
  expectRefusal(
    () => filterGarch(returns, { ...process, params: { ...process.params, nu: 5 } }),
    'INVALID_ARGUMENT',
    /"nu"/,
  );
  expectRefusal(
    () => filterGarch(returns, { ...process, params: { ...process.params, omega: -1 } }),
    'INVALID_ARGUMENT',
    /negative variance/,
  );
  expect(returns).toEqual(simulateReturns(1000));
});

test('a refusal carries its option, index and remedy as data', () => {
  const regressors = [returns.map(Math.abs)];
  const [process] = PROCESSES;
  for (const [call, details] of [
    [() => fitGarch(returns, { decay: 0.9 }), { option: 'decay' }],
    [
      () => fitGarch(returns, { regressors: [regressors[0].with(5, -1)] }),
      { option: 'regressors[0]', index: 5 },
    ],
    [
      () => fitGarch(returns, { model: 'ewma', regressors }),
      { option: 'regressors', remedy: { advice: 'Use', settings: [{ option: 'model', value: 'garch' }] } },
    ],
    [() => filterGarch(returns, process, { regressors }), { option: 'regressors' }],
    [
      () => filterGarch(returns, { ...process, params: { ...process.params, omega: -1 } }),
      { option: 'params' },
    ],
  ])
    expect(call).toThrow(expect.objectContaining(details));
});

test.each([1, 2, 5, 27])(
  'a crash on the last day is not met with a fading start-up variance (seed %i)',
  (seed) => {
    const calming = simulateReturns(500, seed, { omega: 0.1, alpha: 0.1, beta: 0.8 }).map(
      (value, t) => value * Math.exp(-t / 250),
    );
    const { params, next } = fitGarch(calming.with(499, -25), { dist: 't' });
    expect(params.alpha[0]).toBeGreaterThan(0.02);
    expect(next.volatility).toBeGreaterThan(3);
  },
);
