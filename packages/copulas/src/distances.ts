// The distances between a copula and the empirical one, on a grid of ranks.
import { checkInteger } from '@tailrisk/core-stats/checks';
import type { Formulas } from './families/family.js';
import { formulasOf, pairFormulas } from './model.js';
import type { CopulaModel } from './types.js';

/** With Ĉ the empirical copula and C the model's, on the grid t/n. Smaller is better. */
export interface CopulaDistances {
  /** max |Ĉ - C|/√(C(1 - C)); in more than two dimensions, the largest over the pairs. */
  andersonDarling: number;
  /** Σ (Ĉ - C)²/(C(1 - C)); in more than two dimensions, the mean over the pairs. */
  integratedAndersonDarling: number;
}

/** The number of pairs among 50 variables. With more variables, this many pairs are taken, evenly spread. */
const MAX_PAIRS = 1225;
/**
 * The number of correlations between which a model's grids are interpolated, when there are more than twice as many
 * pairs. It must be a multiple of 4, for `combine`.
 */
const NODES = 24;

export const checkGridSize = (size: number): number => checkInteger(size, 'gridSize', 2, 5000);

function listPairs(dimension: number): [number, number][] {
  const all = Array.from({ length: dimension }, (_, j) =>
    Array.from({ length: j }, (_each, i): [number, number] => [i, j]),
  ).flat();
  const count = Math.min(all.length, MAX_PAIRS);
  return Array.from({ length: count }, (_, k) => all[Math.floor((k * all.length) / count)]);
}

/** Counts the rows at or below each point of the grid. `a` and `b` hold each row's cell along the two axes. */
function countInGrid(a: Int32Array, b: Int32Array, size: number, counts: Int32Array): void {
  counts.fill(0);
  for (let t = 0; t < a.length; t++) if (a[t] < size && b[t] < size) counts[a[t] * size + b[t]]++;
  for (let i = 0; i < size; i++) {
    for (let j = 0, inRow = 0; j < size; j++)
      counts[i * size + j] = (inRow += counts[i * size + j]) + (i > 0 ? counts[(i - 1) * size + j] : 0);
  }
}

/** The largest and the sum of (Ĉ - C)²/(C(1 - C)) over a grid. */
function compareGrids(
  counts: Int32Array,
  n: number,
  expected: Float64Array,
): { largest: number; total: number } {
  let largest = 0;
  let total = 0;
  for (let k = 0; k < counts.length; k++) {
    const c = expected[k] < 1e-16 ? 1e-16 : expected[k];
    const gap = counts[k] / n - c;
    const term = (gap * gap) / (c * (1 - c));
    if (term > largest) largest = term;
    total += term;
  }
  return { largest: Number.isNaN(total) ? NaN : largest, total };
}

/** Σ shares[k]·grids[k], four grids at a time. */
function combine(grids: Float64Array[], shares: number[], out: Float64Array): Float64Array {
  out.fill(0);
  for (let k = 0; k < grids.length; k += 4) {
    const [a, b, c, d] = grids.slice(k);
    const [ofA, ofB, ofC, ofD] = shares.slice(k);
    for (let cell = 0; cell < out.length; cell++)
      out[cell] += ofA * a[cell] + ofB * b[cell] + (ofC * c[cell] + ofD * d[cell]);
  }
  return out;
}

function modelGrid(law: Formulas, points: Float64Array, isSymmetric: boolean): Float64Array {
  if (law.cdfGrid) return law.cdfGrid(points);
  const size = points.length;
  const [grid, point] = [new Float64Array(size * size), new Float64Array(2)];
  for (let i = 0; i < size; i++) {
    point[0] = points[i];
    for (let j = 0; j < size; j++) {
      point[1] = points[j];
      grid[i * size + j] = isSymmetric && j < i ? grid[j * size + i] : law.cdf(point);
    }
  }
  return grid;
}

/**
 * Returns a function that gives the model's CDF grid for a pair of variables. The grid is smooth in asin(rho), so
 * with many pairs it is interpolated by the barycentric formula on Chebyshev nodes. Each call may overwrite the grid
 * of the call before.
 */
function gridsOf(
  model: Required<CopulaModel>,
  pairs: [number, number][],
  points: Float64Array,
): (i: number, j: number) => Float64Array {
  const { rho } = model.params;
  const gridOf = (law: Formulas): Float64Array => modelGrid(law, points, model.rotation % 180 === 0);
  if (!Array.isArray(rho)) {
    const shared = gridOf(pairFormulas(model, 0, 1));
    return () => shared;
  }
  const angles = pairs.map(([i, j]) => Math.asin(rho[i][j]));
  const [low, high] = [Math.min(...angles), Math.max(...angles)];
  if (pairs.length <= 2 * NODES || high - low < 1e-6) return (i, j) => gridOf(pairFormulas(model, i, j));
  const nodes = Array.from(
    { length: NODES },
    (_, k) => (low + high + (high - low) * Math.cos((Math.PI * k) / (NODES - 1))) / 2,
  );
  const grids = nodes.map((angle) =>
    gridOf(formulasOf({ ...model, dimension: 2, params: { ...model.params, rho: Math.sin(angle) } })),
  );
  const grid = new Float64Array(points.length ** 2);
  return (i, j) => {
    const angle = Math.asin(rho[i][j]);
    const weights = nodes.map(
      (node, k) => ((-1) ** k * (k % (NODES - 1) === 0 ? 0.5 : 1)) / (angle - node || 1e-100),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    return combine(
      grids,
      weights.map((weight) => weight / total),
      grid,
    );
  };
}

/** One entry per model. */
export function measureDistances(
  ranks: Float64Array[],
  models: Required<CopulaModel>[],
  gridSize?: number,
): CopulaDistances[] {
  const n = ranks[0].length;
  const pairs = listPairs(ranks.length);
  const stride = Math.ceil((n - 1) / checkGridSize(gridSize ?? Math.ceil(1000 / Math.sqrt(pairs.length))));
  const size = Math.floor((n - 1) / stride);
  const points = new Float64Array(size).map((_, i) => ((i + 1) * stride) / n);
  const measured = models.map((model) => ({ gridFor: gridsOf(model, pairs, points), largest: 0, total: 0 }));
  const cells = ranks.map((column) => new Int32Array(n).map((_, t) => Math.ceil(column[t] / stride) - 1));
  const counts = new Int32Array(size * size);
  for (const [i, j] of pairs) {
    countInGrid(cells[i], cells[j], size, counts);
    for (const each of measured) {
      const { largest, total } = compareGrids(counts, n, each.gridFor(i, j));
      each.largest = Math.max(each.largest, largest);
      each.total += total;
    }
  }
  return measured.map(({ largest, total }) => ({
    andersonDarling: Math.sqrt(largest),
    integratedAndersonDarling: (total * stride * stride) / pairs.length,
  }));
}
