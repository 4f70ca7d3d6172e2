import { isConstant } from '@tailrisk/core-stats/checks';
import { fitPortfolio, simulateScenarios } from '@tailrisk/portfolio';
import type { Holdings } from '../holdings.js';
import type { OptimizationOptions } from './types.js';

export function chooseScenarios(
  { returns, names }: Holdings,
  { margins, family, paths, seed, signal }: OptimizationOptions,
): { scenarios: Float64Array[]; warnings: string[] } {
  if ((paths ?? margins ?? family) === undefined) return { scenarios: returns, warnings: [] };
  const moving = [...returns.keys()].filter((j) => !isConstant(returns[j]));
  const model = fitPortfolio(
    moving.map((j) => returns[j]),
    { margins, family, names: moving.map((j) => names[j]), signal },
  );
  const simulated = simulateScenarios(model, { paths: paths ?? 10_000, seed, signal });
  return {
    scenarios: returns.map((column, j) => simulated[moving.indexOf(j)] ?? simulated[0].map(() => column[0])),
    warnings: model.warnings,
  };
}
