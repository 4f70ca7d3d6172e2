// The record of today's book: a forecast for each past day, made from earlier days only.
import { type Figures, Ledger, type RolledMethod } from '@tailrisk/backtest/internal';
import { type ProgressOptions, RiskError, type Side } from '@tailrisk/core-stats';
import { trackProgress } from '@tailrisk/core-stats/checks';
import { gatherEvidence, warnAboutReturns } from '@tailrisk/core-stats/internal';
import { sumRows } from '@tailrisk/garch/internal';
import { factorsOf } from '@tailrisk/instruments';
import { sum } from 'd3-array';
import type { PricedBook } from './book/types.js';
import { createAssessor } from './forecast.js';
import type { Measure } from './measure.js';
import { Pricer } from './pricer.js';
import type { Outlook, Source } from './sources/source.js';

/** The settings of a backtest. The caller must have checked them. */
export interface Schedule extends Measure, ProgressOptions {
  method: string;
  /** The days before the first forecast. */
  window: number;
  /** Whether a refit sees all earlier days, not only the window. */
  expanding?: boolean;
  refitEvery: number;
  horizon?: number;
  seed: number;
  /**
   * The book's return on each day, in the units of `toUnits`, and the side that is held.
   * Each forecast is checked for plausibility against the returns in its window.
   */
  returns: Float64Array;
  side?: Side;
}

/**
 * The paths per forecast. Few are needed, because each period draws its own and the errors average out over a record.
 */
const PATHS = 1000;

/** If the book's P&L is exactly a weighted sum of the factors' moves, gives those weights. Otherwise undefined. */
function multiplesOf({ market, positions }: PricedBook): number[] | undefined {
  const isSum =
    market.factors.every(({ movesBy }) => movesBy === 'difference') &&
    positions.every(({ instrument: { kind, currency } }) => kind === 'share' && currency === undefined);
  return isSum
    ? market.factors.map(({ id }) =>
        sum(positions, ({ instrument, quantity }) => (factorsOf(instrument)[0] === id ? quantity : 0)),
      )
    : undefined;
}

export function orReason<Result>(compute: () => Result): Result | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RiskError) return error.message.replace(/\.$/, '');
    throw error;
  }
}

/** What the unchanged positions gained in each whole period after the window. */
export function gainsOver(book: PricedBook, window: number, horizon: number): Float64Array {
  const moves = book.market.factors.map(({ moves: own }) => sumRows(own.subarray(window), horizon));
  const partWay = (f: number, share: number): Float64Array =>
    moves[f].map((_, period) => {
      const start = window + period * horizon;
      return sum(book.market.factors[f].moves.subarray(start, start + Math.round(share * horizon)));
    });
  return new Pricer(book).total({
    moves,
    days: horizon,
    startsOn: { first: window, step: horizon },
    partWay,
  });
}

/** For each day or period, its figures or the reason why there are none. */
export type PastForecasts = (Figures | string)[];

const countPeriods = ({ returns, window, horizon = 1 }: Schedule): number =>
  Math.floor((returns.length - window) / horizon);

/**
 * A source's forecast for each day or period after the window.
 * To share out the work, the periods can be split into `parts` equal parts, of which only `part` is forecast.
 */
export function forecastPast(
  book: PricedBook,
  source: Source,
  schedule: Schedule,
  part = 0,
  parts = 1,
): PastForecasts {
  const { levels, window, expanding, refitEvery, horizon = 1, seed, returns } = schedule;
  const report = trackProgress(schedule);
  const [first, end] = [part, part + 1].map((each) => Math.floor((each * countPeriods(schedule)) / parts));
  const [fit, assess] = [source(book.market), createAssessor(new Pricer(book), schedule)];
  const multiples = schedule.toUnits ? undefined : multiplesOf(book);
  const seedOn = (day: number): number => (seed + day) % 2 ** 32;
  const forecast = (outlook: Outlook, day: number): Figures =>
    multiples && outlook.riskOfSum && horizon === 1
      ? { risks: outlook.riskOfSum(multiples, levels), volatility: NaN, doubts: [] }
      : assess(outlook, { horizon, paths: PATHS, seed: seedOn(day) }, day).figures;
  let latest: { to: number; model: ((day: number) => Outlook) | string } | undefined;
  return Array.from({ length: end - first }, (_, i) => {
    const day = window + (first + i) * horizon;
    const to = day - ((day - window) % refitEvery);
    const span = {
      from: expanding ? 0 : to - window,
      to,
      until: Math.min(returns.length, to + refitEvery) - 1,
    };
    if (latest?.to !== to) latest = { to, model: orReason(() => fit(span, seedOn(to))) };
    const { model } = latest;
    const figures = typeof model === 'string' ? model : orReason(() => forecast(model(day), day));
    report(i + 1, end - first);
    return figures;
  });
}

/**
 * Builds the record from the forecasts, and checks each forecast for plausibility against the returns in its window.
 */
export function keepRecord(forecasts: PastForecasts, schedule: Schedule): RolledMethod {
  const { method, levels, window, expanding, horizon = 1, returns, side = 'long', isSmooth } = schedule;
  const ledger = new Ledger({
    method,
    levels,
    side,
    horizon,
    window,
    days: forecasts.length,
    hasVolatility: isSmooth,
  });
  forecasts.forEach((figures, index) => {
    const day = window + index * horizon;
    const past = returns.subarray(expanding ? 0 : day - window, day);
    ledger.record(index, figures, past, gatherEvidence(past, side));
  });
  return ledger.finish(warnAboutReturns(returns));
}

export const rollBook = (book: PricedBook, source: Source, schedule: Schedule): RolledMethod =>
  keepRecord(forecastPast(book, source, schedule), schedule);
