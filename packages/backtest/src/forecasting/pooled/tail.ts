import { type Distribution, studentQuantile } from '@tailrisk/core-stats';
import { createDistribution, meanOf } from '@tailrisk/core-stats/internal';
import { twoTailedLaw } from '@tailrisk/evt-pot/internal';
import { risksOf } from '@tailrisk/risk-measures/internal';
import type { Filtered } from '../filtered.js';
import { measureParetoTail, type Tail, type TailRequest } from '../tail.js';

/** The law of standardised residuals over many markets: two halves of t laws, moved to a mean of 0. */
export interface PooledLaw {
  /** The weight of the pooled law, as a number of days that are added to a window's own residuals. */
  days: number;
  fallScale: number;
  fallNu: number;
  riseScale: number;
  riseNu: number;
}

export interface PooledTail extends Tail {
  measure: (filtered: Pick<Filtered, 'residuals'>, request: TailRequest) => ReturnType<Tail['measure']>;
}

const TAIL_SHARE = 1 / 9;
/** When the residuals' mean is estimated, each residual is capped at this size. */
const OUTLIER = 4;
/** The residuals' sum is divided by at least this count, so that centring does not erase a window's few moves. */
const MIN_DAYS_OF_DRIFT = 100;

function evenlySpreadSample({ days, fallScale, fallNu, riseScale, riseNu }: PooledLaw): Float64Array {
  const sample = new Float64Array(days).map((_, i) => {
    const p = (i + 0.5) / days;
    return p < 0.5 ? fallScale * studentQuantile(p, fallNu) : riseScale * studentQuantile(p, riseNu);
  });
  const mean = meanOf(sample);
  return sample.map((z) => z - mean);
}

/** A mixture that follows `law` on the `share` of days with a move, and is 0 on the other days. */
function withStillDays(law: Distribution, share: number): Distribution {
  if (share === 1) return law;
  const side = (quantile: (p: number) => number, tailMean: (p: number) => number, beyondZero: number) => {
    // Maps a tail probability p of the mixture to the matching tail probability of `law`.
    const moving = (p: number): number =>
      Math.min(1, Math.max(Math.min(p / share, beyondZero), (p - 1 + share) / share));
    return {
      quantile: (p: number): number => (moving(p) === beyondZero ? 0 : quantile(moving(p))),
      tailMean: (p: number): number => (share * moving(p) * tailMean(moving(p))) / p,
    };
  };
  const lower = side(law.quantile, law.lowerTailMean, law.cdf(0));
  const upper = side(law.upperQuantile, law.upperTailMean, law.survival(0));
  return createDistribution({
    name: law.name,
    mean: law.mean && share * law.mean,
    variance: share * (law.variance + (1 - share) * (law.mean ?? 0) ** 2),
    skewness: null,
    kurtosis: null,
    logPdf: (x) => Math.log(share) + law.logPdf(x),
    cdf: (x) => share * law.cdf(x) + (x >= 0 ? 1 - share : 0),
    survival: (x) => share * law.survival(x) + (x < 0 ? 1 - share : 0),
    quantile: lower.quantile,
    upperQuantile: upper.quantile,
    lowerTailMean: lower.tailMean,
    upperTailMean: upper.tailMean,
  });
}

/**
 * Generalised Pareto tails and an empirical body, fitted to the window's residuals together with a sample of the
 * pooled law. The shorter the window, the more weight the pooled law has.
 */
export function createPooledTail(pooled: PooledLaw): PooledTail {
  let own: Float64Array | undefined;
  return joinWith(() => (own ??= evenlySpreadSample(pooled)), pooled.days);
}

/**
 * A shared buffer for the pooled sample followed by a window's residuals.
 * Each fit refills it, and no result refers to it.
 */
let room = new Float64Array(0);

function joinWith(borrow: () => Float64Array, poolSize: number): PooledTail {
  /**
   * Appends the residuals to the pooled sample. Their mean is removed, because a window's drift is mostly noise.
   * A residual of 0 marks a day without a move, and is left out.
   */
  function join(residuals: Float64Array): { sample: Float64Array; tailSize: number; share: number } {
    const borrowed = borrow();
    const days = borrowed.length;
    if (room.length < days + residuals.length) room = new Float64Array(days + 2 * residuals.length);
    const sample = room;
    sample.set(borrowed);
    let end = days;
    let total = 0;
    for (let t = 0; t < residuals.length; t++) {
      const z = residuals[t];
      if (z === 0) continue;
      sample[end++] = z;
      total += z > OUTLIER ? OUTLIER : z < -OUTLIER ? -OUTLIER : z;
    }
    const moves = end - days;
    const drift = total / Math.max(moves, MIN_DAYS_OF_DRIFT);
    for (let i = days; i < end; i++) sample[i] -= drift;
    return {
      sample: sample.subarray(0, end),
      tailSize: Math.ceil(end * TAIL_SHARE),
      share: moves / residuals.length,
    };
  }

  const lawOf = ({ sample, tailSize, share }: ReturnType<typeof join>): Distribution =>
    withStillDays(twoTailedLaw(sample, tailSize), share);

  return {
    law: ({ residuals }) => lawOf(join(residuals)),
    pool: {
      days: poolSize,
      replace(draws) {
        let moves = 0;
        for (let i = 0; i < draws.length; i++) if (draws[i] !== 0) draws[moves++] = draws[i];
        return joinWith(() => draws.subarray(0, moves), poolSize);
      },
    },
    measure({ residuals }, { levels, side }) {
      const joined = join(residuals);
      const { tailSize, share } = joined;
      const observations = joined.sample.length / share;
      if ((1 - Math.min(...levels)) * observations <= tailSize)
        return measureParetoTail(joined.sample, { levels, side, tailSize }, observations);
      return { risks: risksOf(lawOf(joined), levels, side), isOnBound: false };
    },
  };
}
