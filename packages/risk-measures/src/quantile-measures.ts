import type { LevelOptions, Risk, Side } from '@tailrisk/core-stats';
import { checkLevel, checkOptions, checkSide } from '@tailrisk/core-stats/checks';
import type { Atoms } from './atoms.js';
import { isAtoms, PROBABILITY_FUZZ, type RiskSource, toLosses } from './source.js';

export function checkLevelOptions(options: LevelOptions): [level: number, side: Side] {
  const { level, side } = checkOptions(options, ['level', 'side']);
  return [checkLevel(level), checkSide(side)];
}

/** The first atom at which the probability passes `tail`: its loss is the VaR. */
export function findCutoff({ cumulative }: Atoms, tail: number): number {
  let cutoff = 0;
  while (cutoff < cumulative.length - 1 && cumulative[cutoff] <= tail + PROBABILITY_FUZZ) cutoff++;
  return cutoff;
}

/** ES = VaR + E[(L - VaR)⁺]/tail, which splits the atom at VaR. */
export function riskOfAtoms(atoms: Atoms, tail: number): Risk {
  const cutoff = findCutoff(atoms, tail);
  const valueAtRisk = atoms.losses[cutoff];
  let excess = 0;
  for (let i = 0; i < cutoff; i++) excess += atoms.probabilities[i] * (atoms.losses[i] - valueAtRisk);
  return { valueAtRisk, expectedShortfall: valueAtRisk + excess / tail };
}

/** VaR and ES at several checked levels, sharing the work. */
export function risksOf(source: RiskSource, levels: readonly number[], side: Side): Risk[] {
  const losses = toLosses(source, side, 1 - Math.min(...levels));
  return levels.map((level) => {
    if (isAtoms(losses)) return riskOfAtoms(losses, 1 - level);
    return {
      valueAtRisk: losses.upperQuantile(1 - level),
      expectedShortfall: losses.upperTailMean(1 - level),
    };
  });
}

export function riskOf(source: RiskSource, level: number, side: Side): Risk {
  return risksOf(source, [level], side)[0];
}

/**
 * The smallest loss x with P(L <= x) >= level. It does not interpolate (R's quantile type 1),
 * and is negative if even that outcome is a gain. Not coherent.
 * @example valueAtRisk([-3, -1, 0, 2], { level: 0.75 }); // 1
 */
export function valueAtRisk(returns: RiskSource, options: LevelOptions): number {
  return riskOf(returns, ...checkLevelOptions(options)).valueAtRisk;
}

/**
 * The mean of VaR over all levels from `level` to 1 (Acerbi and Tasche), also called CVaR. Coherent,
 * because an outcome that straddles the level counts only in part. Infinity if the tail has no mean.
 */
export function expectedShortfall(returns: RiskSource, options: LevelOptions): number {
  return riskOf(returns, ...checkLevelOptions(options)).expectedShortfall;
}

/** The median loss beyond VaR, which is VaR at (1 + level)/2. Robust, but not coherent. */
export function medianShortfall(returns: RiskSource, options: LevelOptions): number {
  const [level, side] = checkLevelOptions(options);
  return riskOf(returns, (1 + level) / 2, side).valueAtRisk;
}

/** E[L | L >= VaR]. For a continuous law it equals ES; with atoms it is smaller, and not coherent. */
export function tailConditionalExpectation(returns: RiskSource, options: LevelOptions): number {
  const [level, side] = checkLevelOptions(options);
  const losses = toLosses(returns, side);
  if (!isAtoms(losses)) return losses.upperTailMean(1 - level);
  const lastTie = losses.losses.lastIndexOf(losses.losses[findCutoff(losses, 1 - level)]);
  return riskOfAtoms(losses, losses.cumulative[lastTie]).expectedShortfall;
}
