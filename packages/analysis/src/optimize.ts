import type { ProgressOptions, SeedOptions } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, PROGRESS_OPTIONS, throwIfAborted } from '@tailrisk/core-stats/internal';
import {
  efficientFrontier,
  fitPortfolio,
  minimizeShortfall,
  type OptimalPortfolio,
  type OptimizeOptions,
  type PortfolioFitOptions,
  simulateScenarios,
} from '@tailrisk/portfolio';
import { byAsset, type Holdings, type HoldingsSpan, spanOfHoldings } from './holdings.js';

/** With any of `margins`, `family` and `paths`, the scenarios are simulated. By default they are the history. */
export interface OptimizationOptions
  extends OptimizeOptions, Pick<PortfolioFitOptions, 'margins' | 'family'>, SeedOptions, ProgressOptions {
  /** Default 10,000. */
  paths?: number;
  /** The number of points on the efficient frontier, if that is wanted. */
  frontier?: number;
}

export interface NamedPortfolio extends Omit<OptimalPortfolio, 'weights'> {
  weights: Record<string, number>;
}

export interface Optimization extends HoldingsSpan, NamedPortfolio {
  source: 'historical' | 'simulated';
  scenarios: number;
  frontier: NamedPortfolio[] | null;
}

function chooseScenarios(
  { returns, names }: Holdings,
  { margins, family, paths, seed, signal }: OptimizationOptions,
): { scenarios: Float64Array[]; warnings: string[] } {
  if ((paths ?? margins ?? family) === undefined) return { scenarios: returns, warnings: [] };
  const model = fitPortfolio(returns, { margins, family, names });
  return {
    scenarios: simulateScenarios(model, { paths: paths ?? 10_000, seed, signal }),
    warnings: model.warnings,
  };
}

/** The mix of these assets with the least ES, in percent and by name. The weights now held play no part. */
export async function optimizeHoldings(
  holdings: Holdings,
  options: OptimizationOptions = {},
): Promise<Optimization> {
  const {
    level,
    minWeight,
    maxWeight,
    targetReturn,
    frontier: points,
    onProgress,
    signal,
  } = checkOptions(options, [
    'level',
    'minWeight',
    'maxWeight',
    'targetReturn',
    'frontier',
    'margins',
    'family',
    'paths',
    'seed',
    ...PROGRESS_OPTIONS,
  ]);
  if (points !== undefined) checkInteger(points, 'frontier', 2, 10_000);
  throwIfAborted(signal);
  const { scenarios, warnings } = chooseScenarios(holdings, options);
  const limits = { level, minWeight, maxWeight };
  const best = await minimizeShortfall(scenarios, { ...limits, targetReturn });
  const frontier =
    points === undefined
      ? null
      : await efficientFrontier(scenarios, { ...limits, points, onProgress, signal });
  const named = (portfolio: OptimalPortfolio): NamedPortfolio => ({
    ...portfolio,
    weights: byAsset(holdings, portfolio.weights),
  });
  return {
    ...spanOfHoldings(holdings),
    source: scenarios === holdings.returns ? 'historical' : 'simulated',
    scenarios: scenarios[0].length,
    ...named(best),
    frontier: frontier?.map(named) ?? null,
    warnings: [...holdings.warnings, ...warnings, ...best.warnings],
  };
}
