import type { ProgressOptions, Risk, SeedOptions } from '@tailrisk/core-stats';
import type {
  Allocation,
  AllocationOptions,
  OptimalPortfolio,
  RealizedRisk,
  Rebalance,
  WalkForward,
  WalkForwardOptions,
  WeightGroup,
} from '@tailrisk/portfolio';
import type { CopulaSettings } from '@tailrisk/portfolio/internal';
import type { ScenarioMethod, Weights } from '@tailrisk/scenarios';
import type { HoldingsSpan } from '../portfolio/holdings.js';

/**
 * By default the scenarios are the historical returns. With `scenarios`, `margins`, `family` or
 * `paths`, they are simulated.
 */
export interface OptimizationOptions
  extends
    Omit<AllocationOptions, 'groups' | 'presentWeights' | 'tradingCost'>,
    Pick<WalkForwardOptions, 'window' | 'rebalanceEvery'>,
    Pick<CopulaSettings, 'margins' | 'family'>,
    SeedOptions,
    ProgressOptions {
  /** Optimises on this method's scenarios for the next day. `auto` gives the scenarios behind a report's headline. */
  scenarios?: Exclude<ScenarioMethod, 'historical'>;
  /** The number of simulated scenarios. Default 10,000. */
  paths?: number;
  /** The number of points on the efficient frontier, if that is wanted. */
  frontier?: number;
  groups?: readonly WeightGroup<string>[];
  /** The weights held now. Not allowed with a book, which already says what is held. */
  presentWeights?: Weights;
  /** The cost in percent of the value traded: one number for all assets, or one per asset, in order or by name. */
  tradingCost?: number | Weights;
  /**
   * The money that a book's weights are shares of. The default is the net value of the book's assets, and includes
   * its cash if `netExposure` is given.
   */
  capital?: number;
  /**
   * Also tests the optimisation out of sample: weights are chosen on each window and held over the days that follow.
   */
  walkForward?: boolean;
}

export interface NamedPortfolio extends Omit<OptimalPortfolio, 'weights'> {
  weights: Record<string, number>;
}

export interface NamedAllocation extends Omit<Allocation, keyof OptimalPortfolio | 'contributions'> {
  contributions: Record<string, number>;
}

export interface WalkForwardSummary extends Omit<
  WalkForward,
  'optimum' | 'equalWeights' | 'rebalances' | 'warnings' | 'notices'
> {
  /** The number of out-of-sample days. `from` and `to` are the first and last of those days, or null without dates. */
  days: number;
  from: string | null;
  to: string | null;
  optimum: Omit<RealizedRisk, 'returns'>;
  equalWeights: Omit<RealizedRisk, 'returns'>;
  rebalances: (Omit<Rebalance, 'weights'> & { date: string | null; weights: Record<string, number> })[];
}

export interface Optimization extends HoldingsSpan, NamedPortfolio {
  source: 'historical' | 'simulated';
  scenarios: number;
  frontier: NamedPortfolio[] | null;
  /**
   * The result in money, where `budget` is the capital that the weights divide up. Null unless there is a
   * book with capital above 0.
   */
  money:
    | (Risk & {
        budget: number;
        present: Risk;
        values: Record<string, number>;
        trades: Record<string, number>;
      })
    | null;
  /** Present if the options set any goal or limit other than the weight bounds and a target return. */
  allocation?: NamedAllocation;
  walkForward?: WalkForwardSummary;
}
