import { RiskError } from '@tailrisk/core-stats';
import { FIT_STATUSES, type Scope, withKernel } from '@tailrisk/kernel/internal';
import { copyColumns } from '../columns.js';
import { fromMatrix, tabulate } from '../matrix.js';
import type { Estimate } from './family.js';

export const MIN_NU = 1;
const MAX_NU = 200;
/** Beyond this the full likelihood takes many seconds, and its thousands of correlations are mostly noise. */
const MAX_UNSHRUNK = 120;

type KernelFit = (
  scope: Scope,
  data: [uniforms: number, dimension: number, n: number, shrinks: number],
  rho: number,
  out: number,
) => number;

function run(uniforms: Float64Array[], fit: KernelFit, shrinks: boolean) {
  const [dimension, n] = [uniforms.length, uniforms[0].length];
  return withKernel((scope) => {
    const [rho, out] = [scope.reserve(dimension * dimension), scope.copyIn([0, 0, 0, 0])];
    const status =
      FIT_STATUSES[fit(scope, [copyColumns(scope, uniforms, 0.5), dimension, n, Number(shrinks)], rho, out)];
    const [logLikelihood, shrinkage, nu, error] = scope.copyOut(out, 4);
    const entries = scope.copyOut(rho, dimension * dimension);
    return {
      rho: tabulate(dimension, (i, j) => entries[i * dimension + j]),
      status,
      logLikelihood,
      shrinkage,
      nu,
      error,
    };
  });
}

function estimate(uniforms: Float64Array[], fit: KernelFit, hasNu: boolean): Estimate {
  const [dimension, n] = [uniforms.length, uniforms[0].length];
  const plain = dimension <= MAX_UNSHRUNK && n >= dimension + 2 ? run(uniforms, fit, false) : undefined;
  if (plain?.status === 'failed' && dimension === 2)
    throw new RiskError(
      'PERFECT_DEPENDENCE',
      'The two columns move in step on nearly every row, so no correlation fits. Remove one.',
    );
  const { rho, status, logLikelihood, shrinkage, nu, error } =
    plain && plain.status !== 'failed' ? plain : run(uniforms, fit, true);
  // With estimated margins a correlation's variance is inflation·(1 - rho²)²/n, as for an elliptical law of unknown scale.
  const spread = Math.sqrt((hasNu ? 1 + 2 / (nu + dimension) : 1) / n);
  const errors = fromMatrix(rho.map((row) => row.map((value) => (1 - value * value) * spread)));
  // A shrunk correlation is that much less free.
  const correlations = 1 + (1 - shrinkage) * ((dimension * (dimension - 1)) / 2 - 1);
  return {
    params: { rho: fromMatrix(rho), ...(hasNu && { nu }) },
    standardErrors: { rho: errors, ...(hasNu && { nu: error || null }) },
    logLikelihood,
    parameterCount: correlations + Number(hasNu),
    status,
    ...(shrinkage > 0 && { shrinkage }),
  };
}

export const estimateGaussian = (uniforms: Float64Array[]): Estimate =>
  estimate(uniforms, (scope, data, rho, out) => scope.call.gaussianFit(...data, rho, out), false);

export const estimateStudent = (uniforms: Float64Array[], withErrors: boolean): Estimate =>
  estimate(
    uniforms,
    (scope, data, rho, out) => scope.call.studentFit(...data, MIN_NU, MAX_NU, Number(withErrors), rho, out),
    true,
  );
