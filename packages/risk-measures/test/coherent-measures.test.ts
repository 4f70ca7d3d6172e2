import { mean, standardDeviation } from '@tailrisk/core-stats';
import { describe, expect, test } from 'vitest';
import { returns } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import * as risk from '../src/index.js';
import { exponentialLosses, paretoLosses } from './laws.js';

const CONCAVE = {
  beta: risk.betaDistortion(0.5, 2),
  hazard: risk.proportionalHazardDistortion(0.6),
  dualPower: risk.dualPowerDistortion(3),
  gini: risk.giniDistortion(0.7),
  wang: risk.wangDistortion(0.95),
  shortfall: risk.expectedShortfallDistortion(0.95),
};
const valueAtRisk = (x) => risk.valueAtRisk(x, { level: 0.95 });
const shortfall = (x) => risk.expectedShortfall(x, { level: 0.95 });
const fischer = (x) =>
  risk.fischerRisk(x, {
    terms: [
      { order: 1, weight: 0.3 },
      { order: 3, weight: 0.5 },
      { order: Infinity, weight: 0.2 },
    ],
  });

describe('distortions', () => {
  test('give VaR, ES and the mean loss as special cases, on samples and laws', () => {
    for (const source of [returns, exponentialLosses, paretoLosses(1.5)]) {
      const distorted = [risk.valueAtRiskDistortion(0.95), CONCAVE.shortfall, (u) => u].map((g) =>
        risk.distortionRisk(source, g),
      );
      expectClose(distorted, [valueAtRisk(source), shortfall(source), -(source.mean ?? mean(source))], 1e-9);
    }
  });

  test('have their closed forms on exponential losses', () => {
    const ours = [CONCAVE.hazard, CONCAVE.dualPower, CONCAVE.gini, CONCAVE.beta].map((g) =>
      risk.distortionRisk(exponentialLosses, g),
    );
    expectClose(ours, [1 / 0.6, 1 + 1 / 2 + 1 / 3, 1.35, 3 - 1 / 3], 1e-10);
  });

  test('are infinite where the integral diverges', () => {
    expectClose(
      [0.4, 1 / 3, 0.2].map((a) =>
        risk.distortionRisk(paretoLosses(3), risk.proportionalHazardDistortion(a)),
      ),
      [5, Infinity, Infinity],
      1e-8,
    );
  });

  test('count gains too', () => {
    expectClose(risk.distortionRisk([1, 3], Math.sqrt), -Math.SQRT1_2 - 3 * (1 - Math.SQRT1_2));
    expectClose(
      risk.distortionRisk([-1, -3], Math.sqrt, { side: 'short' }),
      risk.distortionRisk([1, 3], Math.sqrt),
    );
  });

  test('are checked', () => {
    expect(Object.values(CONCAVE).every(risk.isConcaveDistortion)).toBe(true);
    expect([risk.valueAtRiskDistortion(0.999), (u) => u * u].some(risk.isConcaveDistortion)).toBe(false);
    expectRefusal(() => risk.distortionRisk(returns, (u) => u / 2), 'INVALID_ARGUMENT', /g\(1\) is 0.5/);
    expectRefusal(
      () => risk.distortionRisk(returns, (u) => u + Math.sin(2 * Math.PI * u)),
      'INVALID_ARGUMENT',
      /never decrease/,
    );
    expectRefusal(() => risk.dualPowerDistortion(0.5), 'INVALID_ARGUMENT', /at least 1/);
  });
});

describe('partial moments', () => {
  test('follow their definitions on a sample', () => {
    expectClose(
      [0, 1, 2].map((order) => risk.lowerPartialMoment([-3, -1, 1, 7], { order, target: 1 })),
      [0.5, 1.5, 5],
    );
    expectClose(fischer([-3, -1, 1, 7]), -1 + 0.3 * 1.5 + 0.5 * 18 ** (1 / 3) + 0.2 * 4);
    expectRefusal(
      () => risk.fischerRisk([1, 2], { terms: [{ order: 2, weight: 1.5 }] }),
      'INVALID_ARGUMENT',
      /not monotone/,
    );
  });

  test('have their closed forms on a law', () => {
    const moments = [0, 0.5, 1, 3].map((order) =>
      risk.lowerPartialMoment(exponentialLosses, { order, target: -2 }),
    );
    expectClose(
      moments,
      [1, Math.sqrt(Math.PI) / 2, 1, 6].map((gamma) => gamma * Math.exp(-2)),
      1e-10,
    );
    expectClose(
      risk.fischerRisk(exponentialLosses, { terms: [{ order: 2, weight: 1 }] }),
      1 + Math.sqrt(2 / Math.E),
      1e-10,
    );
    expect(risk.lowerPartialMoment(paretoLosses(2), { order: 3 })).toBe(Infinity);
  });
});

test('a measure and its acceptance set determine each other', () => {
  const accepts = risk.acceptanceSetOf(shortfall);
  expect([accepts([1, 2]), accepts([-1, 2])]).toEqual([true, false]);
  for (const source of [
    returns,
    [5, 6],
    { returns: [-4, 1], probabilities: [0.02, 0.98] },
    exponentialLosses,
  ]) {
    expectClose(risk.measureOf(accepts, { growth: 1.05 })(source), shortfall(source) / 1.05);
  }
  expect(risk.measureOf(() => false)([1, 2])).toBe(Infinity);
});

describe('checkCoherence', () => {
  test.each([0.9, 0.95, 0.99])(
    'breaks VaR at %f on subadditivity alone, with a counterexample that holds',
    (level) => {
      const measure = (x) => risk.valueAtRisk(x, { level });
      const { counterexamples } = risk.checkCoherence(measure);
      expect(Object.keys(counterexamples)).toEqual(['subadditivity']);
      const { x, y } = counterexamples.subadditivity;
      expect(measure(x.map((value, i) => value + y[i]))).toBeGreaterThan(measure(x) + measure(y));
    },
  );

  test('breaks the standard deviation on translation and monotonicity', () => {
    expect(Object.keys(risk.checkCoherence((x) => standardDeviation(x)).counterexamples).sort()).toEqual([
      'monotonicity',
      'translation',
    ]);
  });

  test('breaks the entropic measure on homogeneity', () => {
    const entropic = (x) => 1000 * Math.log(mean(x.map((value) => Math.exp(-value / 1000))));
    expect(risk.checkCoherence(entropic, { trials: 50 }).counterexamples).toHaveProperty('homogeneity');
  });

  test.each([
    ['ES', shortfall],
    ['Fischer’s measure', fischer],
    ['the expectile', (x) => risk.expectile(x, { level: 0.9 })],
    ['the worst conditional expectation', (x) => risk.worstConditionalExpectation(x, { level: 0.9 })],
    [
      'a mixture',
      risk.mixMeasures([
        { measure: shortfall, weight: 0.4 },
        { measure: fischer, weight: 0.6 },
      ]),
    ],
    ...Object.entries(CONCAVE).map(([name, g]) => [
      `the ${name} distortion`,
      (x) => risk.distortionRisk(x, g),
    ]),
  ])('finds nothing against %s, and claims no proof', (_, measure) => {
    expect(risk.checkCoherence(measure, { trials: 400 })).toMatchObject({
      counterexamples: {},
      summary: expect.stringMatching(/^No counterexample.*not a proof/),
    });
  });
});
