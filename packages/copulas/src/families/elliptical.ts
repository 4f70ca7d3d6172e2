import { studentCdf } from '@tailrisk/core-stats';
import {
  checkBetween,
  checkOptions,
  checkWithin,
  invalidArgument,
  maximize,
  refusal,
  toSample,
} from '@tailrisk/core-stats/internal';
import { cholesky, type Matrix, tabulate } from '../matrix.js';
import type { CopulaParams } from '../params.js';
import { type CorrelationFit, fitCorrelation } from './correlation-fit.js';
import { ellipticalFormulas } from './elliptical-formulas.js';
import { normalLaw, studentLaw } from './elliptical-laws.js';
import type { Estimate, Family } from './family.js';

const [MIN_NU, MAX_NU] = [1, 200];

const toMatrix = (rho: CopulaParams['rho'] = NaN): Matrix =>
  Array.isArray(rho) ? rho : tabulate(2, (i, j) => (i === j ? 1 : rho));
const fromMatrix = (matrix: Matrix): number | Matrix => (matrix.length === 2 ? matrix[0][1] : matrix);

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

/** With estimated margins a correlation's variance is inflation·(1 - rho²)²/n, as for an elliptical law of unknown scale. */
function describe(
  { rho, logLikelihood, isConverged }: CorrelationFit,
  n: number,
  inflation: number,
): Estimate {
  return {
    params: { rho: fromMatrix(rho) },
    standardErrors: {
      rho: fromMatrix(rho.map((row) => row.map((value) => (1 - value * value) * Math.sqrt(inflation / n)))),
    },
    logLikelihood,
    parameterCount: (rho.length * (rho.length - 1)) / 2,
    status: isConverged ? 'converged' : 'failed',
  };
}

const pair: Family['pair'] = (params, i, j) => ({ ...params, rho: toMatrix(params.rho)[i][j] });

export const gaussian: Family = {
  isRotatable: false,
  check: (params, dimension) => ({ rho: checkCorrelation(checkOptions(params, ['rho']).rho, dimension) }),
  pair,
  formulas: ({ rho }) => ellipticalFormulas(normalLaw(), factorOf(rho), () => 0),
  sampler: (scope, { rho }, dimension) =>
    scope.call.gaussianSampler(dimension, scope.copyIn(factorOf(rho).flat())),
  estimate: (uniforms) => describe(fitCorrelation(normalLaw(), uniforms), uniforms[0].length, 1),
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

  // The likelihood is profiled over 1/nu, each correlation fit starting from the last.
  estimate(uniforms) {
    let fit = fitCorrelation(normalLaw(), uniforms);
    const profile = ([inverse]: number[]): number =>
      (fit = fitCorrelation(studentLaw(1 / inverse), uniforms, fit.rho)).logLikelihood;
    const best = maximize(profile, [{ start: 0.2, lower: 1 / MAX_NU, upper: 1 / MIN_NU }]);
    const [nu, [error]] = [1 / best.x[0], best.standardErrors];
    const base = describe(fit, uniforms[0].length, 1 + 2 / (nu + uniforms.length));
    return {
      ...base,
      params: { ...base.params, nu },
      standardErrors: { ...base.standardErrors, nu: error && error * nu * nu },
      parameterCount: base.parameterCount + 1,
      status: base.status === 'failed' ? 'failed' : best.status,
    };
  },
};
