import { RiskError, type Side } from '@tailrisk/core-stats';
import {
  checkFinite,
  checkOptions,
  checkSide,
  checkWithin,
  invalidArgument,
} from '@tailrisk/core-stats/checks';
import { type Formulas, integrate, integrateToInfinity } from '@tailrisk/core-stats/internal';
import type { Atoms } from './atoms.js';
import { expectation, isAtoms, meanLoss, type RiskSource, toLosses, widthOf } from './source.js';

/** E[((L - limit)⁺)^order]; for a law, ∫ S(limit + v^(1/order)) dv. */
function momentBeyond(losses: Atoms | Formulas, limit: number, order: number): number {
  if (isAtoms(losses)) return expectation(losses, (loss) => (loss > limit ? (loss - limit) ** order : 0));
  if (order === 0) return losses.survival(limit);
  const width = widthOf(losses);
  const near = integrate((v) => losses.survival(limit + width * v ** (1 / order)), 0, 1) * width ** order;
  const weighted = (d: number): number => {
    const survival = losses.survival(limit + width + d);
    return survival && order * (width + d) ** (order - 1) * survival;
  };
  return near + integrateToInfinity(weighted, width);
}

export interface PartialMomentOptions {
  /** 0 gives the probability of falling short, 1 the mean shortfall, 2 the semivariance. */
  order: number;
  /** The position's return below which outcomes count. Default 0. */
  target?: number;
  side?: Side;
}

/** E[((target - X)⁺)^order], where X is the position's return. No root is taken. */
export function lowerPartialMoment(returns: RiskSource, options: PartialMomentOptions): number {
  const { order, target = 0, side } = checkOptions(options, ['order', 'target', 'side']);
  return momentBeyond(
    toLosses(returns, checkSide(side)),
    -checkFinite(target, 'target'),
    checkWithin(order, 'order', 0),
  );
}

export interface FischerOptions {
  /** Orders from 1 up to Infinity, with weights of at least 0 that add up to at most 1. */
  terms: readonly { order: number; weight: number }[];
  side?: Side;
}

/** Fischer's coherent measure: -E[X] + Σ weight·‖(X - E[X])⁻‖ in the norm of each order. */
export function fischerRisk(returns: RiskSource, options: FischerOptions): number {
  const { terms, side } = checkOptions(options, ['terms', 'side']);
  if (!Array.isArray(options.terms)) throw invalidArgument('terms', 'a list of { order, weight }', terms);
  const weights = terms.reduce(
    (total, { weight }, i) => total + checkWithin(weight, `terms[${i}].weight`, 0),
    0,
  );
  if (weights > 1 + 1e-12) {
    throw new RiskError(
      'INVALID_ARGUMENT',
      `The weights add up to ${weights}; above 1 the measure is not monotone.`,
    );
  }
  const losses = toLosses(returns, checkSide(side));
  const mean = meanLoss(losses);
  const worst = (isAtoms(losses) ? losses.losses[0] : losses.upperQuantile(0)) - mean;
  const norm = (order: number): number => {
    if (order === Infinity || worst <= 0) return Math.max(0, worst);
    if (!isAtoms(losses)) return momentBeyond(losses, mean, order) ** (1 / order);
    // Relative to the worst loss, high powers neither overflow nor vanish.
    return worst * expectation(losses, (loss) => (Math.max(0, loss - mean) / worst) ** order) ** (1 / order);
  };
  return terms.reduce((total, { order, weight }, i) => {
    if (order !== Infinity) checkWithin(order, `terms[${i}].order`, 1);
    return weight === 0 ? total : total + weight * norm(order);
  }, mean);
}
