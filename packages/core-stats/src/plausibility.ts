// The last guard: whether a forecast is within reach of what its own window has seen.
import { withKernel } from '@tailrisk/kernel/internal';
import { findDegeneracies, JITTER } from './degeneracy.js';
import { normalQuantile } from './special.js';
import type { Risk, Side } from './types.js';

/** In multiples of the window's largest move. */
const MAX_VAR = 4;
const MAX_SHORTFALL = 7;
/** As a share of the VaR of a normal law with the window's usual loss. */
const MIN_VAR = 0.15;
/** The usual loss is the lesser of the window's mean loss and that of its last so many, unless those are mere jitter. */
const RECENT_LOSSES = 10;
/** Below this level, a drift can rightly bring the VaR to zero. */
const MIN_LEVEL = 0.9;

/** What a window has seen, for one side. */
export interface Evidence {
  days: number;
  largestMove: number;
  meanReturn: number;
  /** Of days with a loss. */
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
  // A level past the window's reach may lie further out, as under a tail of shape 1/3.
  const beyond = Math.max(1, Math.cbrt(1 / (days * (1 - level))));
  const reach = largestMove * beyond * Math.sqrt(horizon) + (horizon - 1) * Math.abs(meanReturn);
  if (!(Math.abs(valueAtRisk) <= MAX_VAR * reach)) return 'its VaR is far above any move in the window';
  if (!(expectedShortfall <= MAX_SHORTFALL * reach)) return 'its ES is far above any move in the window';
  if (horizon > 1 || level < MIN_LEVEL || valueAtRisk >= usualLoss) return undefined;
  // Where losses are rarer than the level, the true VaR is 0, and only the ES has a floor.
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
