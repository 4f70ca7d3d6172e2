import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectPrinted, expectRefusal, seeded } from '../../../tools/testing/expect.js';
import { uniformSource, whiteNoise } from '../../../tools/testing/markets.js';
import * as risk from '../src/index.js';
import { exponentialLosses, paretoLosses } from './laws.js';

const lossesUpTo = (n) => Object.freeze(Array.from({ length: n }, (_, i) => -(i + 1)));
const both = (source, options) => [
  risk.valueAtRisk(source, options),
  risk.expectedShortfall(source, options),
];
const scenarios = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 6 })), {
  minLength: 1,
  maxLength: 10,
  size: 'max',
});
const levels = fc.constantFrom(0.5, 0.6, 0.75, 0.8, 0.9, 0.95);
const weigh = (pairs) => ({
  returns: pairs.map(([x]) => x),
  probabilities: pairs.map(([, w]) => w / pairs.reduce((total, pair) => total + pair[1], 0)),
});

test('VaR does not interpolate, and ES splits the atom', () => {
  expectClose(both(lossesUpTo(10), { level: 0.75 }), [8, 9.2]);
  expectClose(both(lossesUpTo(100), { level: 0.9 }), [90, 95.5]);
  expect(risk.medianShortfall(lossesUpTo(100), { level: 0.9 })).toBe(95);
});

test('n·level never slips, at any percentage or size', () => {
  for (let percent = 50; percent < 100; percent++)
    expect(risk.valueAtRisk(lossesUpTo(100), { level: percent / 100 })).toBe(percent);
  const returns = lossesUpTo(1e6);
  expect(risk.valueAtRisk(returns.toReversed(), { level: 0.93 })).toBe(930000);
  expect(risk.valueAtRisk(returns, { level: 0.93 })).toBe(930000);
  expect(risk.valueAtRisk({ returns, probabilities: returns.map(() => 1e-6) }, { level: 0.93 })).toBe(930000);
});

test('gains only give a negative VaR, and the short side is the other tail', () => {
  expect(risk.valueAtRisk([1, 2, 3, 4], { level: 0.75 })).toBe(-2);
  expect(risk.valueAtRisk([1, 2, 3, 4], { level: 0.75, side: 'short' })).toBe(3);
});

test('VaR prefers the concentrated book of bonds, and ES does not', () => {
  const probabilities = [0.99 ** 100];
  for (let k = 1; k <= 100; k++) probabilities.push((probabilities[k - 1] * (101 - k)) / k / 99);
  const diversified = { returns: probabilities.map((_, defaults) => 500 - 105 * defaults), probabilities };
  expect(risk.valueAtRisk(diversified, { level: 0.95 })).toBe(-185);
  expectPrinted(risk.expectedShortfall(diversified, { level: 0.95 }), '-137.916');
  expectClose(both({ returns: [500, -10000], probabilities: [0.99, 0.01] }, { level: 0.95 }), [-500, 1600]);
  expect(risk.worstConditionalExpectation(diversified, { level: 0.95 })).toBeGreaterThanOrEqual(
    risk.tailConditionalExpectation(diversified, { level: 0.95 }) - 1e-9,
  );
});

test('weighted scenarios equal the sample that repeats them', () => {
  const property = fc.property(scenarios, levels, (pairs, level) => {
    const sample = pairs.flatMap(([x, weight]) => new Array(weight).fill(x));
    for (const name of [
      'valueAtRisk',
      'expectedShortfall',
      'medianShortfall',
      'tailConditionalExpectation',
      'expectile',
    ]) {
      expectClose(risk[name](weigh(pairs), { level }), risk[name](sample, { level }), 0, 1e-12, name);
    }
    const beyond = sample.filter((x) => -x >= risk.valueAtRisk(sample, { level }));
    expectClose(
      risk.tailConditionalExpectation(sample, { level }),
      -beyond.reduce((a, b) => a + b) / beyond.length,
      0,
      1e-12,
    );
    const e = risk.expectile(sample, { level });
    expectClose(
      sample.reduce((total, x) => total + (-x - e) * (-x > e ? level : 1 - level), 0),
      0,
      0,
      1e-10,
    );
  });
  fc.assert(property, seeded(400));
});

