import { createCopula } from '@tailrisk/copulas';
import { mean, standardDeviation } from '@tailrisk/core-stats';
import { generalizedPareto } from '@tailrisk/evt-pot';
import { expectedShortfall, valueAtRisk } from '@tailrisk/risk-measures';
import { normal, studentT } from '@tailrisk/skewed-dists';
import { expect, test } from 'vitest';
import { partner, returns, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  fitMargins,
  fitPortfolio,
  historicalPortfolioRisk,
  portfolioRisk,
  simulateScenarios,
  valueAtRiskProfile,
} from '../src/index.js';

const rho = [
  [1, 0.5, -0.2],
  [0.5, 1, 0.3],
  [-0.2, 0.3, 1],
];
const [means, sds, weights] = [
  [0.1, 0, -0.05],
  [1, 2, 1.5],
  [0.7, 0.6, -0.3],
];
const gaussian = {
  copula: { family: 'gaussian', params: { rho } },
  margins: sds.map((sd, j) => normal({ mean: means[j], sd })),
};
const sum = (values) => values.reduce((a, b) => a + b);
const covariances = rho.map((row, i) => sum(row.map((r, j) => r * sds[i] * sds[j] * weights[j])));
const exact = normal({
  mean: sum(weights.map((w, j) => w * means[j])),
  sd: Math.sqrt(sum(weights.map((w, j) => w * covariances[j]))),
});

test('a Gaussian copula on normal margins gives the closed forms, within its standard errors', () => {
  for (const { level, standardErrors, contributions, ...risk } of portfolioRisk(gaussian, {
    weights,
    levels: [0.9, 0.99, 0.999],
    paths: 1e6,
  })) {
    expectClose(risk.valueAtRisk, valueAtRisk(exact, { level }), 0, 3 * standardErrors.valueAtRisk);
    expectClose(
      risk.expectedShortfall,
      expectedShortfall(exact, { level }),
      0,
      3 * standardErrors.expectedShortfall,
    );
    const euler = weights.map(
      (w, j) => w * ((covariances[j] * (risk.expectedShortfall + exact.mean)) / exact.variance - means[j]),
    );
    expectClose(contributions, euler, 0, 0.05);
    expectClose(sum(contributions), risk.expectedShortfall);
  }
});

test('the stated standard errors are the real spread over seeds', () => {
  const runs = Array.from(
    { length: 300 },
    (_, seed) => portfolioRisk(gaussian, { weights, paths: 20000, seed, contributions: false })[0],
  );
  for (const name of ['valueAtRisk', 'expectedShortfall'])
    expectClose(
      mean(runs.map((run) => run.standardErrors[name])),
      standardDeviation(runs.map((run) => run[name])),
      0.13,
    );
});

test('a margin’s table is within 1e-5 of its quantiles', () => {
  const [copula, law] = [{ family: 'clayton', params: { theta: 2 } }, studentT({ nu: 3 })];
  const uniforms = createCopula(copula).sample(20000, { seed: 7 })[1];
  expectClose(
    simulateScenarios({ copula, margins: [law, law] }, { paths: 20000, seed: 7 })[1],
    uniforms.map(law.quantile),
    1e-5,
    1e-5,
  );
});

test.each(['kernel', 'empirical', 'skew-t', 'garch-evt'])(
  'with %s margins, risk is that of the same seed’s scenarios',
  (margins) => {
    const model = fitPortfolio([tied, partner], { margins, family: 'gumbel' });
    const options = { weights: [1.5, -0.5], levels: [0.95, 0.99] };
    const simulated = portfolioRisk(model, { ...options, paths: 30001, seed: 3 });
    expect(simulated).toMatchObject(
      historicalPortfolioRisk(simulateScenarios(model, { paths: 30001, seed: 3 }), options).map((risk) => ({
        ...risk,
        warnings: model.warnings,
        notices: model.notices,
      })),
    );
    for (const risk of simulated) expectClose(sum(risk.contributions), risk.expectedShortfall);
  },
);

test('GARCH margins give the next day’s risk', () => {
  const afterShock = (margins, shock) =>
    portfolioRisk(
      fitPortfolio(
        [
          [...returns, shock],
          [...partner, shock],
        ],
        { margins },
      ),
    )[0].valueAtRisk;
  expect(afterShock('garch-evt', -7)).toBeGreaterThan(1.3 * afterShock('garch-evt', 0));
  expectClose(afterShock('kernel', -7), afterShock('kernel', 0), 0.1);
});

test('the profile sets each family beside history', () => {
  const copulas = ['gaussian', 'clayton'].map(
    (family) => fitPortfolio([returns, partner], { family }).copula,
  );
  const profile = valueAtRiskProfile([returns, partner], {
    margins: fitMargins([returns, partner]).margins,
    copulas,
  });
  expect([profile.levels[0], profile.levels.at(-1)]).toEqual([0.9, 0.96]);
  expect(profile.historical[12]).toBe(
    valueAtRisk(
      returns.map((value, t) => value / 2 + partner[t] / 2),
      { level: 0.96 },
    ),
  );
  for (const row of profile.copulas) {
    expectClose(row.meanDeviation, mean(row.valueAtRisk) - mean(profile.historical), 1e-9);
    expect(row.meanAbsoluteDeviation).toBeLessThan(0.2);
  }
});

test('a margin with no mean gives an infinite ES, not a sample’s finite one', () => {
  const model = {
    copula: { family: 'frank', params: { theta: 1 } },
    margins: [normal(), generalizedPareto({ shape: 1.2 })],
  };
  expect(portfolioRisk(model, { weights: [1, -1] })[0]).toMatchObject({
    expectedShortfall: Infinity,
    warnings: [expect.stringMatching(/margins\[1\]/)],
  });
  expect(portfolioRisk(model, { weights: [1, 1] })[0].expectedShortfall).toBeLessThan(3);
});

test('mismatches and impossible sizes are named', () => {
  expectRefusal(
    () => portfolioRisk(gaussian, { weights: [1, 2] }),
    'LENGTH_MISMATCH',
    /2 values, and there are 3 assets/,
  );
  expectRefusal(() => portfolioRisk(gaussian, { paths: 100 }), 'INVALID_ARGUMENT', /at least 1000/);
  expectRefusal(() => portfolioRisk(gaussian, { paths: 1e12 }), 'TOO_LARGE');
  expectRefusal(() => simulateScenarios(gaussian, { paths: 1e9 }), 'TOO_LARGE');
});
