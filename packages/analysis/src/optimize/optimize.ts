import type { Notice } from '@tailrisk/core-stats';
import {
  bySetting,
  checkFlag,
  checkInteger,
  checkOptions,
  listSome,
  notice,
  noticesIf,
  noticesOf,
  PROGRESS_OPTIONS,
  quote,
  refusal,
  throwIfAborted,
  warn,
} from '@tailrisk/core-stats/checks';
import { efficientFrontier, type OptimalPortfolio, optimizeWeights } from '@tailrisk/portfolio';
import { checkLinear } from '@tailrisk/scenarios/internal';
import { byAsset, type Holdings, spanOfHoldings } from '../portfolio/holdings.js';
import { toLimits, warnAboutLimits } from './limits.js';
import { findCapital, toMoney, withoutCash } from './money.js';
import { chooseScenarios } from './scenarios.js';
import type { NamedPortfolio, Optimization, OptimizationOptions } from './types.js';
import { walkHoldingsForward } from './walk-forward.js';

/** Any of these adds `allocation` to the result. */
const ALLOCATION_OPTIONS = [
  'maxShortfall',
  'equalContributions',
  'groups',
  'netExposure',
  'maxGross',
  'presentWeights',
  'maxTurnover',
  'tradingCost',
  'holdingPeriod',
  'capital',
] as const;

function checkOptimizationOptions(options: OptimizationOptions): void {
  const { frontier, walkForward, signal } = checkOptions(options, [
    'level',
    'minWeight',
    'maxWeight',
    'targetReturn',
    ...ALLOCATION_OPTIONS,
    'frontier',
    'walkForward',
    'window',
    'rebalanceEvery',
    'scenarios',
    'margins',
    'family',
    'paths',
    'seed',
    ...PROGRESS_OPTIONS,
  ]);
  if (frontier !== undefined) checkInteger(frontier, 'frontier', 2, 10_000);
  const stray = (['window', 'rebalanceEvery'] as const).find((option) => options[option] !== undefined);
  if (!checkFlag(walkForward, 'walkForward') && stray)
    throw refusal(
      'INVALID_ARGUMENT',
      stray,
      'is for a walk-forward test.',
      bySetting('Ask for one with', 'walkForward', true),
    );
  throwIfAborted(signal);
}

/**
 * Warns if the optimum holds assets whose returns are mostly estimated. The optimiser treats estimated returns as
 * real, and so exploits their errors.
 */
function warnAboutEstimates({ names, filled = [] }: Holdings, { weights }: OptimalPortfolio): Notice[] {
  const favoured = filled.filter(
    ({ name, share }) => share > 0.5 && Math.abs(weights[names.indexOf(name)]) > 0.05,
  );
  if (favoured.length === 0) return [];
  const list = listSome(favoured.map(({ name }) => quote(name)));
  return [
    notice(
      'ESTIMATED_HISTORY',
      `The optimum relies on ${list}, whose history is mostly estimated, so its ES is likely too low. Cap the weights, or use later days alone.`,
      favoured.map(({ name }) => name),
    ),
  ];
}

/**
 * Finds the best weights for the assets, by name, with risk and return in percent. The default goal is the long-only
 * portfolio with the least ES. Turnover and costs are measured from the book or from `presentWeights`; the weights
 * in `all` play no other part.
 * @throws ConflictError for limits that cannot all hold.
 */
export async function optimizeHoldings(
  all: Holdings,
  options: OptimizationOptions = {},
): Promise<Optimization> {
  const holdings = withoutCash(checkLinear(all, 'The optimiser'));
  checkOptimizationOptions(options);
  const {
    level,
    targetReturn,
    maxShortfall,
    equalContributions,
    frontier: points,
    onProgress,
    signal,
  } = options;
  const capital = findCapital(holdings, options);
  const { presentWeights, ...limits } = { level, ...toLimits(holdings, options, capital) };
  const goal = { ...limits, targetReturn, maxShortfall, equalContributions };
  const simulate = chooseScenarios(all, holdings, options);
  const { scenarios, notices } = simulate?.() ?? { scenarios: holdings.returns, notices: [] };
  const assets = { returns: scenarios, names: holdings.names, units: 'percent-returns' } as const;
  const { objective, contributions, netExposure, grossExposure, groups, trading, ...best } =
    await optimizeWeights(assets, { ...goal, presentWeights });

  // Progress counts the walk-forward test's windows and the frontier's points together, as one job.
  const walk = options.walkForward
    ? await walkHoldingsForward(holdings, {
        ...goal,
        window: options.window,
        rebalanceEvery: options.rebalanceEvery,
        toScenarios: simulate && (([{ length }], day) => simulate([day - length, day]).scenarios),
        onProgress: (done, total) => onProgress?.(done, total + (points ?? 0)),
        signal,
      })
    : undefined;
  const windows = walk?.summary.rebalances.length ?? 0;
  const frontier =
    points === undefined
      ? null
      : await efficientFrontier(assets, {
          ...limits,
          presentWeights,
          points,
          onProgress: (done, total) => onProgress?.(windows + done, windows + total),
          signal,
        });

  const named = (portfolio: OptimalPortfolio): NamedPortfolio => ({
    ...portfolio,
    weights: byAsset(holdings, portfolio.weights),
  });
  const isDetailed = ALLOCATION_OPTIONS.some((option) => options[option] !== undefined);
  const allocation = { objective, netExposure, grossExposure, groups, trading };
  return {
    ...spanOfHoldings(holdings),
    source: simulate ? 'simulated' : 'historical',
    scenarios: scenarios[0].length,
    ...named(best),
    frontier: frontier?.map(named) ?? null,
    money: capital === null ? null : toMoney(holdings, scenarios, best, capital),
    ...(isDetailed && { allocation: { ...allocation, contributions: byAsset(holdings, contributions) } }),
    ...(walk && { walkForward: walk.summary }),
    ...warn([
      ...noticesOf(holdings),
      ...notices,
      ...noticesOf(best),
      ...warnAboutEstimates(holdings, best),
      ...noticesIf([
        holdings.book !== undefined && capital === null,
        'PART_MISSING',
        "The book's assets have no positive net value, so the weights cannot be given as amounts of money.",
      ]),
      ...warnAboutLimits(holdings, { ...limits, presentWeights: isDetailed ? presentWeights : undefined }),
      ...(walk?.notices ?? []),
    ]),
  };
}
