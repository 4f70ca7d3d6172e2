// Special functions that keep their relative accuracy in the tails. The kernel computes; this checks arguments.
import { RiskError } from '@tailrisk/kernel';
import { scalars } from '@tailrisk/kernel/internal';
import { checkAbove, checkNumber, checkWithin } from './validate.js';

/** The series and fractions behind these functions overflow at shapes such as 1e300 and 1e-300. */
function checkResult(value: number, lowest = 0, highest = 1 + 1e-9): number {
  if (value >= lowest - 1e-9 && value <= highest) return value;
  throw new RiskError(
    'EXTREME_SCALE',
    'The degrees of freedom, or the shapes, are too far from 1 to be worked with.',
  );
}

/** ln Γ(x) for x > 0. */
export function logGamma(x: number): number {
  return scalars().logGamma(checkAbove(x, 'x'));
}

/** ψ(x), the derivative of ln Γ, for x > 0. */
export function digamma(x: number): number {
  return scalars().digamma(checkAbove(x, 'x'));
}

/** Φ(z). For the upper tail, use `normalCdf(-z)`. */
export function normalCdf(z: number): number {
  return scalars().normalCdf(checkNumber(z, 'z'));
}

/** Φ⁻¹(p); infinite at 0 and 1. */
export function normalQuantile(p: number): number {
  return scalars().normalQuantile(checkWithin(p, 'p', 0, 1));
}

/** The CDF of the plain Student t law (not scaled to unit variance), as R's `pt`. */
export function studentCdf(t: number, degreesOfFreedom: number): number {
  return checkResult(
    scalars().studentCdf(checkNumber(t, 't'), checkAbove(degreesOfFreedom, 'degreesOfFreedom')),
  );
}

/** The inverse of `studentCdf`, as R's `qt`. */
export function studentQuantile(p: number, degreesOfFreedom: number): number {
  return checkResult(
    scalars().studentQuantile(checkWithin(p, 'p', 0, 1), checkAbove(degreesOfFreedom, 'degreesOfFreedom')),
    -Infinity,
    Infinity,
  );
}

/** P(χ² > x), as R's `pchisq(x, df, lower.tail = FALSE)`. */
export function chiSquareSurvival(x: number, degreesOfFreedom: number): number {
  return checkResult(
    scalars().incompleteGamma(
      checkAbove(degreesOfFreedom, 'degreesOfFreedom') / 2,
      checkNumber(x, 'x') / 2,
      1,
    ),
  );
}

/** The regularised incomplete beta function I_x(a, b), as R's `pbeta`. */
export function incompleteBeta(x: number, a: number, b: number): number {
  return checkResult(
    scalars().incompleteBeta(checkAbove(a, 'a'), checkAbove(b, 'b'), checkWithin(x, 'x', 0, 1), 0),
  );
}
