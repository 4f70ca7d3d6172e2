// The methods that revalue a book under scenarios, in the terms of a single series: percent log returns of its size.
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
  /** Of size 1, and already turned over for the short side. */
  book: PricedBook;
  /** The percent log returns of the long side. */
  returns: Float64Array;
  method: 'auto' | 'historical';
}

/** Short or borrowed positions can lose more than their size, which has no logarithm. So beyond this share, their loss adds as it is. */
const KNEE = 0.5;

/** Turns a loss in money into the percent log loss of the series that stands for the book. */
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

/** `auto` loses next to nothing by refitting this seldom. The search for twins and leaders slows with the square of the factors. */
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

/** A record of so many positions is long enough to share among threads. `auto`'s refits are independent, so its figures do not change. */
const MANY_POSITIONS = 20;
export const partsOf = ({ book, method }: BookJob): number =>
  method === 'auto' && book.positions.length >= MANY_POSITIONS ? 4 : 1;

export const rollOnScenarios = (job: BookJob & { part: number }, progress: ProgressOptions): PastForecasts =>
  forecastPast(job.book, sourceOf(job.method), { ...toSchedule(job), ...progress }, job.part, partsOf(job));

/** Of a book of size 1. */
const ROUNDING = 1e-13;

/** The outcomes are those of the unchanged positions, which over several days are not the sums of the series' returns. */
export function joinRecord(job: BookJob, parts: PastForecasts[]): Rolled {
  const schedule = toSchedule(job);
  const sign = job.side === 'long' ? -1 : 1;
  // The loss of a whole premium is the VaR itself, and rounding must not make it a breach.
  const slack = job.book.positions.every(isLinear) ? 0 : ROUNDING;
  const forecasts = parts.flat();
  return {
    outcomes: gainsOver(job.book, job.window, job.horizon)
      .subarray(0, forecasts.length)
      .map((gain) => gain && sign * schedule.toUnits(-gain - slack)),
    methods: [keepRecord(forecasts, schedule)],
  };
}
