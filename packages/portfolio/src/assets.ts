import { RiskError } from '@tailrisk/core-stats';
import { checkSameLength, invalidArgument, toSample } from '@tailrisk/core-stats/internal';

/** One array of simple returns per asset, on the same days. A portfolio adds simple returns, not log returns. */
export type AssetReturns = readonly ArrayLike<number>[];

export function checkAssets(returns: AssetReturns): Float64Array[] {
  if (!(returns instanceof Array) || returns.length === 0)
    throw invalidArgument('returns', 'a list of arrays, one per asset', returns);
  const columns = returns.map((column, j) => toSample(column, `returns[${j}]`, 2));
  checkSameLength(Object.fromEntries(columns.map((column, j) => [`returns[${j}]`, column])));
  return columns;
}

export function checkPerAsset(values: ArrayLike<number>, name: string, assets: number): number[] {
  if (toSample(values, name, 0).length === assets) return Array.from(values);
  throw new RiskError(
    'LENGTH_MISMATCH',
    `${name} has ${values.length} values, and there are ${assets} assets. Give one per asset, in order.`,
  );
}

export function checkWeights(weights: ArrayLike<number> | undefined, assets: number): number[] {
  return weights === undefined
    ? new Array<number>(assets).fill(1 / assets)
    : checkPerAsset(weights, 'weights', assets);
}

/** The portfolio's return in each scenario. */
export function combine(columns: Float64Array[], weights: number[]): Float64Array {
  const totals = new Float64Array(columns[0].length);
  columns.forEach((column, j) => {
    const weight = weights[j];
    for (let s = 0; s < totals.length; s++) totals[s] += weight * column[s];
  });
  return totals;
}
