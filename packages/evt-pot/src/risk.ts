import { type Risk, RiskError } from '@tailrisk/core-stats';
import {
  bySetting,
  checkAbove,
  checkFinite,
  checkInteger,
  checkLevel,
  checkOptions,
} from '@tailrisk/core-stats/checks';
import type { PotTail } from './fit.js';
import { excessAt, meanBeyond } from './gpd.js';

/**
 * How deep a level lies in the fitted tail: -ln((1 - level)/(tailSize/observations)).
 * Refuses a level whose VaR is below the threshold.
 */
export function depthInTail(level: number, tailSize: number, observations: number): number {
  const share = ((1 - level) * observations) / tailSize;
  if (share <= 1 + 1e-12) return Math.max(0, -Math.log(share));
  throw new RiskError(
    'LEVEL_OUTSIDE_TAIL',
    `Level ${level} is below the threshold: a tail of ${tailSize} in ${observations} covers only levels from ` +
      `${Number((1 - tailSize / observations).toFixed(6))} up.`,
    {
      remedy: bySetting('Raise the level, or use', 'tailSize', Math.ceil((1 - level) * observations - 1e-9)),
    },
  );
}

export function riskAtDepth(
  { threshold, shape, scale }: Omit<PotTail, 'tailSize' | 'observations'>,
  depth: number,
): Risk {
  const excess = excessAt(shape, depth);
  return {
    valueAtRisk: threshold + scale * excess,
    expectedShortfall: threshold + scale * meanBeyond(shape, excess),
  };
}

/**
 * VaR = u + scale/shape·(((1 - level)·n/k)^-shape - 1) and ES = (VaR + scale - shape·u)/(1 - shape).
 * ES is Infinity at a shape of 1 or more.
 * @throws RiskError `LEVEL_OUTSIDE_TAIL` for a level below the threshold's; `fitTwoTails` covers all levels.
 */
export function potRisk(tail: PotTail, options: { level: number }): Risk {
  const level = checkLevel(checkOptions(options, ['level']).level);
  checkFinite(tail.threshold, 'threshold');
  checkFinite(tail.shape, 'shape');
  checkAbove(tail.scale, 'scale');
  checkInteger(tail.tailSize, 'tailSize', 1, checkInteger(tail.observations, 'observations', 1));
  return riskAtDepth(tail, depthInTail(level, tail.tailSize, tail.observations));
}
