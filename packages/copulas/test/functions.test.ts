import { expect, test } from 'vitest';
import { expectClose, expectPrinted, expectRefusal, expectUniform } from '../../../tools/testing/expect.js';
import { COPULA_FAMILIES, createCopula, kendallTau } from '../src/index.js';
import reference from './reference/families.json';

const of = (family, theta, rotation) => createCopula({ family, params: { theta }, rotation });

test.each(COPULA_FAMILIES)('%s matches mpmath to 1e-10', (name) => {
  const points = reference.points.filter(([family]) => family === name);
  expect(points).not.toEqual([]);
  for (const [family, params, u, cdf, logPdf, conditional] of points) {
    const [copula, label] = [
      createCopula({ family, params, dimension: u.length }),
      JSON.stringify([params, u]),
    ];
    // mpmath's quadrature has absolute accuracy only.
    expectClose(copula.cdf(u), cdf, 1e-10, 'rho' in params ? 1e-20 : 0, label);
    expectClose(copula.logPdf(u), logPdf, 1e-12, 1e-10, label);
    if (conditional === null) continue;
    expectClose(copula.conditionalCdf(u[1], u[0]), conditional, 1e-10, 0, label);
    if (conditional > 1e-300 && conditional < 0.999)
      expectClose(copula.conditionalQuantile(conditional, u[0]), u[1], 1e-10, 0, label);
  }
});

test('extreme parameters keep their digits', () => {
  expectClose(of('clayton', 1e-12).cdf([0.5, 0.5]), 0.25, 1e-11);
  expectPrinted(of('clayton', 1e4).cdf([0.5, 0.5]), '0.4999653438');
  expectPrinted(of('frank', 200).cdf([0.5, 0.5]), '0.4965342641');
  expectPrinted(of('frank', -200).cdf([0.5, 0.5]), '0.003465735903');
  expect(of('gumbel', 1).logPdf([0.2, 0.9])).toBe(0);
  expectPrinted(Math.exp(of('gumbel', 60).logPdf([0.998, 0.9981])), '1306.036657');
  expectClose(of('frank', 5000).cdf([0.5, 0.5]), 0.5 - Math.LN2 / 5000);
  for (const [theta, tau] of reference.frankTau) expectClose(of('frank', theta).kendallTau(), tau, 1e-10);
  for (const [theta, tau] of reference.joeTau) expectClose(of('joe', theta).kendallTau(), tau, 1e-10);
});

const MODELS = [
  ...[1e-5, 0.6, 3, 20, 900].map((theta) => ({ family: 'clayton', params: { theta } })),
  ...[1, 1.5, 80].map((theta) => ({ family: 'gumbel', params: { theta } })),
  ...[1, 1.001, 1.5, 6, 900].map((theta) => ({ family: 'joe', params: { theta } })),
  ...[-900, -4, 0.01, 7, 30].map((theta) => ({ family: 'frank', params: { theta } })),
  ...[90, 180, 270].flatMap((rotation) =>
    ['clayton', 'gumbel', 'joe'].map((family) => ({ family, params: { theta: 2 }, rotation })),
  ),
  { family: 'gaussian', params: { rho: -0.6 } },
  ...[1, 4.5, 200].map((nu) => ({ family: 'student-t', params: { rho: 0.5, nu } })),
];

test.each(MODELS)('samples of $family $params $rotation follow its functions', (model) => {
  const copula = createCopula(model);
  const [u, v] = copula.sample(20000, { seed: 4 });
  for (const uniform of [u, v, v.map((value, i) => copula.conditionalCdf(value, u[i]))])
    expectUniform(uniform);
  expectClose(kendallTau(u, v), copula.kendallTau(), 0, 0.017);
  expectClose(
    u.filter((value, i) => value <= 0.3 && v[i] <= 0.6).length / 20000,
    copula.cdf([0.3, 0.6]),
    0,
    0.013,
  );
  expectClose(copula.conditionalCdf(copula.conditionalQuantile(0.2, 0.7), 0.7), 0.2, 1e-9);
  expect(copula.sample(300, { seed: 4 })[1]).toEqual(v.slice(0, 300));
});

test.each([
  ['clayton', 0.5],
  ['clayton', 4],
  ['gumbel', 2],
  ['joe', 2.5],
  ['frank', 5],
  ['frank', 40],
])('samples of %s at %f follow its CDF in four dimensions', (family, theta) => {
  const copula = createCopula({ family, params: { theta }, dimension: 4 });
  const [columns, point] = [copula.sample(50000), [0.5, 0.6, 0.45, 0.8]];
  columns.forEach(expectUniform);
  expectClose(
    columns[0].filter((_, t) => columns.every((column, j) => column[t] <= point[j])).length / 50000,
    copula.cdf(point),
    0,
    0.009,
  );
});

test.each([
  { family: 'clayton', params: { theta: 2 } },
  { family: 'gumbel', params: { theta: 2 }, rotation: 180 },
  { family: 'joe', params: { theta: 3 } },
  { family: 'student-t', params: { rho: 0.5, nu: 3 } },
])('the tail dependence of $family is the limit of its CDF', (model) => {
  const copula = createCopula(model);
  const q = 1e-7;
  expectClose(
    Object.values(copula.tailDependence()),
    [copula.cdf([q, q]) / q, (copula.cdf([1 - q, 1 - q]) - 1 + 2 * q) / q],
    0,
    2e-3,
  );
});

test('the edges of the square are exact, and bad models are named', () => {
  expect(
    [
      [0, 0.4],
      [0.4, 1],
      [1, 1],
    ].map(of('gumbel', 3).cdf),
  ).toEqual([0, 0.4, 1]);
  expectRefusal(() => of('gumbel', 0.5), 'INVALID_ARGUMENT', /theta must be a number of at least 1/);
  expectRefusal(() => of('clayton', 1).logPdf([0, 0.5]), 'INVALID_ARGUMENT', /u\[0\]/);
  expectRefusal(
    () => createCopula({ family: 'frank', params: { theta: -1 }, dimension: 3 }),
    'INVALID_ARGUMENT',
  );
  expectRefusal(
    () =>
      createCopula({
        family: 'gaussian',
        params: {
          rho: [
            [1, 0.9, -0.9],
            [0.9, 1, 0.9],
            [-0.9, 0.9, 1],
          ],
        },
      }),
    'INVALID_ARGUMENT',
    /positive definite/,
  );
});
