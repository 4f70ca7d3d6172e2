// The kernel's likelihoods against the formulas in TypeScript, which mpmath checks.
import { expect, test } from 'vitest';
import { expectClose } from '../../../tools/testing/expect.js';
import { createCopula, fitCopula, pseudoObservations } from '../src/index.js';

const equalCorrelations = (size, rho) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_row, j) => (i === j ? 1 : rho)));
const draw = (size, rho, count) =>
  createCopula({ family: 'student-t', params: { rho: equalCorrelations(size, rho), nu: 5 } }).sample(count);

function likelihoodOf(model, columns) {
  const [{ logPdf }, uniforms] = [createCopula(model), pseudoObservations(columns)];
  return uniforms[0].reduce((sum, _, t) => sum + logPdf(uniforms.map((column) => column[t])), 0);
}

const CASES = ['gaussian', 'student-t', 'clayton', 'gumbel', 'frank'].flatMap((family) => [
  [family, 2, 0.5, 301],
  [family, 2, 0.999, 100],
  [family, 5, 0.3, 200],
]);

test.each(CASES)('%s, %i variables at %f: the fit is a peak of the formulas', (family, size, rho, count) => {
  const columns = draw(size, rho, count);
  const fit = fitCopula(columns, { family });
  expectClose(fit.logLikelihood, likelihoodOf(fit, columns), 1e-8);
  for (const [name, value] of Object.entries(fit.params).filter(([, each]) => typeof each === 'number')) {
    for (const side of [-1, 1]) {
      const params = { ...fit.params, [name]: value + 0.05 * side * fit.standardErrors[name] };
      expect(likelihoodOf({ ...fit, params }, columns)).toBeLessThan(fit.logLikelihood);
    }
  }
});

test.each(['gaussian', 'student-t'])('%s shrinks when variables outnumber rows, and says so', (family) => {
  const fit = fitCopula(draw(60, 0.4, 50), { family });
  const others = fit.params.rho.flatMap((row, i) => row.slice(0, i));
  expect(fit.shrinkage).toBeGreaterThan(0.2);
  expect(fit.warnings.join()).toMatch(/shrunk/);
  expectClose(others.reduce((a, b) => a + b) / others.length, 0.4, 0, 0.12);
  expect(createCopula(fit).sample(2)).toHaveLength(60);
});
