import { type Notice, type ReturnUnits, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkSameLength,
  checkScale,
  invalidArgument,
  isObject,
  notice,
  quote,
  refusal,
  RETURN_UNITS,
  toSample,
} from '@tailrisk/core-stats/checks';

/** One array of simple returns per asset, on the same days. A portfolio adds simple returns, not log returns. */
export type AssetReturns = readonly ArrayLike<number>[];

/**
 * `AssetReturns`, or the result of `alignReturns` in any units. Log returns are converted, and percent stays percent.
 */
export type Assets = AssetReturns | { returns: AssetReturns; units: ReturnUnits; names?: readonly string[] };

export type Names = readonly string[] | undefined;

/** The name of asset `j`. `nameOf` is for data fields, and `labelOf` quotes it for messages. */
export const nameOf = (names: Names, j: number): string => names?.[j] ?? `returns[${j}]`;
export const labelOf = (names: Names, j: number): string =>
  names?.[j] === undefined ? nameOf(names, j) : quote(names[j]);

export function checkAssets(assets: Assets): Float64Array[] {
  const returns = isObject(assets) && 'returns' in assets ? assets.returns : assets;
  if (!(returns instanceof Array) || returns.length === 0)
    throw invalidArgument('returns', 'a list of arrays, one per asset', returns);
  // `alignReturns` also sets `units` on its `returns` array, so the units are known even if only that array is passed.
  const { units = assets === returns ? 'returns' : undefined } = assets as { units?: ReturnUnits };
  const isLog = checkChoice(units, 'units', RETURN_UNITS).includes('log');
  const factor = units === 'percent-log-returns' ? 100 : 1;
  const columns = returns.map((column: ArrayLike<number>, j) => {
    const sample = toSample(column, `returns[${j}]`, 2);
    return checkScale(
      isLog ? sample.map((value) => factor * Math.expm1(value / factor)) : sample,
      `returns[${j}]`,
    );
  });
  checkSameLength(Object.fromEntries(columns.map((column, j) => [`returns[${j}]`, column])));
  return columns;
}

export function checkPerAsset(values: ArrayLike<number>, name: string, assets: number): number[] {
  if (toSample(values, name, 0).length === assets) return Array.from(values);
  throw refusal(
    'LENGTH_MISMATCH',
    name,
    `has ${values.length} values, and there are ${assets} assets.`,
    'Give one per asset, in order.',
  );
}

export function checkFitted<Fit extends { status: string }>(fit: Fit, kind: string): Fit {
  if (fit.status !== 'failed') return fit;
  throw new RiskError('FIT_FAILED', `The ${kind} model has no maximum likelihood.`);
}

export function checkWeights(weights: ArrayLike<number> | undefined, assets: number): number[] {
  return weights === undefined
    ? new Array<number>(assets).fill(1 / assets)
    : [...checkScale(Float64Array.from(checkPerAsset(weights, 'weights', assets)), 'weights')];
}

/**
 * Weights whose sizes add up to a total in this range look like percentages.
 * Fractions add up to about 1, and amounts of money to far more.
 */
const PERCENT_TOTALS = [20, 400];

export function warnAboutWeights(weights: number[]): Notice[] {
  const gross = weights.reduce((total, weight) => total + Math.abs(weight), 0);
  if (gross < PERCENT_TOTALS[0] || gross > PERCENT_TOTALS[1]) return [];
  const message = `The weights look like percentages: their sizes add up to ${Number(gross.toPrecision(6))}, so the risk is for that multiple of the capital. Write 0.6 for 60%.`;
  return [notice('LOOKS_LIKE_PERCENT', message)];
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
