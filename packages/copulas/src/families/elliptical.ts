import { studentCdf } from '@tailrisk/core-stats';
import {
  checkBetween,
  checkOptions,
  checkWithin,
  invalidArgument,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';
import { overColumns } from '../columns.js';
import { cholesky, fromMatrix, type Matrix, tabulate } from '../matrix.js';
import type { CopulaParams } from '../params.js';
import { estimateElliptical, MIN_NU } from './elliptical-fit.js';
import { ellipticalFormulas } from './elliptical-formulas.js';
import { normalLaw, studentLaw } from './elliptical-laws.js';
import type { Family } from './family.js';

const toMatrix = (rho: CopulaParams['rho'] = NaN): Matrix =>
  Array.isArray(rho) ? rho : tabulate(2, (i, j) => (i === j ? 1 : rho));

function factorOf(rho: CopulaParams['rho']): Matrix {
  const factor = cholesky(toMatrix(rho));
  if (factor) return factor;
  throw refusal(
    'INVALID_ARGUMENT',
    'params.rho',
    'is not positive definite, so no variables can have these correlations.',
  );
}

function checkCorrelation(rho: CopulaParams['rho'], dimension: number): number | Matrix {
  if (!Array.isArray(rho)) checkBetween(rho as number, 'params.rho', -1, 1);
  const matrix = toMatrix(rho).map((row, i) => [...toSample(row, `params.rho[${i}]`)]);
  const isSquare = matrix.length === dimension && matrix.every((row) => row.length === dimension);
  if (
    !isSquare ||
    !matrix.every((row, i) => row.every((value, j) => Math.abs(value - (i === j ? 1 : matrix[j][i])) < 1e-9))
  ) {
    throw invalidArgument(
      'params.rho',
      `a symmetric ${dimension} by ${dimension} matrix with ones on its diagonal`,
      rho,
    );
  }
  factorOf(matrix);
  return fromMatrix(matrix);
}

const pair: Family['pair'] = (params, i, j) => ({ ...params, rho: toMatrix(params.rho)[i][j] });

export const gaussian: Family = {
  isRotatable: false,
  check: (params, dimension) => ({ rho: checkCorrelation(checkOptions(params, ['rho']).rho, dimension) }),
  pair,
  formulas: ({ rho }) => ellipticalFormulas(normalLaw(), factorOf(rho), () => 0),
  sampler: (scope, { rho }, dimension) =>
    scope.call.gaussianSampler(dimension, scope.copyIn(factorOf(rho).flat())),
  conditionals: ({ rho }, values, given, isInverse) =>
    overColumns([values, given], (scope, ...data) => {
      scope.call.gaussianConditionals(...data, rho as number, Number(isInverse));
    }),
  estimate: (uniforms, withErrors) => estimateElliptical(uniforms, false, withErrors),
};

export const studentT: Family = {
  isRotatable: false,
  check: (params, dimension) => ({
    rho: checkCorrelation(checkOptions(params, ['rho', 'nu']).rho, dimension),
    nu: checkWithin(params.nu as number, 'params.nu', MIN_NU),
  }),
  pair,
  formulas: ({ rho, nu = NaN }) =>
    ellipticalFormulas(
      studentLaw(nu),
      factorOf(rho),
      (r) => 2 * studentCdf(-Math.sqrt(((nu + 1) * (1 - r)) / (1 + r)), nu + 1),
    ),
  sampler: (scope, { rho, nu = NaN }, dimension) =>
    scope.call.studentSampler(dimension, scope.copyIn(factorOf(rho).flat()), nu),
  conditionals: ({ rho, nu = NaN }, values, given, isInverse) =>
    overColumns([values, given], (scope, ...data) => {
      scope.call.studentConditionals(...data, rho as number, nu, Number(isInverse));
    }),
  estimate: (uniforms, withErrors) => estimateElliptical(uniforms, true, withErrors),
};
