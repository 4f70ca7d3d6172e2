// Maps assets to the rows of the model's matrices. Cash has no row, and duplicate assets share one.
import { meanProduct } from './matrices.js';
import type { DccAsset } from './types.js';

interface Filtered {
  residuals: Float64Array;
}

/** Two assets are duplicates if the correlation of their residuals is this close to ±1. */
const SAME = 1e-8;

/** The number of days on which every asset has a residual. An AR mean has no residuals for its first lags. */
function countDays(margins: readonly (Filtered | null)[]): number {
  return Math.min(...margins.map((margin) => margin?.residuals.length ?? Infinity));
}

/**
 * Gives each margin a row, which it shares with any earlier margin that has the same residuals.
 * A number in place of a margin is the constant return of cash.
 */
export function assignRows<Garch extends Filtered>(margins: (Garch | number)[]): DccAsset<Garch>[] {
  const days = countDays(margins.filter((margin) => typeof margin !== 'number'));
  const rows: Float64Array[] = [];
  return margins.map((garch) => {
    if (typeof garch === 'number') return { garch: null, constant: garch };
    const z = garch.residuals.subarray(-days);
    const scale = Math.sqrt(meanProduct(z, z));
    const unit = z.map((value) => value / scale);
    const row = rows.findIndex((other) => isSame(unit, other));
    if (row < 0) return { garch, row: rows.push(unit) - 1, sign: 1 };
    return { garch, row, sign: meanProduct(unit, rows[row]) > 0 ? 1 : -1 };
  });
}

function isSame(x: Float64Array, y: Float64Array): boolean {
  // A quick test on the first day rules out most pairs.
  if ((Math.abs(x[0]) - Math.abs(y[0])) ** 2 > 2 * SAME * x.length) return false;
  return Math.abs(meanProduct(x, y)) > 1 - SAME;
}

type Leader<Garch> = { garch: Garch; sign: number; index: number };

/** For each row, the first asset that has it. */
export function leadersOf<Garch extends object>(assets: readonly DccAsset<Garch>[]): Leader<Garch>[] {
  const leaders: Leader<Garch>[] = [];
  assets.forEach((asset, index) => {
    if ('row' in asset) leaders[asset.row] ??= { garch: asset.garch, sign: asset.sign, index };
  });
  return leaders;
}

/** Each row's residuals, on the days that all rows have. */
export function residualsOf(assets: readonly DccAsset<Filtered>[]): Float64Array[] {
  const days = countDays(assets.map(({ garch }) => garch));
  return leadersOf(assets).map(({ garch, sign }) => garch.residuals.slice(-days).map((z) => sign * z));
}
