import { type ProgressOptions, type Risk, RiskError, type SeedOptions } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  isConstant,
  PROGRESS_OPTIONS,
  quote,
  throwIfAborted,
} from '@tailrisk/core-stats/internal';
import {
  efficientFrontier,
  fitPortfolio,
  historicalPortfolioRisk,
  minimizeShortfall,
  type OptimalPortfolio,
  type OptimizeOptions,
  type PortfolioFitOptions,
  simulateScenarios,
} from '@tailrisk/portfolio';
import { sum } from 'd3-array';
import { byAsset, type Holdings, type HoldingsSpan, spanOfHoldings } from './holdings.js';
import { listSome } from './names.js';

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
  /** Of a book whose assets have a net value above 0: that value spread by the weights, with cash left as it is. */
  money:
    | (Risk & {
        budget: number;
        present: Risk;
        values: Record<string, number>;
        trades: Record<string, number>;
      })
    | null;
}

function chooseScenarios(
  { returns, names }: Holdings,
  { margins, family, paths, seed, signal }: OptimizationOptions,
): { scenarios: Float64Array[]; warnings: string[] } {
  if ((paths ?? margins ?? family) === undefined) return { scenarios: returns, warnings: [] };
  const moving = [...returns.keys()].filter((j) => !isConstant(returns[j]));
  const model = fitPortfolio(
    moving.map((j) => returns[j]),
    { margins, family, names: moving.map((j) => names[j]) },
  );
  const simulated = simulateScenarios(model, { paths: paths ?? 10_000, seed, signal });
  return {
    scenarios: returns.map((column, j) => simulated[moving.indexOf(j)] ?? simulated[0].map(() => column[0])),
    warnings: model.warnings,
  };
}

/** A book's cash is left out, since the least ES would be all of it. */
function withoutCash(holdings: Holdings): Holdings {
  const { book, names, weights, returns } = holdings;
  if (!book) return holdings;
  const isAsset = (_: unknown, j: number): boolean => book.positions[j].priceDate !== null;
  if (!names.some(isAsset))
    throw new RiskError('NO_DATA', 'The book holds only cash, so there is nothing to choose among.');
  return {
    ...holdings,
    names: names.filter(isAsset),
    weights: weights.filter(isAsset),
    returns: returns.filter(isAsset),
  };
}

/** The optimiser takes estimated returns for real ones, and leans on whatever they got wrong. */
function warnAboutEstimates({ names, filled = [] }: Holdings, { weights }: OptimalPortfolio): string[] {
  const favoured = filled.filter(
    ({ name, share }) => share > 0.5 && Math.abs(weights[names.indexOf(name)]) > 0.05,
  );
  if (favoured.length === 0) return [];
  const list = listSome(favoured.map(({ name }) => quote(name)));
  return [
    `The optimum leans on ${list}, whose history is mostly estimated, so its ES is likely too low. Cap the weights, or use later days alone.`,
  ];
}

function toMoney(
  holdings: Holdings,
  scenarios: Float64Array[],
  best: OptimalPortfolio,
): Optimization['money'] {
  const held = holdings.weights.map((weight) => weight * (holdings.book?.exposure ?? 0));
  const budget = sum(held);
  if (!(budget > 1e-9 * sum(held, Math.abs))) return null;
  const [present] = historicalPortfolioRisk(scenarios, { weights: held, levels: [best.level] });
  const inMoney = ({ valueAtRisk, expectedShortfall }: Risk, size: number): Risk => ({
    valueAtRisk: (size * valueAtRisk) / 100,
    expectedShortfall: (size * expectedShortfall) / 100,
  });
  const values = best.weights.map((weight) => weight * budget);
  return {
    budget,
    ...inMoney(best, budget),
    present: inMoney(present, 1),
    values: byAsset(holdings, values),
    trades: byAsset(
      holdings,
      values.map((value, j) => value - held[j]),
    ),
  };
}

/** The mix of these assets with the least ES, in percent and by name. The weights now held play no part. */
export async function optimizeHoldings(
  all: Holdings,
  options: OptimizationOptions = {},
): Promise<Optimization> {
  const holdings = withoutCash(all);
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
  const money = toMoney(holdings, scenarios, best);
  const hasNoBudget = holdings.book !== undefined && !money;
  return {
    ...spanOfHoldings(holdings),
    source: scenarios === holdings.returns ? 'historical' : 'simulated',
    scenarios: scenarios[0].length,
    ...named(best),
    frontier: frontier?.map(named) ?? null,
    money,
    warnings: [
      ...holdings.warnings,
      ...warnings,
      ...best.warnings,
      ...warnAboutEstimates(holdings, best),
      ...(hasNoBudget
        ? ["The book's assets have no net value to spread, so the weights have no amounts."]
        : []),
    ],
  };
}
