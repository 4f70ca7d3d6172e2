import { checkSameLength, toVaryingSample } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { withDependence } from '@tailrisk/kernel/internal';
import { copyColumns, strideOf } from './columns.js';

/** The indices in ascending order of value. */
export function orderOf(values: Float64Array): number[] {
  return [...values.keys()].sort((i, j) => values[i] - values[j]);
}

/** Ranks from 1, with tied values sharing the mean of their ranks, and the number of distinct values. */
export function rank(values: Float64Array): { ranks: Float64Array; distinct: number } {
  return withDependence((scope) => {
    const address = scope.copyIn(values);
    const distinct = scope.call.takeMidRanks(address, values.length);
    return { ranks: scope.copyOut(address, values.length), distinct };
  });
}

export const midRanks = (values: Float64Array): Float64Array => rank(values).ranks;

export function correlation(x: Float64Array, y: Float64Array): number {
  const [meanX, meanY] = [meanOf(x), meanOf(y)];
  let [xx, xy, yy] = [0, 0, 0];
  for (let t = 0; t < x.length; t++) {
    const a = x[t] - meanX;
    const b = y[t] - meanY;
    xx += a * a;
    xy += a * b;
    yy += b * b;
  }
  return xy / Math.sqrt(xx * yy);
}

/** Kendall's tau as a Gaussian copula would relate it to the uniforms' correlation: a cheap starting value. */
export function roughTau(u: Float64Array, v: Float64Array): number {
  return (
    (2 / Math.PI) * Math.asin(Math.max(-1, Math.min(1, 2 * Math.sin((Math.PI / 6) * correlation(u, v)))))
  );
}

/** Kendall's tau-b of every two checked columns, in the order (1, 0), (2, 0), (2, 1) and so on. */
export function kendallTaus(columns: Float64Array[]): Float64Array {
  const [dimension, n] = [columns.length, columns[0].length];
  const count = (dimension * (dimension - 1)) / 2;
  return withDependence((scope) => {
    const out = scope.reserve(count);
    scope.call.kendallTaus(copyColumns(scope, columns, 0), dimension, n, strideOf(n), out);
    return scope.copyOut(out, count);
  });
}

/** Kendall's tau-b, which allows for ties, as `scipy.stats.kendalltau`, in O(n log n). */
export function kendallTau(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const [a, b] = [toVaryingSample(x, 'x'), toVaryingSample(y, 'y')];
  checkSameLength({ x: a, y: b });
  return kendallTaus([a, b])[0];
}
