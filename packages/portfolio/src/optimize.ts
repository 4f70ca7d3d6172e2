import type { ProgressOptions, Risk } from '@tailrisk/core-stats';
import {
  checkFinite,
  checkInteger,
  checkLevel,
  checkOptions,
  meanOf,
  PROGRESS_OPTIONS,
  refusal,
  trackProgress,
} from '@tailrisk/core-stats/internal';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { type Assets, checkAssets, combine } from './assets.js';
import { type BoundOptions, checkBounds, reachableReturns } from './bounds.js';
import { loadSolver } from './solver/load.js';
import { ShortfallProgram } from './solver/shortfall-program.js';

export interface OptimizeOptions extends BoundOptions {
  /** Default 0.95. */
  level?: number;
  /** The least mean return to accept, per scenario and in the units of the returns. */
  targetReturn?: number;
}

export interface FrontierOptions extends Omit<OptimizeOptions, 'targetReturn'>, ProgressOptions {
  /** Default 20. */
  points?: number;
}

export interface OptimalPortfolio extends Risk {
  /** One per asset; they add up to 1. */
  weights: Float64Array;
  level: number;
  meanReturn: number;
  warnings: string[];
}

const MIN_TAIL_SCENARIOS = 10;

/** Weights can dodge about as many bad scenarios as there are assets, and then say nothing about new ones. */
function warnAboutHindsight({ expectedShortfall }: Risk, tailCount: number, assets: number): string[] {
  const warnings = [];
  if (tailCount < Math.max(MIN_TAIL_SCENARIOS, assets) - 1e-9) {
    warnings.push(
      `Only ${Number(tailCount.toPrecision(2))} scenarios lie in the tail, too few for ${assets} assets. The weights are fitted to ` +
        'their luck, and the ES is far too low for new days. Use more scenarios, fewer assets or a lower level.',
    );
  }
  if (expectedShortfall < 0)
    warnings.push(
      'The ES is negative, a sure gain. Unless an asset is free of risk, that is hindsight, and will not last.',
    );
  return warnings;
}

type Solve = (target?: number) => OptimalPortfolio;

async function withProgram<Result>(
  scenarios: Assets,
  options: OptimizeOptions,
  use: (solve: Solve, highest: number) => Result,
): Promise<Result> {
  // Copied, because the caller may change its arrays while the solver loads.
  const columns = checkAssets(scenarios).map((column) => column.slice());
  const level = checkLevel(options.level ?? 0.95);
  const bounds = checkBounds(options, columns.length);
  const [lowest, highest] = reachableReturns(columns.map(meanOf), bounds);
  const rounding = 1e-12 * Math.max(Math.abs(lowest), Math.abs(highest));
  const { targetReturn } = options;
  if (targetReturn !== undefined && checkFinite(targetReturn, 'targetReturn') > highest + rounding) {
    throw refusal(
      'INFEASIBLE',
      'targetReturn',
      `is ${targetReturn}, which no weights reach. The reachable range is ${lowest.toPrecision(6)} to ${highest.toPrecision(6)}.`,
    );
  }
  const highs = await loadSolver();
  const model = highs.createModel();
  try {
    const program = new ShortfallProgram(highs, model, columns, level, bounds);
    return use((target) => {
      // A target is a floor, so one that every portfolio meets is none.
      const weights = program.solve(
        target === undefined || target <= lowest ? undefined : Math.min(target, highest - rounding),
      );
      const totals = combine(columns, weights);
      const risk = riskOf(totals, level, 'long');
      return {
        weights: Float64Array.from(weights),
        level,
        meanReturn: meanOf(totals),
        ...risk,
        warnings: warnAboutHindsight(risk, (1 - level) * totals.length, columns.length),
      };
    }, highest);
  } finally {
    model.dispose();
  }
}

/**
 * The fully invested weights with the least ES (Rockafellar and Uryasev's minimum CVaR) over equally likely
 * scenarios, historical or from `simulateScenarios`. Async only because the first call loads the solver.
 * @throws RiskError `INFEASIBLE`, with the reachable range, for bounds or a target that no weights meet.
 */
export async function minimizeShortfall(
  scenarios: Assets,
  options: OptimizeOptions = {},
): Promise<OptimalPortfolio> {
  const { targetReturn } = checkOptions(options, ['level', 'minWeight', 'maxWeight', 'targetReturn']);
  return withProgram(scenarios, options, (solve) => solve(targetReturn));
}

/** Portfolios of least ES at evenly spaced mean returns, from the safest one's to the highest that the bounds allow. */
export async function efficientFrontier(
  scenarios: Assets,
  options: FrontierOptions = {},
): Promise<OptimalPortfolio[]> {
  const { points = 20 } = checkOptions(options, [
    'level',
    'minWeight',
    'maxWeight',
    'points',
    ...PROGRESS_OPTIONS,
  ]);
  checkInteger(points, 'points', 2, 10_000);
  const report = trackProgress(options);
  return withProgram(scenarios, options, (solve, highest) => {
    const safest = solve();
    return Array.from({ length: points }, (_, i) => {
      const portfolio =
        i === 0 ? safest : solve(safest.meanReturn + ((highest - safest.meanReturn) * i) / (points - 1));
      report(i + 1, points);
      return portfolio;
    });
  });
}
