import type { Warned } from '@tailrisk/core-stats';
import type { Valuation } from '../book/types.js';

export interface ScenarioOptions {
  /** Pairs of ISO dates. Each asset's change between those two closes is applied to its present value. */
  replays?: readonly { from: string; to: string }[];
  /**
   * Moves that happen together. They are in percent for the name of a position, a currency or any given series, in
   * basis points for `rates:USD`, `rates:USD:10y` and `spread:NAME`, and in points for `vol:NAME`.
   */
  shocks?: Readonly<Record<string, number>>;
  /**
   * Whether the factors that are not shocked make their expected move given the shocks (the default), or stay still.
   */
  others?: 'expected' | 'still';
  /** A loss in money. The reverse test finds the likeliest moves that lose this much. */
  reverse?: number;
}

export const SCENARIO_OPTIONS = ['replays', 'shocks', 'others', 'reverse'] as const;

export interface Scenario {
  name: string;
  kind: 'replay' | 'shock' | 'reverse' | 'crisis' | 'worst';
  /** The dates of a past period. Null for a shock or a reverse test. */
  from: string | null;
  to: string | null;
  /** In money; a gain is negative. */
  loss: number;
  /** Each position's part of the loss. */
  contributions: Record<string, number>;
  /** Each position's change in the base currency, in percent of its value or its notional. */
  moves: Record<string, number>;
  /**
   * Given if the book is not linear: each factor's move, under the name and in the units that a shock to it would use.
   */
  factors?: Record<string, number>;
  /** The positions whose change rests on an estimate, because they have no prices for some of those days. */
  estimated: string[];
  /** For one of the worst periods: its place among those of its length, from 1 for the worst. */
  rank?: number;
  /** For a reverse test: the distance of the moves from no move at all, in daily standard deviations. */
  deviations?: number;
}

/** What the book gains at once if one factor moves and all else stays still. */
export interface PayoffProfile {
  /** The factor's name, as a shock would give it. */
  factor: string;
  unit: '%' | 'bp';
  moves: number[];
  gains: number[];
}

export interface StressTest extends Warned {
  /** The book's value, net of short positions. */
  value: number;
  book: Valuation | null;
  /**
   * In order: the scenarios that were asked for, the crises that the prices cover, and the worst
   * days, weeks and months.
   */
  scenarios: Scenario[];
  /**
   * Given if the book is not linear. The first profile is for the factor whose large moves matter most. A second is
   * for the factor in which the P&L is most curved, if that is a different one.
   */
  profiles?: PayoffProfile[];
}
