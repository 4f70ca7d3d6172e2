import { RiskError } from '@tailrisk/core-stats';
import { FIT_STATUSES, withDependence } from '@tailrisk/kernel/internal';
import { copyColumns } from '../columns.js';
import { fromMatrix, tabulate } from '../matrix.js';
import { correlation } from '../ranks.js';
import type { Estimate } from './family.js';

export const MIN_NU = 1;
const MAX_NU = 200;
/** With more variables than this, the full likelihood takes many seconds to maximise. */
const MAX_MAXIMIZED = 120;
/** When a fit fails, a pair with a correlation above this is taken to be why the likelihood has no maximum. */
const IN_STEP = 0.9995;

function run(uniforms: Float64Array[], hasNu: boolean, withErrors: boolean, isDirect: boolean) {
  const [dimension, n] = [uniforms.length, uniforms[0].length];
  return withDependence((scope) => {
    const [rho, out] = [scope.reserve(dimension * dimension), scope.copyIn([0, 0, 0, 0])];
    const data = [copyColumns(scope, uniforms, 0.5), dimension, n, Number(isDirect)] as const;
    const code = hasNu
      ? scope.call.studentFit(...data, MIN_NU, MAX_NU, Number(withErrors), rho, out)
      : scope.call.gaussianFit(...data, rho, out);
    const [logLikelihood, shrinkage, nu, error] = scope.copyOut(out, 4);
    const entries = scope.copyOut(rho, dimension * dimension);
    return {
      rho: tabulate(dimension, (i, j) => entries[i * dimension + j]),
      status: FIT_STATUSES[code],
      logLikelihood,
      shrinkage,
      nu,
      error,
    };
  });
}

/** Asked only after a fit has failed. With two columns, that happens only if their correlation runs to 1 or -1. */
const hasPairInStep = (uniforms: Float64Array[]): boolean =>
  uniforms.length === 2 ||
  uniforms.some((u, j) => uniforms.slice(0, j).some((v) => Math.abs(correlation(u, v)) > IN_STEP));

/** Fits the t copula if `hasNu` is true, and the Gaussian copula otherwise. */
export function estimateElliptical(uniforms: Float64Array[], hasNu: boolean, withErrors: boolean): Estimate {
  const fit = (isDirect: boolean): ReturnType<typeof run> => run(uniforms, hasNu, withErrors, isDirect);
  const [dimension, n] = [uniforms.length, uniforms[0].length];
  const plain = dimension <= MAX_MAXIMIZED && n >= dimension + 2 ? fit(false) : undefined;
  if (plain?.status === 'failed' && hasPairInStep(uniforms))
    throw new RiskError(
      'PERFECT_DEPENDENCE',
      'Two columns move in step on nearly every row, so no correlation fits. Remove one.',
    );
  const isDirect = !plain || plain.status === 'failed';
  const { rho, status, logLikelihood, shrinkage, nu, error } = isDirect ? fit(true) : plain;
  // With estimated margins, a correlation's variance is c·(1 - rho²)²/n, as for an elliptical law of unknown scale.
  // The factor c is 1 + 2/(nu + dimension) for the t copula, and 1 for the Gaussian.
  const spread = Math.sqrt((hasNu ? 1 + 2 / (nu + dimension) : 1) / n);
  const errors = fromMatrix(rho.map((row) => row.map((value) => (1 - value * value) * spread)));
  // Shrinkage reduces the effective number of correlations, down to 1 when all are shrunk to their mean.
  const correlations = 1 + (1 - shrinkage) * ((dimension * (dimension - 1)) / 2 - 1);
  return {
    params: { rho: fromMatrix(rho), ...(hasNu && { nu }) },
    standardErrors: { rho: errors, ...(hasNu && { nu: error || null }) },
    logLikelihood,
    parameterCount: correlations + Number(hasNu),
    status,
    isDirect,
    ...(shrinkage > 0 && { shrinkage }),
  };
}
