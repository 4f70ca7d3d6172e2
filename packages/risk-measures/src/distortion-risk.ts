import { RiskError, type Side } from '@tailrisk/core-stats';
import { checkFunction, checkOptions, checkSide, quote } from '@tailrisk/core-stats/checks';
import { type Formulas, integrateToInfinity } from '@tailrisk/core-stats/internal';
import type { Distortion } from './distortions.js';
import { isAtoms, type RiskSource, toLosses, widthOf } from './source.js';

const ROUNDING = 1e-12;

/** From 0 to 1: even steps, with geometric ones near both ends, where tail measures bend. */
function probeGrid(): Float64Array {
  const near = Array.from({ length: 80 }, (_, i) => 2 ** (-8.25 - i / 4));
  const even = Array.from({ length: 257 }, (_, i) => i / 256);
  return Float64Array.from([...near, ...even, ...near.map((u) => 1 - u)]).sort();
}

/** Evaluates g at ascending points that end at 1, and checks that it behaves as a distortion at those points. */
function evaluate(g: Distortion, points: Float64Array): Float64Array {
  const refuse = (u: number, problem: string): never => {
    throw new RiskError('INVALID_ARGUMENT', `g is not a distortion: g(${u}) is ${quote(g(u))}, ${problem}.`);
  };
  if (!(Math.abs(checkFunction(g, 'g')(0)) <= ROUNDING)) refuse(0, 'not 0');
  if (!(Math.abs(g(1) - 1) <= ROUNDING)) refuse(1, 'not 1');
  let previous = 0;
  return points.map((u) => {
    const height = g(u);
    if (!(height >= previous - ROUNDING)) refuse(u, `after ${previous}; it must never decrease`);
    return (previous = height);
  });
}

/** Whether g is concave on a grid of 417 points, to rounding error. If it is concave, its measure is coherent. */
export function isConcaveDistortion(g: Distortion): boolean {
  const u = probeGrid();
  const heights = evaluate(g, u);
  for (let i = 1; i < u.length - 1; i++) {
    const chord =
      heights[i - 1] + ((heights[i + 1] - heights[i - 1]) * (u[i] - u[i - 1])) / (u[i + 1] - u[i - 1]);
    if (heights[i] < chord - ROUNDING) return false;
  }
  return true;
}

function distortLaw(losses: Formulas, g: Distortion): number {
  evaluate(g, probeGrid());
  const middle = losses.quantile(0.5);
  // If t·g(S(t)) still grows where S is about to underflow, the integral diverges.
  const [far, farther] = [1e-50, 1e-100].map((p) => g(p) && g(p) * (losses.upperQuantile(p) - middle));
  if (farther > 0 && farther >= far * (1 - 1e-9)) return Infinity;
  const above = integrateToInfinity((d) => g(losses.survival(middle + d)) - g(0), widthOf(losses));
  const below = integrateToInfinity((d) => g(1) - g(losses.survival(middle - d)), widthOf(losses));
  return middle + above - below;
}

/**
 * ∫(0,∞) g(S(t)) dt - ∫(-∞,0) (1 - g(S(t))) dt, where S is the loss's survival function.
 * Exact for samples and scenarios; integrated for a law, and Infinity where that diverges.
 * @example distortionRisk(returns, (u) => Math.sqrt(u));
 */
export function distortionRisk(returns: RiskSource, g: Distortion, options: { side?: Side } = {}): number {
  const losses = toLosses(returns, checkSide(checkOptions(options, ['side']).side));
  if (!isAtoms(losses)) return distortLaw(losses, g);
  const heights = evaluate(g, losses.cumulative);
  return losses.losses.reduce(
    (total, loss, i) => total + loss * (heights[i] - (i === 0 ? 0 : heights[i - 1])),
    0,
  );
}
