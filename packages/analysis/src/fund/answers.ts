// Answers each question about a book with the scenario engine, and collects the warnings.
import { evaluateForecasts } from '@tailrisk/backtest';
import type { Book } from '@tailrisk/books';
import { type Notice, type ProgressOptions, RiskError } from '@tailrisk/core-stats';
import {
  invalidArgument,
  isObject,
  labelled,
  notice,
  noticesOf,
  quote,
  refusal,
  warn,
} from '@tailrisk/core-stats/checks';
import type { NamedSeries } from '@tailrisk/market';
import { createFinder } from '@tailrisk/market/internal';
import type { BookOptions, PricedBook, ScenarioOptions } from '@tailrisk/scenarios';
import {
  compareWithBenchmark,
  explainChange,
  findStressedRisk,
  followBook,
  Fund,
  type FundSettings,
  groupRisk,
  hasPast,
  type HeldDay,
  type Holding,
  isBreach,
  pairOf,
  resolveLines,
  sizeHedge,
  tryTrades,
} from '@tailrisk/scenarios/internal';
import { periodOf } from '@tailrisk/series/internal';
import { attempt, attemptAnything } from '../common/part.js';
import { RECORD_DAYS, zoneOf } from '../records/traffic-light.js';
import { checkLimits, useLimits } from './limits.js';
import type { AsHeld, FundAnswers, FundQuestions, FundReview } from './types.js';

/** The input of a `Fund`, as plain data, so that it can be hashed into a cache key and sent to a thread. */
export interface FundJob {
  priced: PricedBook;
  series: readonly NamedSeries[];
  options: BookOptions & { book: Book };
  settings: FundSettings;
}

export const openFund = ({ priced, series, options, settings }: FundJob): Fund =>
  new Fund(priced, series, options, settings);

function checkName(name: unknown, option: string): string {
  if (typeof name === 'string' && name.trim() !== '') return name;
  throw invalidArgument(option, 'a name', name);
}

function checkLines(book: Book, option: string, expected: string): Book {
  if (isObject(book) && book.positions instanceof Array && book.positions.length > 0) return book;
  throw invalidArgument(option, expected, book);
}

/**
 * Turns proposed trades into a book. Unlike a ledger, they are not a full history and may sell more than they buy,
 * so the reader's warning about such sales is dropped.
 */
function toTrades(trades: NonNullable<FundQuestions['trades']>): Book {
  const book = checkLines(
    trades instanceof Array ? { positions: trades } : trades,
    'trades',
    'a list of at least one trade, or a book',
  );
  if (book.earlier?.length)
    throw refusal(
      'INVALID_ARGUMENT',
      'trades',
      'has several dates, and reads as a book on several days.',
      'Call that column "trade date", or remove it.',
    );
  return {
    ...book,
    ...warn(noticesOf(book).filter(({ code }) => code !== 'SHORT_IN_LEDGER')),
  };
}

const toBenchmark = (benchmark: string | Book): Book =>
  typeof benchmark === 'string'
    ? {
        positions: [
          { name: checkName(benchmark, 'benchmark'), type: 'stock', value: 1, valueCurrency: 'base' },
        ],
      }
    : checkLines(benchmark, 'benchmark', 'the name of a series, or a book');

/**
 * A book holding one unit of the named series. A series without prices has no units, so a
 * value of 1 is held instead.
 */
function toUnit(name: string, { series }: Fund): Book {
  const hasPrices = (createFinder(series)(name)?.input ?? 'prices') === 'prices';
  return { positions: [hasPrices ? { name, quantity: 1 } : { name, value: 1, valueCurrency: 'base' }] };
}

/**
 * Prefixes errors with `label`, so that an error about a trade, hedge or benchmark is not mistaken
 * for one about the book.
 */
function about<Result>(label: string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof RiskError) || error.option !== undefined) throw error;
    throw new RiskError(error.code, `${label}: ${error.problem}`, { remedy: error.remedy });
  }
}

/**
 * Throws if a question that the caller asked cannot be answered. If an answer that is given by default fails, such
 * as the stressed VaR, the result has a warning instead.
 */
