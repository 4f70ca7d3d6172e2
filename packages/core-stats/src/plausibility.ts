// The final check on a forecast: whether its size is plausible, given the moves in its own window.
import { withKernel } from '@tailrisk/kernel/internal';
import { findDegeneracies, JITTER } from './degeneracy.js';
import { normalQuantile } from './special.js';
import type { Risk, Side } from './types.js';

/** The largest plausible VaR and ES, in multiples of the window's largest move. */
const MAX_VAR = 4;
const MAX_SHORTFALL = 7;
/** The smallest plausible VaR, as a share of the VaR of a normal law whose mean loss is the window's usual loss. */
const MIN_VAR = 0.15;
/**
 * The number of recent losses behind the usual loss. The usual loss is the lesser of their mean and the whole
 * window's mean loss. If the recent losses are mere jitter, only the window's mean counts.
 */
const RECENT_LOSSES = 10;
/** Below this level no VaR is called too low, because a drift can rightly bring it to zero. */
const MIN_LEVEL = 0.9;

/** A summary of a window's moves and of one side's losses, against which forecasts are checked. */
export interface Evidence {
  days: number;
  largestMove: number;
  meanReturn: number;
  /** The share of days with a loss. */
  lossShare: number;
  usualLoss: number;
}

export function gatherEvidence(returns: Float64Array, side: Side): Evidence {
  const sign = side === 'long' ? -1 : 1;
  const days = returns.length;
  const { largestMove, sizes, total, losses } = withKernel((scope) => {
    const out = scope.reserve(4);
    scope.call.tallyMoves(scope.copyIn(returns), days, sign, out);
    return {
      largestMove: scope.read(out, 0),
      sizes: scope.read(out, 1),
      total: scope.read(out, 2),
      losses: scope.read(out, 3),
    };
  });
  let [recent, count] = [0, 0];
  for (let t = days - 1; t >= 0 && count < RECENT_LOSSES; t--) {
    if (!(sign * returns[t] > 0)) continue;
    recent += sign * returns[t];
    count++;
  }
  const meanLoss = losses > 0 ? (sizes + sign * total) / 2 / losses : 0;
  const usualLoss = recent > JITTER * meanLoss * count ? Math.min(meanLoss, recent / count) : meanLoss;
  return { days, largestMove, meanReturn: total / days, lossShare: losses / days, usualLoss };
}

/** What is wrong with a forecast of the next `horizon` days, as a clause; undefined if nothing is. */
export function findImplausible(
  { valueAtRisk, expectedShortfall }: Risk,
  { days, largestMove, meanReturn, lossShare, usualLoss }: Evidence,
  level: number,
  horizon = 1,
): string | undefined {
  // If the level is too extreme for the window to show, the limits grow as the quantiles of a tail of shape 1/3.
  const beyond = Math.max(1, Math.cbrt(1 / (days * (1 - level))));
  const reach = largestMove * beyond * Math.sqrt(horizon) + (horizon - 1) * Math.abs(meanReturn);
  if (!(Math.abs(valueAtRisk) <= MAX_VAR * reach)) return 'its VaR is far above any move in the window';
  if (!(expectedShortfall <= MAX_SHORTFALL * reach)) return 'its ES is far above any move in the window';
  if (horizon > 1 || level < MIN_LEVEL || valueAtRisk >= usualLoss) return undefined;
  // If the share of days with a loss is below 2·(1 - level), the true VaR may be 0, so only ES has a floor.
  if (lossShare < 2 * (1 - level)) {
    const isLow =
      lossShare > 0 &&
      Math.abs(expectedShortfall) < MIN_VAR * usualLoss * Math.min(1, lossShare / (1 - level));
    return isLow ? "its ES is far below the window's own losses" : undefined;
  }
  const normal = (usualLoss / Math.sqrt(2 / Math.PI)) * normalQuantile(1 - (1 - level) / (2 * lossShare));
  return valueAtRisk < MIN_VAR * normal ? "its VaR is far below the window's own losses" : undefined;
}

/** A sentence on why a model may have gone astray on these returns. */
export function nameLikelyCause(returns: Float64Array): string {
  const causes = findDegeneracies(returns).map(({ cause }) => cause);
  return `The likely cause is ${causes.join(', or ') || 'a model that does not suit this series'}.`;
}
