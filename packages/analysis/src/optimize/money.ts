// Converts the optimiser's weights to amounts of money and trades for a book.
import { type Risk, RiskError } from '@tailrisk/core-stats';
import { checkAbove, refusal } from '@tailrisk/core-stats/checks';
import { historicalPortfolioRisk, type OptimalPortfolio } from '@tailrisk/portfolio';
import { sum } from 'd3-array';
import { byAsset, type Holdings } from '../portfolio/holdings.js';
import type { Optimization, OptimizationOptions } from './types.js';

/** Removes a book's cash from the assets, because the portfolio with the least ES would otherwise be all cash. */
export function withoutCash(holdings: Holdings): Holdings {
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

export const valuesHeld = ({ weights, book }: Holdings): number[] =>
  weights.map((weight) => weight * (book?.exposure ?? 0));

/** The money that a weight of 1 stands for. Null without a book, or if the book's net value is not above 0. */
export function findCapital(
  holdings: Holdings,
  { capital, netExposure }: OptimizationOptions,
): number | null {
  const { book } = holdings;
  if (capital !== undefined) {
    if (book) return checkAbove(capital, 'capital');
    throw refusal('INVALID_ARGUMENT', 'capital', 'applies only to a book of holdings.');
  }
  const held = valuesHeld(holdings);
  const worth = book && netExposure !== undefined ? book.value : sum(held);
  return worth > 1e-9 * sum(held, Math.abs) ? worth : null;
}

export function toMoney(
  holdings: Holdings,
  scenarios: Float64Array[],
  best: OptimalPortfolio,
  budget: number,
): Optimization['money'] {
  const held = valuesHeld(holdings);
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
