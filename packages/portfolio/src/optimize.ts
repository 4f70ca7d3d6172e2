import type { ProgressOptions } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, PROGRESS_OPTIONS, trackProgress } from '@tailrisk/core-stats/checks';
import type { Assets } from './assets.js';
import { describeAllocation, measure } from './optimizer/measure.js';
import { checkProblem, GOAL_OPTIONS, LIMIT_OPTIONS } from './optimizer/problem.js';
import type { Allocation, AllocationOptions, OptimalPortfolio, OptimizeOptions } from './optimizer/types.js';

export interface FrontierOptions extends Omit<OptimizeOptions, 'targetReturn'>, ProgressOptions {
  /** Default 20. */
  points?: number;
}

/**
 * The weights with the least ES (Rockafellar and Uryasev's minimum CVaR) over equally likely scenarios, historical or
 * from `simulateScenarios`. By default they are long-only and fully invested. With a `tradingCost`, they minimise the
 * ES plus one day's share of that cost. Async only because the first call loads the solver.
 * @throws ConflictError `INFEASIBLE`, with the reachable range, for limits or a target that no weights meet.
 */
export async function minimizeShortfall(
  scenarios: Assets,
  options: OptimizeOptions = {},
): Promise<OptimalPortfolio> {
  const problem = checkProblem(scenarios, checkOptions(options, ['level', ...LIMIT_OPTIONS, 'targetReturn']));
  const { findWeights } = await import('./optimizer/search.js');
  return measure(await findWeights(problem), problem);
}

/**
 * The weights of least ES, of highest return under `maxShortfall`, or with `equalContributions`, with their exposures,
 * trades and contributions to ES.
 * @throws ConflictError for limits that cannot all hold; RiskError `INFEASIBLE` if no contributions are equal.
 * @example await optimizeWeights(scenarios, { netExposure: 0, maxGross: 2, maxShortfall: 1.5 });
 */
export async function optimizeWeights(
  scenarios: Assets,
  options: AllocationOptions = {},
): Promise<Allocation> {
  const problem = checkProblem(scenarios, checkOptions(options, [...GOAL_OPTIONS, ...LIMIT_OPTIONS]));
  const { findWeights } = await import('./optimizer/search.js');
  return describeAllocation(await findWeights(problem), problem);
}

/**
 * The portfolios of least ES at evenly spaced mean returns after costs.
 * The returns run from that of the safest portfolio to the highest that the limits allow.
 */
export async function efficientFrontier(
  scenarios: Assets,
  options: FrontierOptions = {},
): Promise<OptimalPortfolio[]> {
  const { points = 20 } = checkOptions(options, ['level', ...LIMIT_OPTIONS, 'points', ...PROGRESS_OPTIONS]);
  checkInteger(points, 'points', 2, 10_000);
  const report = trackProgress(options);
  const problem = checkProblem(scenarios, options);
  const { traceFrontier } = await import('./optimizer/search.js');
  return (await traceFrontier(problem, points, report)).map((weights) => measure(weights, problem));
}
