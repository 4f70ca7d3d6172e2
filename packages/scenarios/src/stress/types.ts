import type { Warned } from '@tailrisk/core-stats';
import type { Valuation } from '../book/types.js';

export interface ScenarioOptions {
  /** Pairs of ISO dates. Each asset's change between those two closes is applied to its present value. */
  replays?: readonly { from: string; to: string }[];
  /**
   * Moves that happen together. In percent, by the name of a holding, a currency or any given series; in basis points
   * for `rates:USD`, `rates:USD:10y` and `spread:NAME`; and in points for `vol:NAME`.
   */
  shocks?: Readonly<Record<string, number>>;
  /** In a shock, whether the others move as their dependence expects (the default) or stay still. */
  others?: 'expected' | 'still';
  /** A loss, for which the likeliest moves are wanted. */
  reverse?: number;
}

export const SCENARIO_OPTIONS = ['replays', 'shocks', 'others', 'reverse'] as const;

export interface Scenario {
  name: string;
  kind: 'replay' | 'shock' | 'reverse' | 'crisis' | 'worst';
  /** Null for moves that never happened. */
  from: string | null;
  to: string | null;
  /** In money; a gain is negative. */
  loss: number;
  /** Each position's part of the loss. */
  contributions: Record<string, number>;
  /** Each position's change in the base currency, in percent of its value or its notional. */
  moves: Record<string, number>;
  /** In a book that is not linear: each factor's move, by the name and in the units of a shock to it. */
  factors?: Record<string, number>;
  /** The positions whose change rests on an estimate, because they have no prices for some of those days. */
  estimated: string[];
  /** Of a reverse test: how far its moves are from a quiet day, in standard deviations of one day. */
  deviations?: number;
}

/** What the book gains at once if one factor moves and all else stays still. */
export interface PayoffProfile {
  /** By the name of a shock to it. */
  factor: string;
  unit: '%' | 'bp';
  moves: number[];
  gains: number[];
}

export interface StressTest extends Warned {
  /** Net of short positions. */
  value: number;
  book: Valuation | null;
  /** Those that were asked for; then the crises that the prices cover; then the worst days, weeks and months. */
  scenarios: Scenario[];
  /** In a book that is not linear: for the factor whose large moves matter most, and then for the one in which it bends most, if that is another. */
  profiles?: PayoffProfile[];
}
