import { RiskError } from '@tailrisk/core-stats';
import {
  checkAbove,
  checkFunction,
  checkOptions,
  checkWithin,
  invalidArgument,
  isObject,
} from '@tailrisk/core-stats/checks';
import { findRootFrom } from '@tailrisk/core-stats/internal';
import { isAtoms, type RiskMeasure, type RiskSource, toLosses, transform, widthOf } from './source.js';

/** Whether a position needs no further capital. */
export type AcceptanceSet<Source extends RiskSource = RiskSource> = (returns: Source) => boolean;

/** A weighted mean of measures, with weights that add up to 1. It is coherent if all its parts are. */
export function mixMeasures<Source extends RiskSource>(
  parts: readonly { measure: RiskMeasure<Source>; weight: number }[],
): RiskMeasure<Source> {
  if (!(parts instanceof Array) || !parts.every(isObject))
    throw invalidArgument('parts', 'a list of { measure, weight }', parts);
  const checked = parts.map(({ measure, weight }, i) => ({
    measure: checkFunction(measure, `parts[${i}].measure`),
    weight: checkWithin(weight, `parts[${i}].weight`, 0),
  }));
  const weights = checked.reduce((total, { weight }) => total + weight, 0);
  if (Math.abs(weights - 1) > 1e-9) {
    throw new RiskError(
      'INVALID_ARGUMENT',
      `The weights add up to ${weights}, not 1. Divide each by their sum.`,
    );
  }
  return (returns) =>
    checked.reduce(
      (total, { measure, weight }) => (weight > 0 ? total + weight * measure(returns) : total),
      0,
    );
}

/** The positions that a measure accepts: {X: measure(X) <= 0}. */
export function acceptanceSetOf<Source extends RiskSource>(
  measure: RiskMeasure<Source>,
): AcceptanceSet<Source> {
  checkFunction(measure, 'measure');
  return (returns) => measure(returns) <= 0;
}

/**
 * The measure of an acceptance set: inf{k: X + k·r is accepted}, where r (`growth`, default 1) is what one unit
 * of the safe asset becomes. Adding cash must never make a position unacceptable. Infinity if no amount is enough.
 */
export function measureOf<Source extends RiskSource>(
  accepts: AcceptanceSet<Source>,
  options: { growth?: number } = {},
): RiskMeasure<Source> {
  checkFunction(accepts, 'accepts');
  const growth = checkAbove(checkOptions(options, ['growth']).growth ?? 1, 'growth');
  return (returns) => {
    const losses = toLosses(returns, 'long');
    const size = isAtoms(losses) ? Math.max(losses.losses[0], -(losses.losses.at(-1) ?? 0)) : widthOf(losses);
    return findRootFrom((cash) => (accepts(transform(returns, cash)) ? 1 : -1), 0, size || 1) / growth;
  };
}
