import { RiskError } from '@tailrisk/core-stats';
import { dot } from '@tailrisk/core-stats/internal';
import { cholesky, logDeterminant, type Matrix, solve, tabulate, whiten } from '../matrix.js';
import type { EllipticalLaw } from './elliptical-laws.js';
import { sumOver } from './log-space.js';

const MAX_STEPS = 500;

export interface CorrelationFit {
  rho: Matrix;
  logLikelihood: number;
  isConverged: boolean;
}

/** The mean of weight·x·x'. */
function scatter(scores: Float64Array[], weights?: Float64Array): Matrix {
  const matrix = tabulate(scores.length, () => 0);
  scores.forEach((column, i) => {
    const weighted = weights ? column.map((value, t) => value * weights[t]) : column;
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = dot(weighted, scores[j]) / column.length;
  });
  return matrix;
}

/** Fisher scoring under a unit diagonal: S - R·Λ·R, with the diagonal Λ that restores it. */
function scoringTarget(rho: Matrix, s: Matrix): Matrix {
  const factor = cholesky(rho.map((row) => row.map((value) => value * value)));
  if (!factor) return rho;
  const lambda = solve(
    factor,
    Float64Array.from(s, (row, i) => row[i] - 1),
  );
  return tabulate(rho.length, (i, j) =>
    i === j ? 1 : s[i][j] - lambda.reduce((total, each, k) => total + each * (rho[i][k] * rho[j][k]), 0),
  );
}

/** Quantiles of each column. Ranks repeat from column to column, so each is computed once. */
function toScores(law: EllipticalLaw, uniforms: Float64Array[]): Float64Array[] {
  const known = new Map<number, number>();
  return uniforms.map((column) =>
    column.map((u) => known.get(u) ?? (known.set(u, law.quantile(u)).get(u) as number)),
  );
}

/** The correlation matrix of greatest likelihood. Every step is halved until it is valid and no worse. */
export function fitCorrelation(law: EllipticalLaw, uniforms: Float64Array[], start?: Matrix): CorrelationFit {
  const scores = toScores(law, uniforms);
  const [dimension, n] = [scores.length, scores[0].length];
  const [joint, single] = [law.logDensity(dimension), law.logDensity(1)];
  const row = new Float64Array(dimension);
  const evaluate = (rho: Matrix): { rho: Matrix; value: number; distances: Float64Array } | null => {
    const factor = cholesky(rho);
    if (!factor) return null;
    const distances = scores[0].map((_, t) => {
      for (let j = 0; j < dimension; j++) row[j] = scores[j][t];
      return whiten(factor, row);
    });
    return { rho, value: sumOver(distances, joint) - (n * logDeterminant(factor)) / 2, distances };
  };
  const normalize = (s: Matrix): Matrix =>
    tabulate(dimension, (i, j) => (i === j ? 1 : s[i][j] / Math.sqrt(s[i][i] * s[j][j])));

  let best = evaluate(start ?? normalize(scatter(scores)));
  if (!best)
    throw new RiskError(
      'PERFECT_DEPENDENCE',
      'One column is a combination of the others, so no correlation matrix fits. Remove it.',
    );
  let isConverged = false;
  for (let step = 0; step < MAX_STEPS && !isConverged; step++) {
    const { rho, value, distances }: NonNullable<typeof best> = best;
    const target = scoringTarget(
      rho,
      scatter(
        scores,
        distances.map((q) => law.weight(q, dimension)),
      ),
    );
    for (let share = 1; share > 1e-6 && best.rho === rho; share /= 2) {
      const trial = evaluate(tabulate(dimension, (i, j) => rho[i][j] + share * (target[i][j] - rho[i][j])));
      if (trial && trial.value >= value - 1e-14 * Math.abs(value)) best = trial;
    }
    isConverged = best.value - value < 1e-14 * Math.abs(value);
  }
  const margins = scores.reduce((total, column) => total + sumOver(column, (x) => single(x * x)), 0);
  return { rho: best.rho, logLikelihood: best.value - margins, isConverged };
}
