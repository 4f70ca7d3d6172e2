import {
  checkFinite,
  checkOptions,
  checkWithin,
  findRootFrom,
  maximize,
  meanOf,
  varianceOf,
} from '@tailrisk/core-stats/internal';
import type { Scope } from '@tailrisk/kernel/internal';
import { orderOf, roughTau } from '../ranks.js';
import type { Estimate, Family, Formulas } from './family.js';
import { sumOver } from './log-space.js';

/** What a one-parameter family must supply; checking and fitting are shared. */
export interface Generator {
  isRotatable: boolean;
  /** The theta at which the variables are independent. */
  independentAt: number;
  /** Whether two variables may have a lower theta than that. */
  allowsNegative: boolean;
  formulas: (theta: number, dimension: number) => Formulas;
  sampler: (scope: Scope, dimension: number, theta: number) => number;
}

const INDEPENDENCE: Formulas = {
  cdf: (u) => Array.from(u).reduce((product, value) => product * value),
  logPdf: () => 0,
  conditionalCdf: (v) => v,
  conditionalQuantile: (p) => p,
  kendallTau: () => 0,
  tailDependence: () => ({ lower: 0, upper: 0 }),
};

/** Each row's log density, with one variable moved if `moved` is given. */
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

export function archimedean(generator: Generator): Family {
  const { independentAt } = generator;
  const lowest = (dimension: number): number =>
    generator.allowsNegative && dimension === 2 ? -Infinity : independentAt;
  const at = (theta: number, dimension: number): Formulas =>
    Math.abs(theta - independentAt) < 1e-100 ? INDEPENDENCE : generator.formulas(theta, dimension);

  function estimate(uniforms: Float64Array[], withErrors: boolean): Estimate {
    const dimension = uniforms.length;
    const lower = lowest(dimension);
    const taus = uniforms.slice(1).map((column, j) => roughTau(column, uniforms[j]));
    const tau = Math.min(
      0.99,
      Math.max(lower < independentAt ? -0.99 : 0.02, meanOf(Float64Array.from(taus))),
    );
    const start = findRootFrom((theta) => at(Math.max(lower, theta), 2).kendallTau() - tau, independentAt, 1);
    // In units of its start, theta has an uncertainty below 1, as the optimiser expects.
    const unit = Math.max(1, Math.abs(start));
    const logLikelihood = ([x]: number[]): number =>
      sumOver(logDensities(at(unit * x, dimension), uniforms), (value) => value);
    const best = maximize(logLikelihood, [{ start: start / unit, lower: lower / unit }]);
    const theta = best.status === 'boundary' ? lower : unit * best.x[0];
    const [plain] = best.standardErrors;
    const step = Math.min(1e-4 * unit, (theta - lower) / 2);
    const error =
      withErrors && plain !== null
        ? standardError((value) => at(value, dimension), theta, step, uniforms, unit * plain)
        : null;
    return {
      params: { theta },
      standardErrors: { theta: error },
      logLikelihood: best.value,
      parameterCount: 1,
      status: best.status,
    };
  }

  return {
    isRotatable: generator.isRotatable,
    check(params, dimension) {
      const theta = checkFinite(checkOptions(params, ['theta']).theta as number, 'params.theta');
      return { theta: checkWithin(theta, 'params.theta', lowest(dimension)) };
    },
    pair: (params) => params,
    formulas: ({ theta = NaN }, dimension) => at(theta, dimension),
    sampler: (scope, { theta = NaN }, dimension) => generator.sampler(scope, dimension, theta),
    estimate,
  };
}
