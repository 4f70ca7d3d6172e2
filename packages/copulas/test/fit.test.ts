import { mean, standardDeviation } from '@tailrisk/core-stats';
import { expect, test } from 'vitest';
import { partner, returns, tied } from '../../../tools/reference/inputs.js';
import { expectClose, expectRefusal } from '../../../tools/testing/expect.js';
import {
  COPULA_FAMILIES,
  copulaDistances,
  copulaFitTest,
  createCopula,
  empiricalCopula,
  fitCopula,
  kendallTau,
  pseudoObservations,
  rankCopulas,
} from '../src/index.js';
import { DEFAULT_FAMILIES } from '../src/internal.js';
import exactErrors from './reference/copula-errors.json';
import reference from './reference/samples.json';

function modelOf(family, dimension = 2) {
  const matrix = Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension }, (_row, j) => (i === j ? 1 : (-0.6) ** Math.abs(i - j))),
  );
  const rho = dimension === 2 ? 0.6 : matrix;
  return {
    family,
    dimension,
    params: {
      gaussian: { rho },
      'student-t': { rho, nu: 4 },
      clayton: { theta: 1.5 },
      gumbel: { theta: 1.8 },
      frank: { theta: 5 },
      joe: { theta: 2.2 },
    }[family],
  };
}
const draw = (model, count, seed = 1) => createCopula(model).sample(count, { seed });
const flatten = (params) => Object.values(params).flat(2);

test.each(
  COPULA_FAMILIES.flatMap((family) => [
    [family, 2],
    [family, 6],
  ]),
)('%s recovers its parameters in %i dimensions, and ranks first', (family, dimension) => {
  const model = modelOf(family, dimension);
  const columns = draw(model, 3000);
  const [fit] = rankCopulas(columns, {
    families: [...new Set([...DEFAULT_FAMILIES, family])],
    gridSize: 20,
    criterion: 'bic',
  });
  expect([fit.family, fit.status]).toEqual([family, 'converged']);
  const [truth, errors] = [flatten(model.params), flatten(fit.standardErrors)];
  flatten(fit.params).forEach((value, i) => expectClose(value, truth[i], 0, 4 * errors[i]));

  // The likelihood is the sum of log densities, and no nearby parameters beat it.
  const uniforms = pseudoObservations(columns);
  const logLikelihood = (params) => {
    const copula = createCopula({ ...model, params });
    return uniforms[0].reduce((total, _, t) => total + copula.logPdf(uniforms.map((column) => column[t])), 0);
  };
  expectClose(logLikelihood(fit.params), fit.logLikelihood, 1e-10);
  const nudge = (value, step) =>
    Array.isArray(value)
      ? value.map((row, i) => row.map((entry, j) => entry + (i + j === 1 ? step : 0)))
      : value + step;
  for (const [name, value] of Object.entries(fit.params)) {
    for (const step of [-2e-4, 2e-4])
      expect(logLikelihood({ ...fit.params, [name]: nudge(value, step) })).toBeLessThan(
        fit.logLikelihood + 1e-8,
      );
  }
});

test.each(COPULA_FAMILIES)('the standard error of %s is the real spread of its estimates', (family) => {
  const fits = Array.from({ length: 200 }, (_, seed) =>
    fitCopula(draw(modelOf(family), 400, seed), { family }),
  );
  expectClose(
    mean(fits.map((fit) => flatten(fit.standardErrors)[0])),
    standardDeviation(fits.map((fit) => flatten(fit.params)[0])),
    0.15,
  );
});

test('Kendall’s tau matches SciPy, with ties too', () => {
  expectClose(
    [kendallTau(returns, partner), kendallTau(tied, partner.map(Math.round))],
    reference.kendallTau,
  );
});

test('tied values get mid-ranks over n + 1, and many ties are warned of', () => {
  expectClose(
    pseudoObservations([
      [5, 1, 5, 9],
      [1, 2, 3, 4],
    ])[0],
    [0.5, 0.2, 0.5, 0.8],
  );
  expect(fitCopula([tied, partner], { family: 'frank' }).warnings.join()).toMatch(/tied/);
});

