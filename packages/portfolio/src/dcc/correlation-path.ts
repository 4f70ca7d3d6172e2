import {
  checkInteger,
  checkOptions,
  invalidArgument,
  isArrayLike,
  toSample,
} from '@tailrisk/core-stats/checks';
import { checkModel } from './check.js';
import type { Matrix } from './matrices.js';
import { runRecursion } from './recursion.js';
import { residualsOf } from './rows.js';
import type { DccFilterResult } from './types.js';

/**
 * The correlation of two assets on each day of a fit or filter, as forecast the evening before. For
 * more than two assets, it is the average over all pairs. By default all assets except cash are
 * used. The last element is for the last return.
 * @example correlationPath(fit, { assets: [0, 2] });
 */
export function correlationPath(
  result: DccFilterResult,
  options: { assets?: readonly number[] } = {},
): Float64Array {
  const { params, target, fallTarget } = checkModel(result);
  const assets = result.assets.map((asset, j) =>
    asset.garch
      ? { ...asset, garch: { residuals: toSample(asset.garch.residuals, `assets[${j}].garch.residuals`) } }
      : asset,
  );
  const { assets: chosen = [...assets.keys()].filter((j) => assets[j].garch) } = checkOptions(options, [
    'assets',
  ]);
  if (!isArrayLike(chosen) || new Set(Array.from(chosen)).size !== chosen.length || chosen.length < 2)
    throw invalidArgument('assets', 'the positions of two or more different assets, such as [0, 1]', chosen);

  // For m assets that move, the correlations of all pairs add up to (w'·R·w - m)/2.
  // Here w[row] is the sum of the signs of the assets that share that row.
  const weights = new Map<number, number>();
  let moving = 0;
  Array.from(chosen).forEach((j, i) => {
    const asset = assets[checkInteger(j, `assets[${i}]`, 0, assets.length - 1)];
    if (!asset.garch) return;
    weights.set(asset.row, (weights.get(asset.row) ?? 0) + asset.sign);
    moving++;
  });
  const residuals = residualsOf(assets);
  if (moving === 0) return new Float64Array(residuals[0].length);
  const rows = [...weights.keys()];
  const cut = (matrix: Matrix): Matrix => rows.map((i) => rows.map((j) => matrix[i][j]));
  const part = { params, target: cut(target), fallTarget: fallTarget && cut(fallTarget) };
  const { sums } = runRecursion(
    part,
    part.target,
    rows.map((row) => residuals[row]),
    [...weights.values()],
  );
  const withinRows = [...weights.values()].reduce((total, weight) => total + weight ** 2, -moving);
  return sums.map((sum) => (2 * sum + withinRows) / (chosen.length * (chosen.length - 1)));
}
