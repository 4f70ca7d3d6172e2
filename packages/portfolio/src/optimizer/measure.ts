import type { Notice, Risk } from '@tailrisk/core-stats';
import { notice, noticesIf, noticesOf, warn } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { combine } from '../assets.js';
import { sum } from '../bounds.js';
import { historicalPortfolioRisk } from '../risk.js';
import { costOf, netReturnOf, type Problem, tradesTo } from './problem.js';
import type { Allocation, OptimalPortfolio } from './types.js';

const MIN_TAIL_SCENARIOS = 10;
const SURE_GAIN =
  'The ES is negative, a sure gain. Unless an asset is free of risk, that is hindsight, and will not last.';
const NOTHING_HELD =
  'The best within these limits is to hold nothing. A net of 0 needs room for shorts, and a target return or an ES cap.';

/**
 * Warns of overfitting. An optimiser can dodge about as many bad scenarios as there are assets, so with a smaller
 * tail than that its ES says nothing about new days.
 */
function warnAboutHindsight({ expectedShortfall }: Risk, tailCount: number, assets: number): Notice[] {
  const tooFew =
    `Only ${Number(tailCount.toPrecision(2))} scenarios lie in the tail, too few for ${assets} assets. The weights are fitted to ` +
    'chance results, and the ES is far too low for new days. Use more scenarios, fewer assets or a lower level.';
  return noticesIf(
    [tailCount < Math.max(MIN_TAIL_SCENARIOS, assets) - 1e-9, 'OVERFITTED_WEIGHTS', tooFew],
    [expectedShortfall < 0, 'OVERFITTED_WEIGHTS', SURE_GAIN],
  );
}

export function measure(weights: number[], { columns, level }: Problem): OptimalPortfolio {
  const totals = combine(columns, weights);
  const risk = riskOf(totals, level, 'long');
  const notices = weights.every((weight) => Math.abs(weight) < 1e-9)
    ? [notice('GOAL_NOT_MET', NOTHING_HELD)]
    : warnAboutHindsight(risk, (1 - level) * totals.length, columns.length);
  return {
    weights: Float64Array.from(weights),
    level,
    meanReturn: meanOf(totals),
    ...risk,
    ...warn(notices),
  };
}

/**
 * Warns if the contributions are not equal.
 * The solution leaves several scenarios tied at the VaR, and is exact for only one way of weighting those ties.
 */
function warnAboutTies(contributions: Float64Array, { expectedShortfall }: Risk): Notice[] {
  const even = expectedShortfall / contributions.length;
  const gap = contributions.reduce((most, part) => Math.max(most, Math.abs(part / even - 1)), 0);
  const message = `The contributions are up to ${Math.round(100 * gap)}% from equal, because scenarios tied at the VaR can be counted in several ways. More scenarios or a lower level bring them closer.`;
  return noticesIf([gap > 0.05, 'GOAL_NOT_MET', message]);
}

export function describeAllocation(weights: number[], problem: Problem): Allocation {
  const { columns, level, objective, groups, present } = problem;
  const portfolio = measure(weights, problem);
  const [{ contributions }] = historicalPortfolioRisk(columns, { weights, levels: [level] });
  const ties = objective === 'equal-contributions' ? warnAboutTies(contributions, portfolio) : [];
  return {
    objective,
    ...portfolio,
    ...warn([...noticesOf(portfolio), ...ties]),
    contributions,
    netExposure: sum(weights),
    grossExposure: sum(weights.map(Math.abs)),
    groups: groups.map(({ name, assets, min = null, max = null }) => ({
      name,
      weight: sum(assets.map((j) => weights[j])),
      min,
      max,
    })),
    trading: present
      ? {
          turnover: sum(tradesTo(weights, problem)),
          cost: costOf(weights, problem),
          netMeanReturn: netReturnOf(weights, problem),
        }
      : null,
  };
}
