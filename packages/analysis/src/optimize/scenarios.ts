import type { Notice } from '@tailrisk/core-stats';
import { checkChoice, noticesOf, refusal } from '@tailrisk/core-stats/checks';
import { fitPortfolio, simulateScenarios } from '@tailrisk/portfolio';
import { forecastScenarios } from '@tailrisk/scenarios';
import { findMoving, returnsOf, withWeights } from '@tailrisk/scenarios/internal';
import { chooseWindow } from '../forecast/settings.js';
import type { Holdings } from '../portfolio/holdings.js';
import type { OptimizationOptions } from './types.js';

const METHODS = ['auto', 'copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'] as const;

/** Makes scenarios of the assets' simple returns in percent. With a `span`, only the days in that span are used. */
export type ScenarioMaker = (span?: [from: number, to: number]) => {
  scenarios: Float64Array[];
  notices: Notice[];
};

/**
 * Returns the scenario maker that the options ask for, or undefined to optimise on the historical returns. `assets`
 * is the part of `all` that the optimiser may choose from.
 */
export function chooseScenarios(
  all: Holdings,
  assets: Holdings,
  options: OptimizationOptions,
): ScenarioMaker | undefined {
  const { scenarios: method, margins, family, paths, seed, signal } = options;
  const isCopula = (paths ?? margins ?? family) !== undefined;
  if (method !== undefined) {
    checkChoice(method, 'scenarios', METHODS);
    if (isCopula)
      throw refusal(
        'INVALID_ARGUMENT',
        'scenarios',
        'names a complete model, so it cannot be combined with margins, family or paths.',
      );
    const book = withWeights(all);
    const days = all.returns[0].length;
    return ([from, to] = [Math.max(0, days - chooseWindow(days)), days]) => {
      const factors = book.market.factors.map((each) => ({ ...each, moves: each.moves.subarray(0, to) }));
      const returns = returnsOf(
        book,
        forecastScenarios({ ...book.market, factors }, { method, window: to - from, seed }),
      );
      return { scenarios: assets.names.map((name) => returns[all.names.indexOf(name)]), notices: [] };
    };
  }
  if (!isCopula) return undefined;
  return (span) => {
    const returns = assets.returns.map((column) => column.slice(...(span ?? [])));
    const { pick, spread } = findMoving(returns);
    const model = fitPortfolio(pick(returns), { margins, family, names: pick(assets.names), signal });
    const simulated = simulateScenarios(model, { paths: paths ?? 10_000, seed, signal });
    return {
      scenarios: spread(simulated, (j) => simulated[0].map(() => returns[j][0])),
      notices: noticesOf(model),
    };
  };
}
