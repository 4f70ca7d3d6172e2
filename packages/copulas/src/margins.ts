import { kernelDensity, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkOptions,
  checkSameLength,
  invalidArgument,
  quote,
  toSample,
  toVaryingSample,
} from '@tailrisk/core-stats/checks';
import { MAX_DIMENSION } from './model.js';
import { midRanks, rank } from './ranks.js';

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

/** Marks a column whose ranks equal those of the earlier column `of`, or are their exact reverse. */
export interface Twin {
  of: number;
  isOpposite: boolean;
}

export function findTwins(ranks: Float64Array[]): (Twin | undefined)[] {
  return ranks.map((own, j) => {
    for (let of = 0; of < j; of++) {
      const other = ranks[of];
      if (own.every((place, t) => place === other[t])) return { of, isOpposite: false };
      if (own.every((place, t) => place + other[t] === own.length + 1)) return { of, isOpposite: true };
    }
    return undefined;
  });
}

const checkMargins = (margins: MarginOptions['margins'] = 'ranks'): 'ranks' | 'kernel' =>
  checkChoice(margins, 'margins', ['ranks', 'kernel']);

export function overCount(ranks: Float64Array): Float64Array {
  const uniforms = new Float64Array(ranks.length);
  for (let t = 0; t < ranks.length; t++) uniforms[t] = ranks[t] / (ranks.length + 1);
  return uniforms;
}

/** Each column moved to the interval (0, 1) by an estimate of its own CDF. */
export function pseudoObservations(columns: Columns, options: MarginOptions = {}): Float64Array[] {
  const margins = checkMargins(checkOptions(options, ['margins', 'names']).margins);
  return checkColumns(columns, options.names).map((column) =>
    margins === 'kernel' ? kernelDensity(column).cdfs(column) : overCount(midRanks(column)),
  );
}

/** Checked data, ready for any number of fits. */
export interface Observations {
  ranks: Float64Array[];
  uniforms: Float64Array[];
  hasManyTies: boolean;
}

const MIN_ROWS = 10;
const MIN_SHARE_DISTINCT = 0.85;

/**
 * Checks the columns and turns them into uniforms.
 * Perfectly dependent columns are refused, because no copula density exists for them.
 */
export function observe(columns: Columns, { margins, names }: MarginOptions): Observations {
  const isKernel = checkMargins(margins) === 'kernel';
  const checked = checkColumns(columns, names, MIN_ROWS);
  const ranked = checked.map(rank);
  const ranks = ranked.map((each) => each.ranks);
  findTwins(ranks).forEach((twin, j) => {
    if (!twin) return;
    throw new RiskError(
      'PERFECT_DEPENDENCE',
      `${labelOf(names, twin.of)} and ${labelOf(names, j)} have ${twin.isOpposite ? 'exactly opposite' : 'identical'} ranks: they are perfectly dependent. Remove one.`,
    );
  });
  return {
    ranks,
    uniforms: isKernel ? checked.map((column) => kernelDensity(column).cdfs(column)) : ranks.map(overCount),
    hasManyTies: ranked.some(({ distinct }) => distinct < MIN_SHARE_DISTINCT * checked[0].length),
  };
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
