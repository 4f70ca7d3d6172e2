import { RiskError } from '@tailrisk/core-stats';
import { type GarchState, updateGarch } from '@tailrisk/garch';
import { advance } from '@tailrisk/garch/internal';
import { checkPerAsset } from '../assets.js';
import { checkState } from './check.js';
import { runRecursion } from './recursion.js';
import { leadersOf } from './rows.js';
import type { DccState } from './types.js';

/** `updateDcc` for a state and returns that have already been checked. */
export function advanceDcc(
  state: DccState,
  returns: ArrayLike<number>,
  step = (garch: GarchState, value: number): GarchState => advance(garch, value, []),
): DccState {
  const assets = state.assets.map((asset, j) =>
    asset.garch ? { ...asset, garch: step(asset.garch, returns[j]) } : asset,
  );
  const residuals = leadersOf(state.assets).map(({ garch: { next }, sign, index }) => [
    (sign * (returns[index] - next.mean)) / next.volatility,
  ]);
  const { q } = runRecursion(state, state.q, residuals);
  if (q.every((row, i) => Number.isFinite(row[i]))) return { ...state, assets, q };
  throw new RiskError('FIT_FAILED', "After these returns, this model's correlations overflow.");
}

/**
 * Takes in one day's returns, one per asset, with the parameters held fixed. The old state is unchanged.
 * @example state = updateDcc(state, [-1.2, 0.4]); // forecastDcc(state) is now tomorrow's
 */
export function updateDcc(state: DccState, newReturns: ArrayLike<number>): DccState {
  const checked = checkState(state);
  return advanceDcc(checked, checkPerAsset(newReturns, 'newReturns', checked.assets.length), updateGarch);
}
