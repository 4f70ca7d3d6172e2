import { checkFinite } from '@tailrisk/core-stats/checks';
import { checkPerAsset } from './assets.js';

export interface BoundOptions {
  /**
   * One for all assets, or one per asset. Default 0, or no floor with `maxGross`. A negative floor
   * allows short positions.
   */
  minWeight?: number | ArrayLike<number>;
  /** One for all assets, or one per asset. By default a weight is limited only by the other assets' minimums. */
  maxWeight?: number | ArrayLike<number>;
}

export interface Bounds {
  lower: number[];
  upper: number[];
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Gives one value per asset, from either a single value for all or a list. */
export function spread(value: number | ArrayLike<number>, name: string, assets: number): number[] {
  return typeof value === 'number'
    ? new Array<number>(assets).fill(checkFinite(value, name))
    : checkPerAsset(value, name, assets);
}

/** Each weight's lower and upper bound, for weights that add up to `net`. Without `minWeight` there is no floor. */
export function checkBounds({ minWeight, maxWeight }: BoundOptions, assets: number, net: number): Bounds {
  const lower =
    minWeight === undefined
      ? new Array<number>(assets).fill(-Infinity)
      : spread(minWeight, 'minWeight', assets);
  if (maxWeight !== undefined) return { lower, upper: spread(maxWeight, 'maxWeight', assets) };
  const spare = Math.max(0, net - sum(lower));
  return { lower, upper: lower.map((floor) => (minWeight === undefined ? Infinity : floor + spare)) };
}

export function canAddUpTo(net: number, { lower, upper }: Bounds): boolean {
  return (
    lower.every((floor, j) => floor <= upper[j]) && sum(lower) <= net + 1e-12 && sum(upper) >= net - 1e-12
  );
}

/**
 * The lowest and highest mean return within the bounds.
 * After the minimum weights, the rest of the capital goes to the worst or to the best assets.
 */
export function reachableReturns(means: number[], { lower, upper }: Bounds, net: number): [number, number] {
  const fill = (direction: 1 | -1): number => {
    let spare = net - sum(lower);
    let total = sum(lower.map((floor, j) => floor * means[j]));
    for (const j of [...means.keys()].sort((a, b) => direction * (means[b] - means[a]))) {
      const extra = Math.min(spare, upper[j] - lower[j]);
      total += extra * means[j];
      spare -= extra;
    }
    return total;
  };
  return [fill(-1), fill(1)];
}
