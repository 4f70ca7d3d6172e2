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

/** With any of `scenarios`, `margins`, `family` and `paths`, the scenarios are simulated. By default they are the history. */
export interface OptimizationOptions
  extends
    Omit<AllocationOptions, 'groups' | 'presentWeights' | 'tradingCost'>,
    Pick<WalkForwardOptions, 'window' | 'rebalanceEvery'>,
    Pick<CopulaSettings, 'margins' | 'family'>,
    SeedOptions,
    ProgressOptions {
  /** Chooses on the scenarios that this method gives for the next day. `auto`'s are those of a report's headline. */
  scenarios?: Exclude<ScenarioMethod, 'historical'>;
  /** Default 10,000. */
  paths?: number;
  /** The number of points on the efficient frontier, if that is wanted. */
  frontier?: number;
  groups?: readonly WeightGroup<string>[];
  /** What is held now, where no book says so. */
  presentWeights?: Weights;
  /** In percent of the value traded; for all assets, in their order, or by name. */
  tradingCost?: number | Weights;
  /** The money that a book's weights are shares of. Default its assets' net value; with `netExposure`, its cash too. */
  capital?: number;
  /** Also tests the same choice on days that it has not seen. */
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
  /** The days out of sample, and the first and last of them; null without dates. */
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
  /** Of a book with a `capital` above 0: that `budget` spread by the weights. */
  money:
    | (Risk & {
        budget: number;
        present: Risk;
        values: Record<string, number>;
        trades: Record<string, number>;
      })
    | null;
  /** With any goal or limit beyond the bounds and a target return. */
  allocation?: NamedAllocation;
  walkForward?: WalkForwardSummary;
}
