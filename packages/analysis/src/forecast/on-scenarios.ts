// Runs the methods that revalue a book under scenarios. Results are converted to the units used for a single series:
// percent log returns on the book's exposure.
import type { BacktestOptions, Method, NextForecast } from '@tailrisk/backtest';
import { type Rolled, toNextForecasts } from '@tailrisk/backtest/internal';
import type { ProgressOptions } from '@tailrisk/core-stats';
import { checkInteger, checkSeed } from '@tailrisk/core-stats/checks';
import type { BookRisk, PricedBook } from '@tailrisk/scenarios';
import {
  assessBook,
  forecastPast,
  gainsOver,
  isLinear,
  isUnlevered,
  keepRecord,
  type PastForecasts,
  type Schedule,
  sourceOf,
} from '@tailrisk/scenarios/internal';
import type { Request } from './settings.js';

export const isOnScenarios = (method: Method): method is 'auto' | 'historical' =>
  method === 'auto' || method === 'historical';

export interface BookJob
  extends Readonly<Request['terms']>, Pick<BacktestOptions, 'expanding' | 'refitEvery' | 'seed' | 'paths'> {
  /** The book, scaled to a size of 1. For the short side, its quantities are already negated. */
  book: PricedBook;
  /** The percent log returns of the long side. */
  returns: Float64Array;
  method: 'auto' | 'historical';
}

/**
 * Short or borrowed positions can lose more than the book's size, and such a loss has no log return. So the part of
 * a loss beyond this share of the size is added linearly.
 */
const KNEE = 0.5;

/** Makes the function that converts a loss in money to a percent log loss of the book's series of returns. */
function toPercent({ book, side }: BookJob): (loss: number) => number {
  const sign = side === 'long' ? -1 : 1;
  const knee = isUnlevered(book, -sign) ? 1 - 1e-9 : KNEE;
  return (loss) => {
    const growth = Math.max(-knee, sign * loss);
    return 100 * (sign * (Math.log1p(growth) - growth) + loss) + 0;
  };
}

export function forecastOnScenarios(job: BookJob): {
  next: NextForecast[];
  risks: BookRisk[];
  scale: number;
} {
  const { book, returns, method, levels, side, horizon, paths, seed } = job;
  const window = job.expanding ? returns.length : job.window;
  const { risks, scale, figures } = assessBook(
    book,
    { method, levels, window, horizon, paths, seed },
    toPercent(job),
  );
  const money = risks.map(({ valueAtRisk, expectedShortfall }) => ({ valueAtRisk, expectedShortfall }));
  return {
    next: toNextForecasts(figures, {
      method,
      levels,
      side,
      horizon,
      window: returns.subarray(-window),
      money,
    }),
    risks,
    scale,
  };
}

/**
 * Refitting this seldom costs `auto` almost no accuracy. Books with many factors refit less often, because the
 * search for factors that move alike, or that lead one another by a day, takes time quadratic in their number.
 */
const daysPerRefit = (factors: number): number => Math.max(20, Math.round(factors / 4));

function toSchedule(job: BookJob): Required<Pick<Schedule, 'toUnits'>> & Schedule {
  const isSmooth = job.method === 'auto';
  const refitEvery = job.refitEvery ?? (isSmooth ? daysPerRefit(job.book.market.factors.length) : 1);
  return {
    ...job,
    isSmooth,
    refitEvery: checkInteger(refitEvery, 'refitEvery', 1),
    seed: checkSeed(job.seed),
    toUnits: toPercent(job),
  };
}

/**
 * From this many positions on, the backtest is slow enough to split among threads. `auto`'s refits are independent
 * of each other, so splitting does not change the figures.
 */
const MANY_POSITIONS = 20;
export const partsOf = ({ book, method }: BookJob): number =>
  method === 'auto' && book.positions.length >= MANY_POSITIONS ? 4 : 1;

export const rollOnScenarios = (job: BookJob & { part: number }, progress: ProgressOptions): PastForecasts =>
  forecastPast(job.book, sourceOf(job.method), { ...toSchedule(job), ...progress }, job.part, partsOf(job));

/** The allowance for rounding error in the loss of a book of size 1. */
const ROUNDING = 1e-13;

/**
 * Joins the parts of a book's record. Each outcome is the P&L of positions held unchanged over the horizon, which
 * for several days differs from the sum of the book's daily returns.
 */
export function joinRecord(job: BookJob, parts: PastForecasts[]): Rolled {
  const schedule = toSchedule(job);
  const sign = job.side === 'long' ? -1 : 1;
  // An option's VaR can equal its whole premium. Rounding must not turn the loss of that premium into a breach.
  const slack = job.book.positions.every(isLinear) ? 0 : ROUNDING;
  const forecasts = parts.flat();
  return {
    outcomes: gainsOver(job.book, job.window, job.horizon)
      .subarray(0, forecasts.length)
      .map((gain) => gain && sign * schedule.toUnits(-gain - slack)),
    methods: [keepRecord(forecasts, schedule)],
  };
}