export function answerQuestions(
  fund: Fund,
  questions: FundQuestions,
  scenarios: ScenarioOptions = {},
): FundReview {
  const { trades, hedge, benchmark, groupBy, since } = questions;
  const limits =
    questions.limits === undefined ? undefined : checkLimits(questions.limits, benchmark !== undefined);
  const notices: Notice[] = [];
  const noting = <Result extends { notices: Notice[] }>(result: Result, label?: string): Result => {
    notices.push(
      ...(label
        ? labelled(result.notices, label).map((each) => ({ ...each, about: each.about.slice(1) }))
        : result.notices),
    );
    return result;
  };
  const resolve = (book: Book, option: string, label: string): Holding[] =>
    noting(
      about(label, () => resolveLines(fund, book, option)),
      label,
    ).holdings;
  const unasked = <Result extends { notices: Notice[] }>(
    what: string,
    compute: () => Result,
  ): Result | null => {
    const { data, reason } = attempt(compute);
    if (!data) notices.push(notice('PART_MISSING', `There is no ${what}. ${reason}`));
    return data && noting(data);
  };

  const answers: FundAnswers = {};
  const { value } = fund.valuation;
  if (benchmark !== undefined) {
    if (typeof benchmark === 'string' && pairOf(benchmark))
      throw refusal(
        'INVALID_ARGUMENT',
        'benchmark',
        `names the exchange rate ${quote(benchmark)}, which is not an asset that can be held.`,
        'To compare with cash in one currency, give a book of that cash.',
      );
    const held = resolve(toBenchmark(benchmark), 'benchmark', 'The benchmark');
    const { relative } = noting(compareWithBenchmark(fund, held), 'The benchmark');
    answers.relative = { benchmark: typeof benchmark === 'string' ? held[0].name : null, ...relative };
  }
  const ofBenchmark = answers.relative?.benchmarkValueAtRisk;
  if (limits) answers.limits = useLimits(limits, fund.risk, value, ofBenchmark);
  const traded = trades === undefined ? [] : resolve(toTrades(trades), 'trades', 'The trades');
  if (trades !== undefined) {
    const { whatIf } = noting(tryTrades(fund, traded, scenarios), 'The trades');
    answers.whatIf = {
      ...whatIf,
      ...(limits && { limits: useLimits(limits, whatIf.after, value, ofBenchmark) }),
    };
  }
  if (hedge !== undefined) {
    const unit =
      traded.find(({ name, quantity }) => name === hedge && quantity !== 0) ??
      resolve(toUnit(checkName(hedge, 'hedge'), fund), 'hedge', 'The hedge')[0];
    answers.hedge = noting(sizeHedge(fund, unit, traded), 'The hedge').hedge;
  }
  if (groupBy !== undefined) answers.byGroup = groupRisk(fund, checkName(groupBy, 'groupBy'));
  const explained =
    since === undefined
      ? hasPast(fund.given) && unasked('account of why the VaR changed', () => explainChange(fund))
      : noting(explainChange(fund, since));
  if (explained) answers.change = explained.change;
  answers.stressed = unasked('stressed VaR', () => findStressedRisk(fund))?.stressed ?? null;
  const { method, level, horizon } = fund.settings;
  const period = periodOf(fund.market.times);
  return { method, level, horizon, ...(period !== 'day' && { period }), ...answers, ...warn(notices) };
}

export function judgeDays(
  days: HeldDay[],
  { settings: { level }, market }: Fund,
): Pick<AsHeld, 'observations' | 'exceedances' | 'zone'> {
  const recent = days.slice(-RECORD_DAYS);
  return {
    observations: days.length,
    exceedances: days.filter(isBreach).length,
    zone:
      periodOf(market.times) === 'day' ? zoneOf(recent.filter(isBreach).length, recent.length, level) : null,
  };
}

/** On fewer days than this, a single breach by chance would fail a sound forecast. */
const LEAST_DAYS_TO_JUDGE = 20;

export function backtestAsHeld(job: FundJob, progress: ProgressOptions): AsHeld {
  const fund = openFund(job);
  const { days, notices } = followBook(fund, progress);
  const { level, seed } = job.settings;
  const record = {
    level,
    returns: days.map(({ loss }) => -loss),
    valueAtRisk: days.map((day) => (isBreach(day) ? day.valueAtRisk : Math.max(day.valueAtRisk, day.loss))),
    expectedShortfall: days.map(({ expectedShortfall }) => expectedShortfall),
  };
  return {
    ...judgeDays(days, fund),
    record:
      days.length < LEAST_DAYS_TO_JUDGE
        ? null
        : attemptAnything(() => evaluateForecasts(record, { seed })).data,
    breaches: days.filter(isBreach),
    days,
    ...warn(notices),
  };
}
