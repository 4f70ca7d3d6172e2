// Twins are assets whose ranks are the same, or exactly reversed.
// They have no joint density, so they share one variable of the copula.
import type { CopulaFit } from '@tailrisk/copulas';
import { correlation, findTwins, midRanks } from '@tailrisk/copulas/internal';
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { noticesIf, warn } from '@tailrisk/core-stats/checks';
import { labelOf, nameOf, type Names } from './assets.js';

export interface MarginVariable {
  index: number;
  /** Whether the margin takes 1 - u in place of the copula variable u. */
  isOpposite: boolean;
}

export interface DistinctColumns {
  /** The columns to fit: one for each set of twins, and one for every other asset. */
  columns: Float64Array[];
  names: string[] | undefined;
  /** Undefined if nothing was merged, so that each asset has its own copula variable. */
  variables: MarginVariable[] | undefined;
  notices: Notice[];
}

type Twins = ReturnType<typeof findTwins>;

/**
 * If no copula can be fitted, assets with a rank correlation above these thresholds are merged, one
 * threshold at a time.
 */
const NEARNESS = [0.99999, 0.999];

function findNearTwins(ranks: Float64Array[], nearness: number): Twins {
  const twins: Twins = [];
  for (const own of ranks) {
    const of = twins.findIndex((twin, i) => !twin && Math.abs(correlation(own, ranks[i])) > nearness);
    twins.push(of < 0 ? undefined : { of, isOpposite: correlation(own, ranks[of]) < 0 });
  }
  return twins;
}

function merge(
  columns: Float64Array[],
  names: Names,
  twins: Twins,
  describe: (list: string) => string,
): DistinctColumns {
  const kept = [...columns.keys()].filter((j) => !twins[j]);
  const merged = twins.flatMap((twin, j) =>
    twin ? `${labelOf(names, j)} ${twin.isOpposite ? 'against' : 'with'} ${labelOf(names, twin.of)}` : [],
  );
  const about = new Set(twins.flatMap((twin, j) => (twin ? [nameOf(names, j), nameOf(names, twin.of)] : [])));
  // A single asset still needs `variables`, because it uses only the first of `describeUnfitted`'s two variables.
  if (merged.length === 0 && columns.length > 1)
    return { columns, names: names && [...names], variables: undefined, notices: [] };
  return {
    columns: kept.map((j) => columns[j]),
    names: names && kept.map((j) => names[j]),
    variables: twins.map((twin, j) => ({
      index: kept.indexOf(twin?.of ?? j),
      isOpposite: twin?.isOpposite ?? false,
    })),
    notices: noticesIf([merged.length > 0, 'PERFECT_DEPENDENCE', describe(merged.join(', ')), [...about]]),
  };
}

const describeExact = (list: string): string => `Perfectly dependent assets are simulated in step: ${list}.`;
const describeNear = (list: string): string =>
  `Almost perfectly dependent assets are simulated in step: ${list}. This leaves out the small risk of a spread between them.`;

/**
 * Merges exact twins, and fits the remaining columns.
 * Near twins, which differ only by rounding, are merged only if the fit fails otherwise.
 */
export function fitDistinct<Result>(
  columns: Float64Array[],
  names: Names,
  fit: (distinct: DistinctColumns) => Result,
): Result {
  const ranks = columns.map(midRanks);
  let distinct = merge(columns, names, findTwins(ranks), describeExact);
  const untried = [...NEARNESS];
  for (;;) {
    try {
      return fit(distinct);
    } catch (error) {
      if (!(error instanceof RiskError && error.code === 'PERFECT_DEPENDENCE')) throw error;
      const count = distinct.columns.length;
      while (distinct.columns.length >= count) {
        const nearness = untried.shift();
        if (nearness === undefined) throw error;
        distinct = merge(columns, names, findNearTwins(ranks, nearness), describeNear);
      }
    }
  }
}

/**
 * A placeholder copula for a single variable, where there is nothing to fit.
 * A copula needs two variables, so this one has a second that no margin uses.
 */
export function describeUnfitted(observations: number): CopulaFit {
  return {
    family: 'gaussian',
    dimension: 2,
    rotation: 0,
    params: { rho: 0 },
    standardErrors: { rho: null },
    logLikelihood: 0,
    aic: 0,
    bic: 0,
    observations,
    status: 'converged',
    ...warn([]),
  };
}
