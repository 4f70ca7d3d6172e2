import { kernelDensity, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkOptions,
  checkSameLength,
  invalidArgument,
  quote,
  toSample,
  toVaryingSample,
} from '@tailrisk/core-stats/internal';
import { MAX_DIMENSION } from './model.js';
import { correlation, midRanks } from './ranks.js';

/** One array per variable, all of one length. */
export type Columns = readonly ArrayLike<number>[];

export interface MarginOptions {
  /** `ranks` (the default): mid-ranks over n + 1. `kernel`: the CDF of a kernel density with Silverman's bandwidth. */
  margins?: 'ranks' | 'kernel';
  /** What to call the columns in messages. */
  names?: readonly string[];
}

const labelOf = (names: readonly string[] | undefined, j: number): string =>
  names?.[j] === undefined ? `columns[${j}]` : quote(names[j]);

export function checkColumns(columns: Columns, names?: readonly string[], minLength = 2): Float64Array[] {
  if (!(columns instanceof Array) || columns.length < 2 || columns.length > MAX_DIMENSION) {
    throw invalidArgument('columns', `a list of 2 to ${MAX_DIMENSION} arrays, one per variable`, columns);
  }
  const checked = columns.map((column, j) => toVaryingSample(column, labelOf(names, j), minLength));
  checkSameLength(Object.fromEntries(checked.map((column, j) => [`columns[${j}]`, column])));
  return checked;
}

/** No copula has a density for variables that move in step. */
export function refusePerfectDependence(columns: Float64Array[], names?: readonly string[]): void {
  const ranks = columns.map(midRanks);
  ranks.forEach((own, j) => {
    const isTwin = (other: Float64Array): boolean =>
      own.every((rank, t) => rank === other[t]) || own.every((rank, t) => rank + other[t] === own.length + 1);
    const twin = ranks.slice(0, j).findIndex(isTwin);
    if (twin < 0) return;
    const kind = correlation(own, ranks[twin]) > 0 ? 'identical' : 'exactly opposite';
    throw new RiskError(
      'PERFECT_DEPENDENCE',
      `${labelOf(names, twin)} and ${labelOf(names, j)} have ${kind} ranks: they are perfectly dependent. Remove one.`,
    );
  });
}

/** Each column moved to the interval (0, 1) by an estimate of its own CDF. */
export function pseudoObservations(columns: Columns, options: MarginOptions = {}): Float64Array[] {
  const margins = checkChoice(checkOptions(options, ['margins', 'names']).margins ?? 'ranks', 'margins', [
    'ranks',
    'kernel',
  ]);
  return checkColumns(columns, options.names).map((column) =>
    margins === 'kernel'
      ? kernelDensity(column).cdfs(column)
      : midRanks(column).map((rank) => rank / (column.length + 1)),
  );
}

/** Deheuvels's empirical copula: the share of rows whose mid-ranks over n are all at most u. */
export function empiricalCopula(columns: Columns): (u: ArrayLike<number>) => number {
  const ranks = checkColumns(columns).map(midRanks);
  const n = ranks[0].length;
  return (u) => {
    const limits = toSample(u, 'u').map((value) => value * n + 1e-9);
    checkSameLength({ columns: ranks, u: limits });
    return (
      ranks[0].reduce(
        (count, _, t) => count + Number(ranks.every((column, j) => column[t] <= limits[j])),
        0,
      ) / n
    );
  };
}