test.each(['clayton', 'gumbel', 'joe'])(
  '%s on negative dependence is rotated, or stops at independence, and a bootstrap carries on',
  (family) => {
    const columns = draw({ ...modelOf(family), rotation: 270 }, 400);
    expect(fitCopula(columns, { family })).toMatchObject({ rotation: 270, status: 'converged' });
    const flat = fitCopula(columns, { family, rotation: 0 });
    expect(flat).toMatchObject({
      status: 'boundary',
      params: { theta: family === 'clayton' ? 0 : 1 },
      standardErrors: { theta: null },
    });
    expect(copulaFitTest(columns, flat, { replications: 39 }).pValue).toBe(1 / 40);
    expect(
      fitCopula(draw({ ...modelOf(family), rotation: 180 }, 400), { family, rotation: 'best' }).rotation,
    ).toBe(180);
  },
);

test('nearly identical columns still fit, and identical ones get a clear message', () => {
  const close = returns.map((value, t) => value + 0.003 * partner[(t + 7) % 600]);
  for (const family of COPULA_FAMILIES)
    expect(createCopula(fitCopula([returns, close], { family })).kendallTau()).toBeGreaterThan(0.98);
  expectRefusal(
    () => fitCopula([returns, partner, returns], { family: 'gaussian', names: ['A', 'B', 'C'] }),
    'PERFECT_DEPENDENCE',
    /"A" and "C" have identical ranks/,
  );
  expectRefusal(() => fitCopula([returns, partner.slice(1)], { family: 'frank' }), 'LENGTH_MISMATCH');
});

test.each(COPULA_FAMILIES)('the distances of %s follow their definitions on the grid t/n', (family) => {
  const columns = [tied.slice(0, 30), partner.slice(0, 30)];
  const [copula, empirical] = [createCopula(modelOf(family)), empiricalCopula(columns)];
  const terms = Array.from({ length: 29 * 29 }, (_, k) => {
    const point = [(1 + (k % 29)) / 30, (1 + Math.floor(k / 29)) / 30];
    return (empirical(point) - copula.cdf(point)) ** 2 / (copula.cdf(point) * (1 - copula.cdf(point)));
  });
  expectClose(
    Object.values(copulaDistances(columns, copula)),
    [Math.sqrt(Math.max(...terms)), terms.reduce((a, b) => a + b)],
    1e-6,
  );
});

test('the bootstrap keeps its size, and rejects the wrong family', () => {
  const model = modelOf('clayton');
  const pValues = Array.from(
    { length: 60 },
    (_, seed) => copulaFitTest(draw(model, 80, seed), model, { replications: 39, seed: 100 + seed }).pValue,
  );
  expectClose(mean(pValues), 0.5, 0, 0.12);
  expect(rankCopulas(draw(model, 300), { families: ['gumbel'], replications: 99 })[0].pValue).toBe(0.01);
});

test.each([
  ['a bootstrap', (columns, options) => copulaFitTest(columns, modelOf('frank'), options)],
  ['a ranking', (columns, options) => rankCopulas(columns, { ...options, replications: 0 })],
  ['a ranking with p-values', (columns, options) => rankCopulas(columns, options)],
])('%s stops when its signal is aborted, before it starts or at the next step', (_, call) => {
  const [controller, reason, steps] = [new AbortController(), new Error('enough'), []];
  const onProgress = (done) => steps.push(done) === 2 && controller.abort(reason);
  const run = () =>
    call(draw(modelOf('frank'), 50), { replications: 9, onProgress, signal: controller.signal });
  expect(run).toThrow(reason);
  expect(run).toThrow(reason);
  expect(steps).toEqual([1, 2]);
});

test('a refusal carries its option as data', () => {
  const three = [returns, partner, tied];
  for (const [call, option] of [
    [() => fitCopula(three, { family: 'gumbel', rotation: 180 }), 'rotation'],
    [() => copulaDistances(three, modelOf('frank')), 'columns'],
    [() => createCopula(modelOf('frank')).cdf([0.5]), 'u'],
    [() => createCopula(modelOf('frank')).kendallTau(1, 1), 'j'],
  ])
    expect(call).toThrow(expect.objectContaining({ option }));
});

test('a ranking tries the five families of the copula study unless told otherwise', () => {
  const families = rankCopulas([returns, partner], { gridSize: 10 }).map(({ family }) => family);
  expect(families.sort()).toEqual(['clayton', 'frank', 'gaussian', 'gumbel', 'student-t']);
});

test.each(exactErrors.fits)(
  "$family's estimate and standard error match mpmath",
  ({ family, theta, standardError }) => {
    const pair = [returns, partner].map((column) => column.slice(0, exactErrors.count));
    const { params, standardErrors } = fitCopula(pair, { family, margins: 'ranks' });
    expectClose(params.theta, theta, 1e-7);
    expectClose(standardErrors.theta, standardError, 1e-7);
  },
);
