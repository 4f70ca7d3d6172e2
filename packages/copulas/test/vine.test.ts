import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  createCopula,
  createVine,
  fitCopula,
  fitVine,
  kendallTau,
  pseudoObservations,
} from '../src/index.js';

const edge = (variables, given, family, params, rotation = 0) => ({
  variables,
  given,
  copula: { family, params, rotation },
});
const vineOf = (...trees) => ({ family: 'vine', dimension: trees[0].length + 1, trees });

const MIXED = vineOf(
  [
    edge([0, 1], [], 'clayton', { theta: 3 }, 90),
    edge([2, 1], [], 'gumbel', { theta: 2.5 }, 270),
    edge([1, 3], [], 'student-t', { rho: 0.8, nu: 4 }),
  ],
  [edge([0, 2], [1], 'frank', { theta: -2 }), edge([3, 2], [1], 'clayton', { theta: 0.5 }, 90)],
  [edge([0, 3], [1, 2], 'gaussian', { rho: 0.1 })],
);
const columns = createVine(MIXED).sample(4000, { seed: 3 });

test('t pairs on partial correlations, with one more degree of freedom a tree, are one t copula', () => {
  const [a, b, c] = [0.6, -0.4, 0.1];
  const partial = (c - a * b) / Math.sqrt((1 - a * a) * (1 - b * b));
  const rho = [
    [1, a, c],
    [a, 1, b],
    [c, b, 1],
  ];
  const vine = createVine(
    vineOf(
      [edge([0, 1], [], 'student-t', { rho: a, nu: 5 }), edge([1, 2], [], 'student-t', { rho: b, nu: 5 })],
      [edge([0, 2], [1], 'student-t', { rho: partial, nu: 6 })],
    ),
  );
  const whole = createCopula({ family: 'student-t', params: { rho, nu: 5 } });
  for (const u of [
    [0.2, 0.5, 0.9],
    [0.001, 0.003, 0.99],
    [0.7, 0.7, 0.7],
  ])
    expectClose(vine.logPdf(u), whole.logPdf(u), 1e-7);
  const [x, , z] = vine.sample(20_000);
  expectClose(kendallTau(x, z), (2 / Math.PI) * Math.asin(c), 0, 0.015);
});

test('draws follow the density: the mean of its reciprocal is 1', () => {
  const vine = createVine(
    vineOf(
      [edge([0, 1], [], 'frank', { theta: 2 }), edge([2, 1], [], 'clayton', { theta: 0.2 }, 90)],
      [edge([2, 0], [1], 'gumbel', { theta: 1.1 }, 270)],
    ),
  );
  const draws = vine.sample(3000);
  const inverses = draws[0].map((_, t) => Math.exp(-vine.logPdf(draws.map((column) => column[t]))));
  expectClose(inverses.reduce((a, b) => a + b) / 3000, 1, 0.04);
});

test('a fit finds the first tree again, and its likelihood is the sum of its density', () => {
  const fit = fitVine(columns);
  const strengths = (tree) =>
    tree
      .map(({ variables, copula }) => [
        variables.toSorted().join(),
        copula.family,
        createCopula(copula).kendallTau(),
      ])
      .sort();
  const [found, wanted] = [fit, MIXED].map(({ trees }) => strengths(trees[0]));
  expect(found.map((each) => each.slice(0, 2))).toEqual(wanted.map((each) => each.slice(0, 2)));
  found.forEach(([, , tau], i) => expectClose(tau, wanted[i][2], 0, 0.02));

  const few = columns.map((column) => column.slice(0, 300));
  const small = fitVine(few);
  const [{ logPdf }, uniforms] = [createVine(JSON.parse(JSON.stringify(small))), pseudoObservations(few)];
  const total = uniforms[0].reduce((sum, _, t) => sum + logPdf(uniforms.map((column) => column[t])), 0);
  expectClose(total, small.logLikelihood, 1e-7);
});

test('a truncated vine keeps the first trees, says so, and reports its progress', () => {
  const steps = [];
  const cut = fitVine(columns, { truncation: 1, onProgress: (step) => steps.push(step) });
  expect(cut.trees).toEqual(fitVine(columns).trees.slice(0, 1));
  expect(cut.warnings.join()).toMatch(/1 of its 3 trees/);
  expect(steps.length).toBeGreaterThan(0);
  const [, x, , y] = createVine(cut).sample(10_000);
  expectClose(kendallTau(x, y), kendallTau(columns[1], columns[3]), 0, 0.02);
});

test('a vine of two variables is their copula', () => {
  const pair = columns.slice(0, 2);
  const { logLikelihood } = fitCopula(pair, { family: 'clayton', rotation: 90 });
  expectClose(fitVine(pair).logLikelihood, logLikelihood, 1e-10);
});

test('trees that are no vine, and later formats, are refused', () => {
  const pair = (variables, given = []) => edge(variables, given, 'gaussian', { rho: 0.3 });
  for (const model of [
    vineOf([pair([0, 1]), pair([1, 2]), pair([2, 0])]),
    vineOf([pair([0, 1]), pair([1, 2])], [pair([0, 1], [2])]),
    vineOf([pair([0, 0])]),
    { ...MIXED, format: 2 },
    { ...MIXED, dimension: 5 },
  ])
    expectRefusal(() => createVine(model), 'INVALID_ARGUMENT');
});
