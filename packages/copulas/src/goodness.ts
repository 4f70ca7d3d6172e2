import { type ProgressOptions, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkSeed,
  PROGRESS_OPTIONS,
  refusal,
  trackProgress,
} from '@tailrisk/core-stats/internal';
import { drawUniforms } from './copula.js';
import type { Formulas } from './families/family.js';
import { estimateRotated } from './fit.js';
import { checkColumns, type Columns } from './margins.js';
import { checkModel, CHUNK, pairFormulas } from './model.js';
import { midRanks } from './ranks.js';
import type { CopulaModel } from './types.js';

/** With Ĉ the empirical copula and C the model's, on the grid t/n. Smaller is better. */
export interface CopulaDistances {
  /** max |Ĉ - C|/√(C(1 - C)); in more than two dimensions, the largest over all pairs. */
  andersonDarling: number;
  /** Σ (Ĉ - C)²/(C(1 - C)); in more than two dimensions, the mean over all pairs. */
  integratedAndersonDarling: number;
}

export interface DistanceOptions {
  /** The most grid points a side. By default 1,000 for two variables, and fewer for more. A thinned sum is scaled back up. */
  gridSize?: number;
}

const pairCount = (dimension: number): number => (dimension * (dimension - 1)) / 2;

/** Counts of rows at or below each point of a grid of ranks `stride` apart. */
function empiricalGrid(a: Float64Array, b: Float64Array, stride: number, size: number): Float64Array {
  const counts = new Float64Array(size * size);
  a.forEach((rank, t) => {
    const [i, j] = [Math.ceil(rank / stride) - 1, Math.ceil(b[t] / stride) - 1];
    if (i < size && j < size) counts[i * size + j]++;
  });
  for (let i = 0; i < size; i++) {
    for (let j = 0, inRow = 0; j < size; j++)
      counts[i * size + j] = (inRow += counts[i * size + j]) + (i > 0 ? counts[(i - 1) * size + j] : 0);
  }
  return counts;
}

function modelGrid(law: Formulas, points: Float64Array): Float64Array {
  const size = points.length;
  return (
    law.cdfGrid?.(points) ??
    new Float64Array(size * size).map((_, k) => law.cdf([points[Math.floor(k / size)], points[k % size]]))
  );
}

function measure(ranks: Float64Array[], model: Required<CopulaModel>, gridSize: number): CopulaDistances {
  const n = ranks[0].length;
  const stride = Math.ceil((n - 1) / gridSize);
  const size = Math.floor((n - 1) / stride);
  const points = new Float64Array(size).map((_, i) => ((i + 1) * stride) / n);
  let [largest, total] = [0, 0];
  let expected: Float64Array | undefined;
  for (let i = 0; i < ranks.length; i++) {
    for (let j = i + 1; j < ranks.length; j++) {
      // With one parameter, every pair has the same copula.
      if (!expected || Array.isArray(model.params.rho))
        expected = modelGrid(pairFormulas(model, i, j), points);
      const counts = empiricalGrid(ranks[i], ranks[j], stride, size);
      for (let k = 0; k < counts.length; k++) {
        const c = Math.max(expected[k], 1e-16);
        const term = (counts[k] / n - c) ** 2 / (c * (1 - c));
        largest = Math.max(largest, term);
        total += term;
      }
    }
  }
  return {
    andersonDarling: Math.sqrt(largest),
    integratedAndersonDarling: (total * stride * stride) / pairCount(ranks.length),
  };
}

function prepare(columns: Columns, model: CopulaModel): [Float64Array[], Required<CopulaModel>] {
  const [ranks, checked] = [checkColumns(columns, undefined, 10).map(midRanks), checkModel(model)];
  if (ranks.length === checked.dimension) return [ranks, checked];
  throw refusal(
    'LENGTH_MISMATCH',
    'columns',
    `has ${ranks.length} arrays, and the copula has ${checked.dimension} variables.`,
  );
}

/** The two Anderson-Darling distances between a copula and the data's empirical copula. */
export function copulaDistances(
  columns: Columns,
  model: CopulaModel,
  options: DistanceOptions = {},
): CopulaDistances {
  const [ranks, checked] = prepare(columns, model);
  const { gridSize = Math.ceil(1000 / Math.sqrt(pairCount(ranks.length))) } = checkOptions(options, [
    'gridSize',
  ]);
  return measure(ranks, checked, checkInteger(gridSize, 'gridSize', 2, 5000));
}

export interface CopulaTestOptions extends SeedOptions, ProgressOptions {
  /** Default 199. */
  replications?: number;
}

const BOOTSTRAP_GRID = 25;

/**
 * A parametric bootstrap of the hypothesis that the data come from the model's family and rotation (Genest and
 * Rémillard). The statistic is the integrated Anderson-Darling distance on a coarse grid, after a fit on ranks,
 * and each simulated sample is fitted and measured in the same way. The model's own parameters are not used.
 */
export function copulaFitTest(
  columns: Columns,
  model: CopulaModel,
  options: CopulaTestOptions = {},
): { statistic: number; pValue: number } {
  const [observed, checked] = prepare(columns, model);
  const { replications = 199 } = checkOptions(options, ['replications', 'seed', ...PROGRESS_OPTIONS]);
  const report = trackProgress(options);
  const [seed, n] = [checkSeed(options.seed), observed[0].length];
  checkInteger(replications, 'replications', 1);
  const refit = (ranks: Float64Array[]): { fitted: Required<CopulaModel>; statistic: number } => {
    const uniforms = ranks.map((column) => column.map((rank) => rank / (n + 1)));
    const fitted = {
      ...checked,
      params: estimateRotated(uniforms, checked.family, checked.rotation, false).params,
    };
    return { fitted, statistic: measure(ranks, fitted, BOOTSTRAP_GRID).integratedAndersonDarling };
  };
  const { fitted, statistic } = refit(observed);
  let above = 0;
  for (let r = 0; r < replications; r++) {
    try {
      above += Number(
        refit(drawUniforms(fitted, n, seed, r * CHUNK * Math.ceil(n / CHUNK)).map(midRanks)).statistic >=
          statistic,
      );
    } catch (error) {
      // A small sample can come out perfectly dependent, and then fits its copula exactly.
      if (!(error instanceof RiskError && error.code === 'PERFECT_DEPENDENCE')) throw error;
    }
    report(r + 1, replications);
  }
  return { statistic, pValue: (above + 1) / (replications + 1) };
}
