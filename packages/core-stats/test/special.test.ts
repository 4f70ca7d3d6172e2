import { expect, test } from 'vitest';
import { expectClose, expectPrinted, expectRefusal } from '../../../tools/testing/expect.js';
import * as stats from '../src/index.js';
import reference from './reference/special.json';

test.each([
  ['logGamma', 1e-13, 1e-14],
  ['digamma', 1e-13, 1e-14],
  ['normalCdf', 2e-13, 0],
  ['studentCdf', 1e-11, 0],
  ['chiSquareSurvival', 1e-12, 0],
  ['incompleteBeta', 1e-12, 0],
])('%s matches mpmath', (name, relative, absolute) => {
  for (const row of reference[name])
    expectClose(stats[name](...row.slice(0, -1)), row.at(-1), relative, absolute, String(row));
});

test('the tails keep their digits', () => {
  expectPrinted(stats.normalCdf(-9), '1.128588406e-19');
  expectPrinted(stats.normalCdf(-30), '4.906713927e-198');
  expectPrinted(stats.normalQuantile(1e-20), '-9.26234008980');
  expectPrinted(stats.chiSquareSurvival(160, 4), '1.461929624e-33');
});

test('the quantiles invert mpmath’s probabilities', () => {
  for (const [z, p] of reference.normalCdf.filter(([z]) => z < 3))
    expectClose(stats.normalQuantile(p), z, 1e-14, 1e-15);
  for (const [t, nu, p] of reference.studentCdf)
    expectClose(stats.studentQuantile(p, nu), t, 1e-10, 0, `nu ${nu}`);
});

test('the ends are exact', () => {
  expect([-Infinity, 0, Infinity].map(stats.normalCdf)).toEqual([0, 0.5, 1]);
  expect([0, 0.5, 1].map(stats.normalQuantile)).toEqual([-Infinity, 0, Infinity]);
  expect([0, 0.5, 1].map((p) => stats.studentQuantile(p, 3))).toEqual([-Infinity, 0, Infinity]);
  expect([0, Infinity].map((x) => stats.chiSquareSurvival(x, 2))).toEqual([1, 0]);
});

test('an argument outside the domain is an error, never NaN', () => {
  expectRefusal(() => stats.normalCdf(NaN), 'INVALID_ARGUMENT', /z must be a number/);
  expectRefusal(() => stats.normalQuantile(1.5), 'INVALID_ARGUMENT', /p must be a number from 0 to 1/);
  expectRefusal(() => stats.logGamma(0), 'INVALID_ARGUMENT');
});
