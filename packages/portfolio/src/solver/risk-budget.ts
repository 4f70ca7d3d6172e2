import { RiskError } from '@tailrisk/core-stats';
import { dot } from '@tailrisk/core-stats/internal';
import { combine } from '../assets.js';

/** The width of the smoothing, in units of the portfolio's ES, at each stage. */
const WIDTHS = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
const MAX_STEPS = 300;

/** Solves A·x = b by Cholesky's method, from the lower triangle of A, which it overwrites. */
function solvePositiveDefinite(rows: Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  rows.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const rest = row[j] - dot(row.subarray(0, j), rows[j]);
      row[j] = j < i ? rest / rows[j][j] : Math.sqrt(rest);
    }
    x[i] = (x[i] - dot(row.subarray(0, i), x)) / row[i];
  });
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= rows[i][i];
    for (let j = 0; j < i; j++) x[j] -= rows[i][j] * x[i];
  }
  return x;
}

/** The u that minimises u - width·log(u) - width·log(u - excess): a smooth stand-in for max(excess, 0). */
function smoothPositive(excess: number, width: number): number {
  const root = Math.sqrt(width * width + (excess * excess) / 4);
  return width + (excess > 0 ? root + excess / 2 : (width * width) / (root - excess / 2));
}

/**
 * Finds the amounts y that minimise ES(y) - Σ log(y)/n. At that minimum each contribution y·∂ES/∂y is 1/n. ES is the
 * minimum over ζ of ζ + Σ(loss - ζ)⁺/((1 - level)·S), for S scenarios. A barrier smooths its corners, and Newton's
 * method follows the minimum while the barrier is narrowed. The columns must be of about unit size, and every
 * long-only mix must have an ES above 0.
 */
export function solveRiskBudget(columns: Float64Array[], level: number): number[] {
  const [assets, tailCount] = [columns.length, (1 - level) * columns[0].length];
  // With ζ as the last variable, loss - ζ is minus the sum of each variable times its column.
  const all = [...columns, columns[0].map(() => 1)];
  let point = all.map((_, j) => (j < assets ? 0.5 / assets : 0.5));

  /** The gradient, and each scenario's part in the Hessian. */
  const differentiate = (at: number[], width: number): { gradient: Float64Array; bends: Float64Array } => {
    const shares = combine(all, at);
    const bends = shares.map((total, s) => {
      const [above, below] = [smoothPositive(-total, width), smoothPositive(total, width)];
      shares[s] = width / below / tailCount;
      return width / (above * above + below * below) / tailCount;
    });
    const gradient = Float64Array.from(
      all,
      (column, j) => (j < assets ? -1 / (assets * at[j]) : 1) - dot(column, shares),
    );
    return { gradient, bends };
  };

  /** Takes a Newton step, and returns the square of its decrement. */
  const improve = (width: number): number => {
    const { gradient, bends } = differentiate(point, width);
    const hessian = all.map((column, i) => {
      const bent = column.map((value, s) => value * bends[s]);
      const row = new Float64Array(i + 1).map((_, j) => dot(bent, all[j]));
      row[i] += 1e-14 * row[i] + (i < assets ? 1 / (assets * point[i] ** 2) : 0);
      return row;
    });
    const step = solvePositiveDefinite(hessian, gradient);
    const decrement = dot(step, gradient);
    // Backtrack until the slope along the step still points downhill. The function is convex, so it has then fallen.
    // Slopes are compared because differences of values lose too many digits.
    for (let length = 1; length > 1e-12; length *= 0.7) {
      const next = point.map((value, j) => value - length * step[j]);
      if (next.some((value, j) => j < assets && !(value > 0))) continue;
      const isClose = decrement * tailCount < 0.01 * width;
      if (!isClose && !(dot(differentiate(next, width).gradient, step) >= 0)) continue;
      point = next;
      break;
    }
    return decrement;
  };

  for (const width of WIDTHS) {
    for (let steps = 0; !(improve(width) * tailCount < 0.01 * width); steps++) {
      if (steps === MAX_STEPS)
        throw new RiskError(
          'FIT_FAILED',
          'The search for equal contributions did not settle. Look for assets that almost cancel.',
        );
    }
  }
  return point.slice(0, assets);
}
