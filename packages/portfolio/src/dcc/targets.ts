import { withDependence } from '@tailrisk/kernel/internal';
import { meanProducts, symmetric } from './matrices.js';
import { isDefinite, openRecursion, type Targets } from './recursion.js';

const BISECTIONS = 30;
/** Q̄ is nearly singular unless it stays positive definite without this share of its diagonal. */
const LEAST_EIGENVALUE = 1e-9;

/**
 * Q̄ and, if asked, N̄. With fewer than two days an asset, or assets that the others span, Q̄'s correlations
 * are shrunk toward 0 by the share `shrinkage`.
 */
export function estimateTargets(
  residuals: Float64Array[],
  asymmetric: boolean,
): Targets & { shrinkage: number } {
  const [size, days] = [residuals.length, residuals[0].length];
  const sample = meanProducts(residuals);
  const diagonal = symmetric(size, (i, j) => (i === j ? sample[i][i] : 0));
  const isSound =
    days >= 2 * size &&
    isDefinite({ target: sample, fallTarget: diagonal, params: { a: 0, b: 0, g: LEAST_EIGENVALUE } });
  const shrinkage = isSound ? 0 : size / (size + days);
  return {
    target: symmetric(size, (i, j) => (i === j ? 1 : 1 - shrinkage) * sample[i][j]),
    ...(asymmetric && {
      fallTarget: meanProducts(residuals.map((z) => z.map((value) => Math.min(value, 0)))),
    }),
    shrinkage,
  };
}

/** δ, the largest eigenvalue of Q̄⁻¹·N̄, never too low: a + b + δ·g < 1 keeps Q positive definite. 0 without N̄. */
export function weighFalls(targets: Targets): number {
  if (!targets.fallTarget) return 0;
  return withDependence((scope) => {
    const select = openRecursion(scope, targets);
    // δ·Q̄ - N̄ is positive definite above δ. The bisection is on δ/(1 + δ), which is below 1.
    let [low, high] = [0, 1];
    for (let i = 0; i < BISECTIONS || (high === 1 && i < 50); i++) {
      const share = (low + high) / 2;
      if (scope.call.dccIsDefinite(select({ a: 1 - share, b: 0, g: 1 - share }))) high = share;
      else low = share;
    }
    return high / (1 - high);
  });
}
