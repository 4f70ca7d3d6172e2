import { RiskError } from '@tailrisk/core-stats';
import { checkFinite } from '@tailrisk/core-stats/internal';
import { checkPerAsset } from './assets.js';

export interface BoundOptions {
  /** For all assets, or one per asset. Default 0; a negative one allows short positions. */
  minWeight?: number | ArrayLike<number>;
  /** By default, only what the other assets' minimums leave. */
  maxWeight?: number | ArrayLike<number>;
}

export interface Bounds {
  lower: number[];
  upper: number[];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function checkBounds({ minWeight = 0, maxWeight }: BoundOptions, assets: number): Bounds {
  const spread = (value: number | ArrayLike<number>, name: string): number[] =>
    typeof value === 'number'
      ? new Array<number>(assets).fill(checkFinite(value, name))
      : checkPerAsset(value, name, assets);
  const lower = spread(minWeight, 'minWeight');
  const spare = Math.max(0, 1 - sum(lower));
  const upper =
    maxWeight === undefined ? lower.map((floor) => floor + spare) : spread(maxWeight, 'maxWeight');
  const crossed = lower.findIndex((floor, j) => floor > upper[j]);
  if (crossed >= 0)
    throw new RiskError(
      'INFEASIBLE',
      `Asset ${crossed} has a minimum weight of ${lower[crossed]}, above its maximum of ${upper[crossed]}.`,
    );
  if (sum(lower) <= 1 + 1e-12 && sum(upper) >= 1 - 1e-12) return { lower, upper };
  const [least, most] = [lower, upper].map((limits) => Number(sum(limits).toPrecision(10)));
  throw new RiskError(
    'INFEASIBLE',
    `The weights must add up to 1, and their bounds allow only totals from ${least} to ${most}.`,
    { remedy: { advice: 'Widen them with', settings: [{ option: 'minWeight' }, { option: 'maxWeight' }] } },
  );
}

/** The lowest and highest mean return within the bounds: what is left after the minimums goes to the worst or best assets. */
export function reachableReturns(means: number[], { lower, upper }: Bounds): [number, number] {
  const fill = (direction: 1 | -1): number => {
    let spare = 1 - sum(lower);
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
