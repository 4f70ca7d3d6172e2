import { mean, variance } from '@tailrisk/core-stats';
import { kernelMemoryBytes } from '@tailrisk/kernel';
import { expect, test } from 'vitest';
import { casesOf, expectClose, expectRefusal, expectUniform } from '../../../tools/testing/expect.js';
import { simulateReturns } from '../../../tools/testing/markets.js';
import {
  filterGarch,
  fitGarch,
  forecastGarch,
  garchRisk,
  innovationLaw,
  newsImpactCurve,
  simulateGarch,
  updateGarch,
} from '../src/index.js';
import { PROCESSES } from './processes.js';

const returns = simulateReturns(1000);
const stateOf = (model, dist) =>
  filterGarch(
    returns,
    PROCESSES.find((process) => process.model === model && process.dist === dist),
  );

test.each(PROCESSES.filter(({ dist }) => dist === 'skew-t'))(
  'updating $model a day at a time equals filtering the whole series',
  (process) => {
    const updated = returns
      .slice(900)
      .reduce((state, value) => updateGarch(state, value), filterGarch(returns.slice(0, 900), process));
    expectClose(Object.values(updated.next), Object.values(filterGarch(returns, process).next), 1e-10);
    expect(updated.recent.returns).toHaveLength(1);
  },
);

test.each(PROCESSES.filter(({ model }) => model === 'garch'))(
  'simulated innovations follow the $dist law',
  (process) => {
    const state = filterGarch(returns, process);
    const law = innovationLaw(state);
    expectUniform(
      simulateGarch(state, { horizon: 1, paths: 40000 }).returns.map((x) =>
        law.cdf((x - state.next.mean) / state.next.volatility),
      ),
    );
  },
);

test('a path is what updating with its returns gives, and repeats by seed', () => {
  const state = stateOf('egarch', 't');
  const paths = simulateGarch(state, { horizon: 5, paths: 2, seed: 9 });
  expectClose(
    paths.volatility[9],
    paths.returns.slice(5, 9).reduce((each, value) => updateGarch(each, value), state).next.volatility,
  );
  expect(simulateGarch(state, { horizon: 5, paths: 2, seed: 9 })).toEqual(paths);
  expect(simulateGarch(state, { horizon: 5, paths: 2, seed: 8 })).not.toEqual(paths);
});

test('variance forecasts have the closed form, and agree with simulation under a skewed GJR', () => {
  const state = stateOf('garch', 'normal');
  expectClose(
    forecastGarch(state, { horizon: 30 }).variance[29],
    1 + 0.96 ** 29 * (state.next.volatility ** 2 - 1),
  );
  const gjr = stateOf('gjr', 'skew-normal');
  const paths = simulateGarch(gjr, { horizon: 10, paths: 2e5 });
  const [last, exact] = [(_, i) => i % 10 === 9, forecastGarch(gjr, { horizon: 10 })];
  expectClose(mean(paths.volatility.filter(last).map((s) => s * s)), exact.variance[9], 0.004);
  expectClose(mean(paths.returns.filter(last)), exact.mean[9], 0, 0.01);
  expect(forecastGarch(stateOf('aparch', 't'), { horizon: 3, paths: 100 }).method).toBe('simulation');
});

test('ten-day risk is simulated: exact for constant volatility, and not the square root of time otherwise', () => {
  const params = { mu: 0.1, ar: [], ma: [], omega: 4, alpha: [0], beta: [0] };
  const flat = garchRisk(filterGarch(returns, { model: 'garch', dist: 'normal', params }), {
    level: 0.99,
    horizon: 10,
    paths: 4e5,
  });
  expectClose(
    Object.values(flat),
    [2.326348, 2.665214].map((z) => z * Math.sqrt(40) - 1),
    0.01,
  );
  const stressed = updateGarch(
    filterGarch(returns, {
      model: 'garch',
      dist: 'normal',
      params: { ...params, mu: 0, omega: 0.4, alpha: [0.1], beta: [0.5] },
    }),
    -20,
  );
  const [day, tenDays] = [1, 10].map((horizon) => garchRisk(stressed, { level: 0.99, horizon }).valueAtRisk);
  expect(tenDays).toBeLessThan(0.7 * Math.sqrt(10) * day);
});

test('persistence and half-life say how a shock fades', () => {
  const path = simulateGarch(stateOf('aparch', 'skew-t'), { horizon: 5000 }).returns;
  const fit = fitGarch(path, { model: 'aparch', dist: 'skew-t', ar: 1 });
  const { alpha, gamma, beta, delta } = fit.params;
  const news = innovationLaw(fit)
    .sample(1e5)
    .map((z) => (Math.abs(z) - gamma[0] * z) ** delta);
  expectClose(
    fit.persistence,
    beta[0] + alpha[0] * mean(news),
    0,
    4 * alpha[0] * Math.sqrt(variance(news) / 1e5),
  );
  expectClose(fit.persistence ** fit.halfLife, 0.5);
});

test('the news impact curve is a parabola for GARCH, and steeper after falls for GJR', () => {
  const rises = (state) => {
    const [fall, none, rise] = newsImpactCurve(state, { shocks: [-2, 0, 2] }).variance;
    return [fall - none, rise - none];
  };
  expectClose([...rises(stateOf('garch', 't')), ...rises(stateOf('gjr', 't'))], [0.32, 0.32, 0.56, 0.16]);
});

test('a request too large is refused, and many calls, failing ones among them, do not grow the kernel', () => {
  let state = stateOf('gjr', 't');
  expectRefusal(() => simulateGarch(state, { horizon: 1e6, paths: 1e6 }), 'TOO_LARGE');
  const short = returns.slice(0, 60);
  const explosive = { ...state, params: { ...state.params, ar: [2, 2] } };
  const before = kernelMemoryBytes();
  let failures = 0;
  const calls = casesOf(100_000);
  for (let i = 0; i < calls; i++) {
    try {
      state =
        i % 10 === 0
          ? filterGarch(short, explosive)
          : i % 100 === 1
            ? fitGarch(short)
            : updateGarch(state, returns[i % 1000]);
    } catch {
      failures++;
    }
  }
  expect([failures, kernelMemoryBytes()]).toEqual([calls / 10, before]);
});

test('a simulation stops when its signal is aborted, before it starts or between blocks', () => {
  const [controller, reason, steps] = [new AbortController(), new Error('enough'), []];
  const onProgress = (done) => steps.push(done) === 2 && controller.abort(reason);
  const options = { horizon: 256, paths: 2000, onProgress, signal: controller.signal };
  const run = () => simulateGarch(stateOf('garch', 'normal'), options);
  expect(run).toThrow(reason);
  expect(run).toThrow(reason);
  expect(steps).toEqual([256, 512]);
});
