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
  /** Limits on groups of assets. A group lists its assets by their indices in the scenarios, from 0. */
  groups?: readonly WeightGroup[];
  /** What the weights add up to. Default 1; 0 is a market-neutral book. */
  netExposure?: number;
  /** The most that longs and shorts may add up to: 1.6 for a 130/30 book. */
  maxGross?: number;
  /** The weights that are held now, one per asset. */
  presentWeights?: ArrayLike<number>;
  /** The most that purchases and sales may add up to. Moving 0.1 from one asset to another is 0.2. */
  maxTurnover?: number;
  /** The cost of trading a weight of 1, in the units of the returns; for all assets, or one per asset. */
  tradingCost?: number | ArrayLike<number>;
  /** The days over which `tradingCost` is spread, to weigh it against one day's ES and return. Default 1. */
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
  /**
   * Seeks the long-only weights whose contributions to ES are equal.
   * Those weights are unique, so no limits can be given.
   */
  equalContributions?: boolean;
}

/** Optimal weights, with their risk and mean return before trading costs. */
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
  /**
   * The trades from `presentWeights`, or null without them.
   * `cost` is paid once, and `netMeanReturn` spreads it over the holding period.
   */
  trading: { turnover: number; cost: number; netMeanReturn: number } | null;
}

/** One constraint that the weights must meet. */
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
  /** The index of the group, or of the asset if the bound was given as a list. */
  index?: number;
  /** The name of the group, or of the asset if it has one. */
  name?: string;
  relation: 'at least' | 'at most' | 'exactly';
  value: number;
}
