import { bySetting, checkChoice, refusal } from '@tailrisk/core-stats/checks';
import { withDependence } from '@tailrisk/kernel/internal';
import { meanProduct } from './matrices.js';
import { copyRows, openRecursion, type Targets } from './recursion.js';
import type { DccFilterResult, DccParams } from './types.js';

export type LikelihoodKind = DccFilterResult['likelihood'];

/** Beyond this many assets the full likelihood is slow, and its estimate of `a` is biased toward 0. */
const FULL_BY_DEFAULT = 10;
const FULL_AT_MOST = 100;
const ENOUGH_PAIRS = 100;

export function chooseLikelihood(asked: LikelihoodKind | undefined, size: number): LikelihoodKind {
  const kind = checkChoice(asked ?? (size > FULL_BY_DEFAULT ? 'composite' : 'full'), 'likelihood', [
    'full',
    'composite',
  ]);
  if (kind === 'full' && size > FULL_AT_MOST)
    throw refusal(
      'INTRACTABLE',
      'likelihood',
      `can be full for at most ${FULL_AT_MOST} assets, and there are ${size}.`,
      bySetting('Use', 'likelihood', 'composite'),
    );
  return size > 2 ? kind : 'full';
}

/**
 * The pairs of the composite likelihood.
 * The assets form a ring, and each is paired with the next few, so that every asset is in equally many pairs.
 */
function choosePairs(size: number): [number, number][] {
  const reach = Math.min(Math.floor((size - 1) / 2), Math.ceil(ENOUGH_PAIRS / size));
  return Array.from({ length: size * reach }, (_, k) => [k % size, (k + 1 + Math.floor(k / size)) % size]);
}

/** The log-density of the residuals. It is -Infinity if the correlation matrix is singular on any day. */
export interface Likelihood {
  daily: (params: DccParams) => Float64Array;
  total: (params: DccParams) => number;
}

/** Runs a job on the likelihood of these residuals, which stay in the kernel until it ends. */
export function withLikelihood<Result>(
  residuals: Float64Array[],
  targets: Targets,
  kind: LikelihoodKind,
  job: (likelihood: Likelihood) => Result,
): Result {
  const [size, days] = [residuals.length, residuals[0].length];
  const pairs = kind === 'composite' ? choosePairs(size) : null;
  const weight = pairs ? size / (2 * pairs.length) : 1;
  return withDependence((scope) => {
    const select = openRecursion(scope, targets);
    const [z, scratch, out] = [
      copyRows(scope, residuals),
      scope.reserve((size + 4) * (days + 4) + size * size),
      scope.reserve(days),
    ];
    const places = scope.copyIn(pairs?.flat() ?? []);
    const evaluate = (params: DccParams): Float64Array => {
      const given = [select(params), z, days, scratch, out] as const;
      scope.view(out, days).fill(0);
      const isRegular = pairs
        ? scope.call.dccAddPairs(...given, places, pairs.length)
        : scope.call.dccAddJoint(...given);
      return isRegular ? scope.view(out, days) : scope.view(out, days).fill(-Infinity);
    };
    return job({
      daily: (params) => evaluate(params).map((value) => weight * value),
      total: (params) => weight * sumClosely(evaluate(params)),
    });
  });
}

/** Kahan summation. Derivatives are taken by differences of this sum, so its rounding error must be small. */
function sumClosely(values: Float64Array): number {
  let [total, lost] = [0, 0];
  for (let t = 0; t < values.length; t++) {
    const term = values[t] - lost;
    const next = total + term;
    lost = next - total - term;
    total = next;
  }
  return Number.isNaN(total) ? -Infinity : total;
}

/** The log-density of the residuals if they were independent and normal. */
export function independentLikelihood(residuals: Float64Array[]): number {
  return residuals.reduce(
    (total, z) => total - (z.length / 2) * (Math.log(2 * Math.PI) + meanProduct(z, z)),
    0,
  );
}
