import type { LevelOptions } from '@tailrisk/core-stats';
import { findRootFrom } from '@tailrisk/core-stats/internal';
import type { Atoms } from './atoms.js';
import { checkLevelOptions } from './quantile-measures.js';
import { isAtoms, meanLoss, type RiskSource, toLosses, widthOf } from './source.js';

/** Between two atoms the defining equation is linear, so the root is found by walking down them. */
function expectileOfAtoms({ losses, probabilities, cumulative }: Atoms, mean: number, level: number): number {
  let above = 0;
  for (let i = 0; i < losses.length - 1; i++) {
    above += probabilities[i] * losses[i];
    const root =
      ((1 - level) * mean + (2 * level - 1) * above) / (1 - level + (2 * level - 1) * cumulative[i]);
    if (root >= losses[i + 1]) return root;
  }
  return mean;
}

/** The loss e with level·E[(L - e)⁺] = (1 - level)·E[(e - L)⁺]. Coherent; the mean loss at level 0.5. */
export function expectile(returns: RiskSource, options: LevelOptions): number {
  const [level, side] = checkLevelOptions(options);
  const losses = toLosses(returns, side);
  const mean = meanLoss(losses);
  if (isAtoms(losses)) return expectileOfAtoms(losses, mean, level);
  const excessOver = (e: number): number => {
    const p = losses.survival(e);
    return p === 0 ? 0 : p * (losses.upperTailMean(p) - e);
  };
  return findRootFrom(
    (e) => (1 - level) * (e - mean) - (2 * level - 1) * excessOver(e),
    mean,
    widthOf(losses),
  );
}
