import { type ProgressOptions, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkSeed,
  PROGRESS_OPTIONS,
  refusal,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { drawUniforms } from './copula.js';
import { type CopulaDistances, measureDistances } from './distances.js';
import { estimateRotated } from './fit.js';
import { checkColumns, type Columns, overCount } from './margins.js';
import { checkModel, CHUNK } from './model.js';
import { midRanks } from './ranks.js';
import type { CopulaModel } from './types.js';

export interface DistanceOptions {
  /**
   * The most grid points along each axis. By default 1,000 for two variables, and fewer for more variables.
   * A sum over a thinned grid is scaled up to match the full grid.
   */
  gridSize?: number;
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
  return measureDistances(ranks, [checked], checkOptions(options, ['gridSize']).gridSize)[0];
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
    const { params } = estimateRotated(ranks.map(overCount), checked.family, checked.rotation, false);
    const fitted = { ...checked, params };
    return {
      fitted,
      statistic: measureDistances(ranks, [fitted], BOOTSTRAP_GRID)[0].integratedAndersonDarling,
    };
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
      // A small simulated sample can be perfectly dependent.
      // It fits its copula exactly, so it is not counted in `above`.
      if (!(error instanceof RiskError && error.code === 'PERFECT_DEPENDENCE')) throw error;
    }
    report(r + 1, replications);
  }
  return { statistic, pValue: (above + 1) / (replications + 1) };
}
