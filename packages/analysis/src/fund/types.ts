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
  /** Lines in any instrument, with a negative quantity for a sale. One that names a position has that position's terms. */
  trades?: readonly Position[] | Book;
  /** A position, a trade or a series, of which the amount is wanted that leaves the least ES. */
  hedge?: string;
  /** The name of a series, or a book. It is held at the net value of the book. */
  benchmark?: string | Book;
  limits?: readonly Limit[];
  /** A column of the book's file; or `type`, `currency` or `underlying`. */
  groupBy?: string;
  /** An ISO date, from which the change of the VaR is explained. By default a book with several dates has its last two. */
  since?: string;
}

export const FUND_QUESTIONS = ['trades', 'hedge', 'benchmark', 'limits', 'groupBy', 'since'] as const;

/** The backtest of a book with several dates or of a ledger. It is of one day, whatever the horizon. */
export interface AsHeld extends Warned {
  observations: number;
  exceedances: number;
  /** Of the last 250 days. Null on under 100. */
  zone: TrafficLight['zone'] | null;
  /** The tests and the verdict. Null on under 20 days. */
  record: Evaluation | null;
  breaches: HeldDay[];
  days: HeldDay[];
}

/** Each is in money unless it says otherwise, and is left out unless it was asked for or the book's dates give it. */
export interface FundAnswers {
  whatIf?: WhatIf & { limits?: LimitUse[] };
  hedge?: Hedge;
  /** `benchmark` is null for a book. */
  relative?: RelativeRisk & { benchmark: string | null };
  limits?: LimitUse[];
  byGroup?: RiskByGroup;
  change?: RiskChange;
  /** Null with less than a year of prices. */
  stressed?: StressedRisk | null;
  asHeld?: AsHeld;
}

/** The answers with the terms that they share. */
export interface FundReview extends FundAnswers, Warned {
  method: 'auto' | 'historical';
  level: number;
  horizon: number;
  /** What a row spans, such as `week`, if that is no day. */
  period?: string;
}
