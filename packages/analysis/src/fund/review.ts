import type { Book } from '@tailrisk/books';
import type { ProgressOptions, Risk, SeedOptions } from '@tailrisk/core-stats';
import { checkHorizon } from '@tailrisk/backtest/internal';
import {
  checkChoice,
  checkInteger,
  checkLevel,
  checkOptions,
  invalidArgument,
  isObject,
  noticesOf,
  pick,
  PROGRESS_OPTIONS,
  warn,
} from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import { type BookOptions, priceBook, type ScenarioOptions, type Valuation } from '@tailrisk/scenarios';
import { BOOK_OPTIONS, type Fund, hasPast } from '@tailrisk/scenarios/internal';
import { requireLength } from '../common/part.js';
import { chooseWindow } from '../forecast/settings.js';
import { answerQuestions, backtestAsHeld, type FundJob, openFund } from './answers.js';
import { toPercentOfValue } from './limits.js';
import { FUND_QUESTIONS, type FundQuestions, type FundReview } from './types.js';

export interface BookTerms extends BookOptions, SeedOptions {
  book: Book;
  /** Default `auto`. */
  method?: FundReview['method'];
  /** Default 0.99. */
  level?: number;
  /** In days. Default 1. */
  horizon?: number;
  /** The returns behind each forecast. The default is the same as in `analyze`. */
  window?: number;
  paths?: number;
}

export const BOOK_TERMS = [...BOOK_OPTIONS, 'method', 'level', 'horizon', 'window', 'paths', 'seed'] as const;

export interface ReviewOptions
  extends BookTerms, FundQuestions, Omit<ScenarioOptions, 'reverse'>, ProgressOptions {}

/** The book's VaR and ES in money, as a report's headline gives them. */
export interface BookReview extends FundReview, Risk {
  book: Valuation;
  /** The book's value, net of short positions. */
  value: number;
  /** The VaR and ES in percent of `value`. Null if `value` is 0 or less. */
  percentOfValue: Risk | null;
}

/** The `method` with which a report by these `methods` answers the questions about its book. */
export function chooseReviewMethod(methods: readonly (string | object)[]): FundReview['method'] {
  if (!(methods instanceof Array)) throw invalidArgument('methods', 'a list of methods', methods);
  return methods.includes('historical') && !methods.includes('auto') ? 'historical' : 'auto';
}

export function toJob(series: readonly NamedSeries[], terms: BookTerms): FundJob {
  const { book, method = 'auto', level = 0.99, horizon = 1, paths, seed } = terms;
  if ((book as Book | undefined) === undefined) throw invalidArgument('book', 'what readBook gives', book);
  const options = { ...pick(terms, BOOK_OPTIONS), book };
  const priced = priceBook(series, options);
  const { moves } = priced.market.factors[0];
  const window = checkInteger(terms.window ?? chooseWindow(moves.length), 'window', 2);
  requireLength(moves, window);
  const settings = {
    method: checkChoice(method, 'method', ['auto', 'historical']),
    level: checkLevel(level),
    horizon: checkHorizon(horizon),
    window,
    paths,
    seed,
  };
  return { priced, series, options, settings };
}

export function withOwnRisk(fund: Fund, review: FundReview): BookReview {
  const { risk, valuation } = fund;
  return {
    value: valuation.value,
    ...risk,
    percentOfValue: toPercentOfValue(risk, valuation.value),
    ...review,
    book: valuation,
    ...warn([
      ...noticesOf(fund.book),
      ...fund.scenariosFor().doubts,
      ...noticesOf(review),
      ...noticesOf(review.asHeld),
    ]),
  };
}

/**
 * Gives a book's risk, its use of limits, its risk against a benchmark, the effect of trades, and why
 * its VaR changed. The figures are those of `analyze`, but today's positions are not backtested, so it
 * takes a fraction of the time.
 * @example reviewBook(series, { book, trades: [{ name: 'DAX', quantity: -100 }] }).whatIf.after.valueAtRisk;
 */
export function reviewBook(series: readonly NamedSeries[], options: ReviewOptions): BookReview {
  if (!isObject(options)) throw invalidArgument('options', 'an object with a book', options);
  checkOptions(options, [
    ...BOOK_TERMS,
    ...FUND_QUESTIONS,
    'replays',
    'shocks',
    'others',
    ...PROGRESS_OPTIONS,
  ]);
  const job = toJob(series, options);
  const fund = openFund(job);
  const review = answerQuestions(fund, options, options);
  const asHeld = hasPast(job.options.book) ? backtestAsHeld(job, pick(options, PROGRESS_OPTIONS)) : undefined;
  return withOwnRisk(fund, { ...review, ...(asHeld && { asHeld }) });
}
