import { type ProgressOptions, RiskError, type Warned } from '@tailrisk/core-stats';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';
import { correlationPath, type DccFit, fitDcc } from '@tailrisk/portfolio';
import { findMoving } from '@tailrisk/scenarios/internal';
import { requireLength } from '../common/part.js';
import type { Holdings } from './holdings.js';

/** Each day's correlations under a DCC(1,1) with t innovations, aligned with the holdings' returns. */
export interface CorrelationHistory extends Pick<DccFit, 'params' | 'likelihood'>, Warned {
  /** Each day's correlation, averaged over all pairs of assets that are not cash. */
  average: Float64Array;
  /**
   * The correlations among the largest positions; `assets` are indices into the holdings. Empty if there are only
   * two assets besides cash.
   */
  pairs: { assets: [number, number]; values: Float64Array }[];
}

const MIN_RETURNS = 100;
const LARGEST_POSITIONS = 3;

export function analyzeCorrelations(
  { returns, weights, names }: Holdings,
  progress: ProgressOptions = {},
): CorrelationHistory {
  requireLength(returns[0], MIN_RETURNS);
  const moving = findMoving(returns).places;
  if (moving.length < 2) throw new RiskError('CONSTANT_SERIES', 'This needs two assets whose prices move.');
  const fit = fitDcc(returns, { dist: 't', names, ...progress });
  if (fit.status === 'failed')
    throw new RiskError('FIT_FAILED', 'The model of moving correlations has no maximum likelihood.');
  const largest = moving
    .toSorted((i, j) => Math.abs(weights[j]) - Math.abs(weights[i]))
    .slice(0, LARGEST_POSITIONS);
  const pairs = largest.flatMap((i, rank) => largest.slice(rank + 1).map((j): [number, number] => [i, j]));
  return {
    params: fit.params,
    likelihood: fit.likelihood,
    ...warn(noticesOf(fit)),
    average: correlationPath(fit),
    pairs:
      moving.length > 2 ? pairs.map((assets) => ({ assets, values: correlationPath(fit, { assets }) })) : [],
  };
}
