import { expect, test } from 'vitest';
import { IS_THOROUGH } from '../../../tools/testing/expect.js';
import { flatten, LAWS, rescale, trueRecord } from '../../../tools/testing/true-forecasts.js';
import { evaluateForecasts } from '../src/index.js';

const evaluate = (runs, cell, spoil = (record) => record, options = {}) =>
  Array.from({ length: runs }, (_, seed) =>
    evaluateForecasts(spoil(trueRecord({ ...cell, seed })), { replications: 99, seed, ...options }),
  );
const shareOf = (results, holds) => results.filter(holds).length / results.length;
const rejected = (results) => shareOf(results, ({ severity }) => severity !== null);

// `npm run verdict` covers every length and level, with more runs.
test.each([[250, 0.995, 't4'], [250, 0.95, 'normal'], ...(IS_THOROUGH ? [[1000, 0.99, 't5']] : [])])(
  '%i days at %f, %s: at most 6.5 in 100 true forecasts are rejected, and the intervals cover',
  (days, level, law) => {
    const results = evaluate(1500, { days, level, law: LAWS[law] });
    expect(rejected(results)).toBeLessThan(0.065);
    expect(rejected(results)).toBeGreaterThan(0.02);
    expect(shareOf(results, ({ pValue }) => pValue < 0.01)).toBeLessThan(0.018);
    const covers = (interval) => !interval || (interval.lower <= 1 && (interval.upper ?? 1) >= 1);
    expect(shareOf(results, ({ scale }) => covers(scale.valueAtRisk))).toBeGreaterThan(0.94);
    expect(shareOf(results, ({ scale }) => covers(scale.expectedShortfall))).toBeGreaterThan(0.92);
  },
);

test.each([
  ['too many breaches', 500, (record) => rescale(record, 0.9)],
  ['too few breaches', 100, (record) => rescale(record, 1.25)],
  ['ES too small', 100, (record) => rescale(record, 1, 0.85)],
  ['breaches cluster', 100, flatten],
])('"%s" is found four times in five, in 1,500 days at 0.95', (finding, runs, spoil) => {
  const results = evaluate(runs, { days: 1500, level: 0.95 }, spoil);
  expect(rejected(results)).toBeGreaterThan(0.8);
  expect(shareOf(results, ({ findings }) => findings.includes(finding))).toBeGreaterThan(0.75);
});

test('an ES that is far too large does not excuse too many breaches', () => {
  const record = rescale(trueRecord({ days: 1500, level: 0.95, seed: 1 }), 0.8, 10);
  expect(evaluateForecasts(record).verdict).toBe('too many breaches');
});
