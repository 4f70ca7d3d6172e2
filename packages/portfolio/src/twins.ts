// Assets whose ranks are the same, or the reverse, have no joint density. They share one variable of the copula.
import type { CopulaFit } from '@tailrisk/copulas';
import { findTwins, midRanks } from '@tailrisk/copulas/internal';
import { quote } from '@tailrisk/core-stats/internal';

export interface MarginVariable {
  index: number;
  /** Whether the margin takes 1 - u. */
  isOpposite: boolean;
}

export interface DistinctColumns {
  /** The first of each set of twins. */
  columns: Float64Array[];
  names: string[] | undefined;
  /** Undefined if there are no twins. */
  variables: MarginVariable[] | undefined;
  warnings: string[];
}

export function mergeTwins(columns: Float64Array[], names: readonly string[] | undefined): DistinctColumns {
  const twins = findTwins(columns.map(midRanks));
  const kept = [...columns.keys()].filter((j) => !twins[j]);
  const label = (j: number): string => (names?.[j] === undefined ? `returns[${j}]` : quote(names[j]));
  const merged = twins.flatMap((twin, j) =>
    twin ? `${label(j)} ${twin.isOpposite ? 'against' : 'with'} ${label(twin.of)}` : [],
  );
  if (merged.length === 0) return { columns, names: names && [...names], variables: undefined, warnings: [] };
  return {
    columns: kept.map((j) => columns[j]),
    names: names && kept.map((j) => names[j]),
    variables: twins.map((twin, j) => ({
      index: kept.indexOf(twin?.of ?? j),
      isOpposite: twin?.isOpposite ?? false,
    })),
    warnings: [`Perfectly dependent assets are simulated in step: ${merged.join(', ')}.`],
  };
}

/** With one variable there is nothing to fit. A copula needs two, so this has a second, which no margin uses. */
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
    warnings: [],
  };
}
