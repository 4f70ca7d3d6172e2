import type { Risk, Warned } from '@tailrisk/core-stats';
import type { BoundOptions } from '../bounds.js';

/** Limits on the total weight of some assets, net of shorts. Groups may overlap. */
export interface WeightGroup<Asset = number> {
  name: string;
  assets: readonly Asset[];
  min?: number;
  max?: number;
}

export interface LimitOptions extends BoundOptions {
  /** Their assets are positions in the scenarios, from 0. */
  groups?: readonly WeightGroup[];
  /** What the weights add up to. Default 1; 0 is a market-neutral book. */
  netExposure?: number;
  /** The most that longs and shorts may add up to: 1.6 for a 130/30 book. */
  maxGross?: number;
  /** What is held now, one per asset. */
  presentWeights?: ArrayLike<number>;
  /** The most that purchases and sales may add up to. Moving 0.1 from one asset to another is 0.2. */
  maxTurnover?: number;
  /** The cost of trading a weight of 1, in the units of the returns; for all assets, or one per asset. */
  tradingCost?: number | ArrayLike<number>;
  /** The days over which that cost is spread, to weigh it against one day's ES and return. Default 1. */
  holdingPeriod?: number;
}

export interface OptimizeOptions extends LimitOptions {
  /** Default 0.95. */
  level?: number;
  /** The least mean return to accept, per scenario, in the units of the returns and after trading costs. */
  targetReturn?: number;
}

export interface AllocationOptions extends OptimizeOptions {
  /** Seeks the highest mean return among the weights with at most this ES. */
  maxShortfall?: number;
  /** Seeks the long-only weights whose contributions to ES are equal. They are unique, so they take no limits. */
  equalContributions?: boolean;
}

/** The figures are those of the weights, before trading costs. */
export interface OptimalPortfolio extends Risk, Warned {
  /** One per asset; they add up to `netExposure`, 1 by default. */
  weights: Float64Array;
  level: number;
  meanReturn: number;
}

export interface Allocation extends OptimalPortfolio {
  objective: 'least-shortfall' | 'highest-return' | 'equal-contributions';
  /** Each asset's part of the ES, as `historicalPortfolioRisk` gives it. */
  contributions: Float64Array;
  netExposure: number;
  grossExposure: number;
  groups: { name: string; weight: number; min: number | null; max: number | null }[];
  /** From `presentWeights`. `cost` is paid once; `netMeanReturn` has it spread over the holding period. */
  trading: { turnover: number; cost: number; netMeanReturn: number } | null;
}

/** One thing that the weights must meet. */
export interface Limit {
  option:
    | 'maxShortfall'
    | 'targetReturn'
    | 'maxTurnover'
    | 'maxGross'
    | 'groups'
    | 'minWeight'
    | 'maxWeight'
    | 'netExposure';
  /** Which group, or which asset of a list of bounds. */
  index?: number;
  /** That group's name, or that asset's if it has one. */
  name?: string;
  relation: 'at least' | 'at most' | 'exactly';
  value: number;
}
