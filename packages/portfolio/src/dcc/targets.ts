import { withDependence } from '@tailrisk/kernel/internal';
import { meanProducts, symmetric } from './matrices.js';
import { isDefinite, openRecursion, type Targets } from './recursion.js';

const BISECTIONS = 30;
/** Q̄ counts as nearly singular unless it stays positive definite after this share of its diagonal is subtracted. */
const LEAST_EIGENVALUE = 1e-9;

/**
 * Estimates Q̄, and N̄ for the asymmetric form. If there are fewer than two days per asset, or an asset is a linear
 * combination of others, Q̄'s correlations are shrunk toward 0 by the share `shrinkage`.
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

/** δ, the largest eigenvalue of Q̄⁻¹·N̄, rounded up so that a + b + δ·g < 1 keeps Q positive definite. 0 without N̄. */
export function weighFalls(targets: Targets): number {
  if (!targets.fallTarget) return 0;
  return withDependence((scope) => {
    const select = openRecursion(scope, targets);
    // x·Q̄ - N̄ is positive definite exactly when x > δ. The bisection is on x/(1 + x), which lies between 0 and 1.
    let [low, high] = [0, 1];
    for (let i = 0; i < BISECTIONS || (high === 1 && i < 50); i++) {
      const share = (low + high) / 2;
      if (scope.call.dccIsDefinite(select({ a: 1 - share, b: 0, g: 1 - share }))) high = share;
      else low = share;
    }
    return high / (1 - high);
  });
}
