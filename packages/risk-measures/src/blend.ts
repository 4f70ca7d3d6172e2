import type { Risk } from '@tailrisk/core-stats';
import { isArrayLike } from '@tailrisk/core-stats/checks';
import { integrate } from '@tailrisk/core-stats/internal';
import { bisectRight } from 'd3-array';
import { moneyAtRisk, type MoneyOptions, outgrowsItsOdds, settleMoney } from './money.js';
import { riskOf, riskOfAtoms } from './quantile-measures.js';
import { isAtoms, PROBABILITY_FUZZ, type RiskSource, toLosses } from './source.js';

/** The ends of the integration panels, as depths d. At depth d, a share e^-d of the tail's probability remains. */
const DEPTHS = [0, 5, 40, 600];

/** The weighted mean of VaRs and of ESs: the risk of the law whose quantiles are that mean. */
export function averageRisks(risks: readonly Risk[], weights: readonly number[]): Risk {
  let [valueAtRisk, expectedShortfall] = [0, 0];
  for (let i = 0; i < risks.length; i++) {
    valueAtRisk += weights[i] * risks[i].valueAtRisk;
    expectedShortfall += weights[i] * risks[i].expectedShortfall;
  }
  return { valueAtRisk, expectedShortfall };
}

/** Returns the function that gives the loss exceeded with probability p. */
function lossQuantile(losses: ReturnType<typeof toLosses>): (p: number) => number {
  if (!isAtoms(losses)) return losses.upperQuantile;
  const last = losses.losses.length - 1;
  return (p) => losses.losses[bisectRight(losses.cumulative, p + PROBABILITY_FUZZ, 0, last)];
}

function blendExactly(
  sources: readonly RiskSource[],
  weights: readonly number[],
  options: MoneyOptions,
): Risk {
  const { level, side, rate, toMoney } = settleMoney(options);
  if (sources.length === 1 || !toMoney) {
    return averageRisks(
      sources.map((source) => moneyAtRisk(source, options)),
      weights,
    );
  }
  const tail = 1 - level;
  const losses = sources.map((source) => toLosses(source, side, tail));
  // The quantiles of equally long samples jump at the same probabilities, so their blend is a sample too.
  if (
    losses.every(isAtoms) &&
    sources.every((each) => isArrayLike(each) && each.length === (sources[0] as ArrayLike<number>).length)
  ) {
    const blended = losses[0].losses.map((_, i) =>
      toMoney(losses.reduce((total, each, m) => total + weights[m] * each.losses[i], 0)),
    );
    return riskOfAtoms({ ...losses[0], losses: blended }, tail);
  }
  const quantiles = losses.map(lossQuantile);
  const loss = (p: number): number => quantiles.reduce((total, each, i) => total + weights[i] * each(p), 0);
  const valueAtRisk = toMoney(loss(tail));
  if (outgrowsItsOdds(loss, rate)) return { valueAtRisk, expectedShortfall: Infinity };
  const excess = (depth: number): number =>
    (toMoney(loss(tail * Math.exp(-depth))) - valueAtRisk) * Math.exp(-depth);
  const beyond = DEPTHS.slice(1).reduce(
    (total, end, i) => total + integrate(excess, DEPTHS[i], end, total),
    0,
  );
  return { valueAtRisk, expectedShortfall: valueAtRisk + beyond };
}

/**
 * `moneyAtRisk` for the law whose quantiles are the weighted mean of the sources' quantiles.
 * Under a heavy tail, a short position's loss in money has no mean, but only because of rises larger than any price
 * has had. ES is then reported as the loss from a rise equal to the ES of the log returns.
 */
export function blendedMoneyAtRisk(
  sources: readonly RiskSource[],
  weights: readonly number[],
  options: MoneyOptions,
): Risk {
  const risk = blendExactly(sources, weights, options);
  const { level, side, toMoney } = settleMoney(options);
  if (risk.expectedShortfall < Infinity || !toMoney) return risk;
  const { expectedShortfall } = averageRisks(
    sources.map((source) => riskOf(source, level, side)),
    weights,
  );
  return { ...risk, expectedShortfall: toMoney(expectedShortfall) };
}
