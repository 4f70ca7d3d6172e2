import type { Evaluation, TrafficLight } from '@tailrisk/backtest';
import type { Book, Position } from '@tailrisk/books';
import type { Warned } from '@tailrisk/core-stats';
import type {
  Hedge,
  HeldDay,
  RelativeRisk,
  RiskByGroup,
  RiskChange,
  StressedRisk,
  WhatIf,
} from '@tailrisk/scenarios/internal';
import type { Limit, LimitUse } from './limits.js';

/** What can be asked of a book beyond its own risk. */
export interface FundQuestions {
  /**
   * Proposed trades in any instrument, with a negative quantity for a sale. A trade that names an existing position
   * takes that position's terms.
   */
  trades?: readonly Position[] | Book;
  /**
   * The name of a position, a trade or a series to hedge with. The answer is the amount of it
   * that leaves the least ES.
   */
  hedge?: string;
  /** The name of a series, or another book. The benchmark is scaled to the net value of the book under review. */
  benchmark?: string | Book;
  limits?: readonly Limit[];
  /** What to group the risk by: a column of the book's file, or `type`, `currency` or `underlying`. */
  groupBy?: string;
  /**
   * The ISO date from which the change in VaR is explained. By default, a book with several dates
   * compares its last two.
   */
  since?: string;
}

export const FUND_QUESTIONS = ['trades', 'hedge', 'benchmark', 'limits', 'groupBy', 'since'] as const;

/**
 * The backtest of the positions actually held on each day, for a book with several dates or a ledger. It tests
 * one-day forecasts, whatever the horizon.
 */
export interface AsHeld extends Warned {
  observations: number;
  exceedances: number;
  /** The traffic light of the last 250 days. Null with fewer than 100 days, or if the rows are not days. */
  zone: TrafficLight['zone'] | null;
  /** The tests and the verdict. Null with fewer than 20 days. */
  record: Evaluation | null;
  breaches: HeldDay[];
  days: HeldDay[];
}

/**
 * Amounts are in money unless stated otherwise. An answer is present only if it was asked for, or if it follows
 * from the book's dates.
 */
export interface FundAnswers {
  whatIf?: WhatIf & { limits?: LimitUse[] };
  hedge?: Hedge;
  /** `benchmark` is the name of the series, or null if the benchmark is a book. */
  relative?: RelativeRisk & { benchmark: string | null };
  limits?: LimitUse[];
  byGroup?: RiskByGroup;
  change?: RiskChange;
  /** The risk of today's positions in their worst past year. Null with less than a year of prices. */
  stressed?: StressedRisk | null;
  asHeld?: AsHeld;
}

/** The answers, with the method, level and horizon that they share. */
export interface FundReview extends FundAnswers, Warned {
  method: 'auto' | 'historical';
  level: number;
  horizon: number;
  /** The time that a row spans, such as `week`. Absent if the rows are days. */
  period?: string;
}
