// Fits a one-parameter family: in the kernel if the kernel has its likelihood, and otherwise from its formulas.
import { findRootFrom, maximize, meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { FIT_STATUSES, type DependenceScope, withDependence } from '@tailrisk/kernel/internal';
import { copyColumns } from '../columns.js';
import { orderOf, roughTau } from '../ranks.js';
import { flip } from '../flip.js';
import type { Estimate, Formulas } from './family.js';
import { sumOver } from './log-space.js';

/** Creates a family's likelihood in the kernel, and returns its handle. It covers only theta above independence. */
export type KernelLikelihood = (
  scope: DependenceScope,
  uniforms: number,
  dimension: number,
  n: number,
) => number;

/** Each row's log density. If `moved` is given, its values replace that variable's column. */
function logDensities(
  law: Formulas,
  uniforms: Float64Array[],
  moved?: { variable: number; values: Float64Array },
): Float64Array {
  const columns = moved ? uniforms.with(moved.variable, moved.values) : uniforms;
  const row = new Float64Array(columns.length);
  return columns[0].map((_, t) => {
    for (let j = 0; j < row.length; j++) row[j] = columns[j][t];
    return law.logPdf(row);
  });
}

/**
 * Genest, Ghoudi and Rivest's (1995) standard error, which allows for the margins being estimated: each
 * observation moves theta through its own score, and through the ranks of all the observations above it.
 */
function standardError(
  at: (theta: number) => Formulas,
  theta: number,
  step: number,
  uniforms: Float64Array[],
  plain: number,
): number {
  const n = uniforms[0].length;
  const [below, above] = [at(theta - step), at(theta + step)];
  const scores = (moved?: Parameters<typeof logDensities>[2]): Float64Array => {
    const low = logDensities(below, uniforms, moved);
    return logDensities(above, uniforms, moved).map((high, t) => (high - low[t]) / (2 * step));
  };
  const own = scores();
  const influence = own.slice();
  uniforms.forEach((column, variable) => {
    const values = column.map((u) => u + 1e-4 * u * (1 - u));
    const shifted = scores({ variable, values });
    let total = 0;
    for (const t of orderOf(column).reverse()) {
      if (values[t] > column[t]) total += (shifted[t] - own[t]) / (values[t] - column[t]) / n;
      influence[t] += total;
    }
  });
  return plain * plain * Math.sqrt(n * varianceOf(influence));
}

function startingTau(uniforms: Float64Array[], allowsNegative: boolean): number {
  const taus = Float64Array.from(uniforms.slice(1), (column, j) => roughTau(column, uniforms[j]));
  return Math.min(0.99, Math.max(allowsNegative ? -0.99 : 0.02, meanOf(taus)));
}

const toEstimate = (
  theta: number,
  error: number | null,
  logLikelihood: number,
  status: Estimate['status'],
): Estimate => ({
  params: { theta },
  standardErrors: { theta: error },
  logLikelihood,
  parameterCount: 1,
  status,
});

/**
 * Fits theta in the kernel. Returns undefined if the family allows negative dependence and the search stops at
 * independence, because the maximum may then lie on the side that was not searched.
 */
export function estimateInKernel(
  likelihood: KernelLikelihood,
  independentAt: number,
  allowsNegative: boolean,
  uniforms: Float64Array[],
  withErrors: boolean,
): Estimate | undefined {
  const tau = startingTau(uniforms, allowsNegative);
  // In a family that allows negative dependence, -theta is the same as theta with one variable flipped.
  const columns = tau < 0 ? [uniforms[0], uniforms[1].map(flip)] : uniforms;
  return withDependence((scope) => {
    const handle = likelihood(scope, copyColumns(scope, columns, 0.5), columns.length, columns[0].length);
    const out = scope.reserve(3);
    const start = Math.max(Math.abs(tau), 0.001);
    const status =
      FIT_STATUSES[scope.call.archimedeanFit(handle, independentAt, start, Number(withErrors), out)];
    const [theta, value, error] = scope.copyOut(out, 3);
    if (allowsNegative && status === 'boundary') return undefined;
    return toEstimate(tau < 0 ? -theta : theta, error || null, value, status);
  });
}

export function estimateFromFormulas(
  at: (theta: number, dimension: number) => Formulas,
  independentAt: number,
  lower: number,
  uniforms: Float64Array[],
  withErrors: boolean,
): Estimate {
  const dimension = uniforms.length;
  const tau = startingTau(uniforms, lower < independentAt);
  const start = findRootFrom((theta) => at(Math.max(lower, theta), 2).kendallTau() - tau, independentAt, 1);
  // theta is measured in units of its starting value, so that its uncertainty is below 1, as the optimiser expects.
  const unit = Math.max(1, Math.abs(start));
  const logLikelihood = ([x]: number[]): number =>
    sumOver(logDensities(at(unit * x, dimension), uniforms), (value) => value);
  const best = maximize(logLikelihood, [{ start: start / unit, lower: lower / unit }], true);
  const theta = best.status === 'boundary' ? lower : unit * best.x[0];
  const [plain] = best.standardErrors;
  const step = Math.min(1e-4 * unit, (theta - lower) / 2);
  const error =
    withErrors && plain !== null
      ? standardError((value) => at(value, dimension), theta, step, uniforms, unit * plain)
      : null;
  return toEstimate(theta, error, best.value, best.status);
}
