import { RiskError } from '@tailrisk/core-stats';
import { scaleTerms } from '../solver/constraints.js';
import type { ShortfallProgram } from '../solver/shortfall-program.js';
import { netReturnOf, type Problem, shortfallOf } from './problem.js';

/** A generous limit on the search's steps, since each chord about halves the frontier's remaining corners. */
const MAX_CHORDS = 200;

/** Whether an ES is within a cap, to the solver's tolerance. */
export const isWithinCap = (shortfall: number, cap: number, { scale }: ShortfallProgram): boolean =>
  shortfall <= cap + 1e-9 * scale;

/**
 * The weights of highest return after costs whose ES is at most `cap`, or undefined if there are
 * none. The frontier is convex and piecewise linear. The search keeps one point on each side of the
 * cap, and replaces one of them by the corner farthest from their chord, until the chord lies on
 * the frontier. The answer is the mix of the two points that meets the cap.
 */
export function findHighestReturn(
  program: ShortfallProgram,
  problem: Problem,
  cap: number,
): number[] | undefined {
  const locate = (weights: number[]): { weights: number[]; risk: number; gain: number } => ({
    weights,
    risk: shortfallOf(weights, problem),
    gain: netReturnOf(weights, problem),
  });
  let safe = locate(program.minimizeShortfall());
  if (!isWithinCap(safe.risk, cap, program)) return undefined;
  let bold = locate(program.minimize(scaleTerms(program.netReturn, -1)));
  const rounding = 1e-12 * program.scale;
  for (let chord = 0; chord < MAX_CHORDS; chord++) {
    if (bold.gain <= safe.gain + rounding) return safe.weights;
    if (bold.risk <= Math.max(cap, safe.risk) + rounding) return bold.weights;
    const slope = (bold.risk - safe.risk) / (bold.gain - safe.gain);
    const corner = locate(program.minimizeShortfall(scaleTerms(program.netReturn, -slope)));
    const depth = safe.risk - corner.risk + slope * (corner.gain - safe.gain);
    if (depth <= rounding * (1 + slope)) {
      const share = Math.max(0, (cap - safe.risk) / (bold.risk - safe.risk));
      return safe.weights.map((weight, j) => weight + share * (bold.weights[j] - weight));
    }
    if (corner.risk <= Math.max(cap, safe.risk) + rounding) safe = corner;
    else bold = corner;
  }
  throw new RiskError(
    'FIT_FAILED',
    'The search along the frontier did not settle. Look for assets that are almost equal.',
  );
}