test('the worst conditional expectation is the best of all events, between TCE and ES', () => {
  const property = fc.property(scenarios, levels, (pairs, level) => {
    const source = weigh(pairs);
    const means = Array.from({ length: 2 ** pairs.length }, (_, event) => {
      const chosen = [...pairs.keys()].filter((i) => (event >> i) & 1);
      const mass = chosen.reduce((total, i) => total + source.probabilities[i], 0);
      return mass > 1 - level + 1e-12
        ? -chosen.reduce((total, i) => total + source.probabilities[i] * source.returns[i], 0) / mass
        : -Infinity;
    });
    const worst = risk.worstConditionalExpectation(source, { level });
    expectClose(worst, Math.max(...means), 0, 1e-11);
    expect(worst).toBeGreaterThan(risk.tailConditionalExpectation(source, { level }) - 1e-11);
    expect(worst).toBeLessThan(risk.expectedShortfall(source, { level }) + 1e-11);
  });
  fc.assert(property, seeded(600));
  expect(risk.worstConditionalExpectation(lossesUpTo(100), { level: 0.9 })).toBeCloseTo(95, 12);
});

test('it refuses a search that is too long', () => {
  const weights = new Float64Array(400).map(uniformSource(1));
  const total = weights.reduce((a, b) => a + b);
  const returns = whiteNoise(400).map((z, i) => (i === 0 ? -100 : 1e-6 * z));
  expectRefusal(
    () =>
      risk.worstConditionalExpectation(
        { returns, probabilities: weights.map((w) => w / total) },
        { level: 0.7 },
      ),
    'INTRACTABLE',
    /expectedShortfall/,
  );
});

test('a law gives the closed forms', () => {
  const options = { level: 0.99 };
  const shortfall = Math.log(100) + 1;
  expectClose(both(exponentialLosses, options), [Math.log(100), shortfall]);
  expectClose(
    [
      risk.tailConditionalExpectation(exponentialLosses, options),
      risk.worstConditionalExpectation(exponentialLosses, options),
    ],
    [shortfall, shortfall],
  );
  const e = risk.expectile(exponentialLosses, options);
  expectClose(0.98 * Math.exp(-e), 0.01 * (e - 1), 1e-12);
});

test('ES in money is the tail mean of the money lost', () => {
  const money = (source, options) =>
    Object.values(
      risk.moneyAtRisk(source, { level: 0.9, value: 1000, units: 'percent-log-returns', ...options }),
    );
  const lost = lossesUpTo(100).map((x) => 1000 * Math.expm1(x / 100));
  expectClose(money(lossesUpTo(100)), both(lost, { level: 0.9 }));
  expectClose(money(lossesUpTo(100), { units: 'percent-returns' }), [900, 955]);
  expectClose(money(exponentialLosses), [1000 * (1 - 0.1 ** 0.01), 1000 * (1 - 0.1 ** 0.01 / 1.01)], 1e-10);
  expectClose(money(paretoLosses(3, 1), { side: 'short' })[1], Infinity);
});

test('a level that is a tail probability or a percentage is told what it meant', () => {
  for (const level of [0.01, 99])
    expectRefusal(() => risk.valueAtRisk([1, 2], { level }), 'INVALID_LEVEL', /Did you mean 0.99\?/);
  expectRefusal(() => risk.valueAtRisk([1, 2], { level: 1 }), 'INVALID_LEVEL');
  expectRefusal(() => risk.valueAtRisk([1, 2]), 'INVALID_ARGUMENT', /level/);
  expectRefusal(() => risk.valueAtRisk([1, NaN], { level: 0.9 }), 'NOT_FINITE', /returns\[1\]/);
  expectRefusal(
    () => risk.valueAtRisk({ returns: [1, 2], probabilities: [1, 1] }, { level: 0.9 }),
    'INVALID_ARGUMENT',
    /add up to 2/,
  );
});
