import { normalCdf } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import * as inputs from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import { cornishFisherRisk, drawdownRisk, drawdowns } from '../src/index.js';
import reference from './reference/performance-analytics.json';

test.each(reference.cornishFisher)(
  "Cornish-Fisher on $input at $level is PerformanceAnalytics' VaR, and its mean",
  ({ input, level, ...expected }) => {
    const risk = cornishFisherRisk(inputs[input], { level });
    expectClose(risk.valueAtRisk, expected.valueAtRisk, 1e-12);
    expectClose(risk.expectedShortfall, expected.expectedShortfall, 1e-6);
    expect(
      cornishFisherRisk(
        inputs[input].map((x) => -x),
        { level, side: 'short' },
      ).valueAtRisk,
    ).toBe(risk.valueAtRisk);
  },
);

test.each([
  ['returns', true],
  ['market', false],
  ['skewed', true],
])('on %s it warns unless its VaR rises with the level', (input, isMonotone) => {
  const scores = Array.from({ length: 141 }, (_, i) => (i - 70) / 10);
  const ofScore = (z) =>
    Math.sign(z || 1) *
    cornishFisherRisk(inputs[input], {
      level: Math.max(0.5, normalCdf(Math.abs(z))),
      side: z < 0 ? 'short' : 'long',
    }).valueAtRisk;
  expect(scores.map(ofScore).every((value, i, all) => i === 0 || value > all[i - 1])).toBe(isMonotone);
  const risk = cornishFisherRisk(inputs[input], { level: 0.99 });
  expect([risk.isMonotone, risk.notices.map(({ code }) => code)]).toEqual([
    isMonotone,
    isMonotone ? [] : ['APPROXIMATION'],
  ]);
});

test.each([
  ['percent-log-returns', (x) => x, 100],
  ['log-returns', (x) => x / 100, 1],
  ['returns', (x) => Math.expm1(x / 100), 1],
])("drawdowns of %s are PerformanceAnalytics'", (units, convert, whole) => {
  const { worst, ...sizes } = drawdownRisk(inputs.market.map(convert), { units, level: 0.95 });
  expect(worst).toEqual(reference.drawdowns.worst);
  expectClose(
    Object.values(sizes),
    Object.keys(sizes).map((name) => whole * reference.drawdowns[name]),
    1e-10,
  );
});

test('the start is a peak, changes add up, and everything can be lost', () => {
  expect([...drawdowns([-2, 1, 3, -4], { units: 'changes' })]).toEqual([2, 1, 0, 4]);
  expect([...drawdowns([0.1, -1, 0.5], { units: 'returns' })]).toEqual([0, 1, 1]);
  expect(drawdownRisk([1, 2], { units: 'changes', level: 0.9 })).toMatchObject({ maximum: 0, worst: null });
  expect(drawdownRisk([-1, 0.5], { units: 'changes', level: 0.9 }).worst).toEqual({
    start: 0,
    trough: 0,
    recovery: null,
  });
  expectRefusal(() => drawdowns([-2], { units: 'returns' }), 'INVALID_ARGUMENT', /returns\[0\]/);
});
