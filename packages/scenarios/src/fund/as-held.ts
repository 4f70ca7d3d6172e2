// The record of the book as it really was: each day's forecast, against that day's P&L on unchanged positions.
import { type Notice, type ProgressOptions, type Risk, RiskError } from '@tailrisk/core-stats';
import { checkSeed, listSome, noticesIf, quote, trackProgress } from '@tailrisk/core-stats/checks';
import { factorsOf } from '@tailrisk/instruments';
import { formatTime, startOfDay } from '@tailrisk/series/internal';
import { bisectLeft, bisectRight, range, sort } from 'd3-array';
import { sourceOf } from '../methods.js';
import { recall } from '../recall.js';
import { orReason } from '../record.js';
import type { Outlook } from '../sources/source.js';
import type { Fund } from './fund.js';
import { carryTo, listPast, marketAt, type Snapshot } from './past.js';
import { canMove, ScenarioSet } from './scenario-set.js';

/** One day of the record, in money. The VaR and ES were forecast at the previous close. */
export interface HeldDay extends Risk {
  date: string;
  loss: number;
  /** On a day with a breach: the positions that lost most. */
  causes?: { name: string; loss: number }[];
}

const LEAST_WINDOW = 250;
const MOST_CAUSES = 3;
/** While days times factors is at most this, the model is refitted every day. Beyond that, several days share a fit. */
const MOST_FITS = 1000;
const MOST_DAYS_PER_FIT = 20;

/**
 * Whether the loss exceeds the VaR.
 * An option's VaR can be its whole premium, and a loss of exactly that must not become a breach by rounding.
 */
export const isBreach = ({ loss, valueAtRisk }: HeldDay): boolean =>
  loss - valueAtRisk > 1e-12 * Math.abs(valueAtRisk);

export interface FollowOptions extends ProgressOptions {
  /** Forecast only this many of the last days. A book that starts later is taken to have been the same before. */
  lastDays?: number;
}

export function followBook(
  fund: Fund,
  { lastDays, ...progress }: FollowOptions = {},
): { days: HeldDay[]; notices: Notice[] } {
  const { method, level, window } = fund.settings;
  const [{ times }, past, seed] = [fund.market, listPast(fund), checkSeed(fund.settings.seed)];
  const starts = past.map(({ time }) => time);
  // A ledger of trades holds nothing before its first trade, so it is never extended backwards.
  const first = lastDays === undefined || fund.own.matched.book.trades ? -1 : 0;
  const latestBefore = (t: number): number => Math.max(first, bisectLeft(starts, startOfDay(times[t])) - 1);
  const held = range(Math.max(0, times.length - (lastDays ?? Infinity)), times.length).filter(
    (t) => latestBefore(t) >= 0,
  );
  const due = held.filter((t) => t >= Math.min(LEAST_WINDOW, window));
  const snapshots = new Map<number, Snapshot | string>();
  const snapshotFor = (t: number): Snapshot | string =>
    recall(snapshots, latestBefore(t), () => orReason(past[latestBefore(t)].value));
  const known = [...new Set(due.map(snapshotFor))].filter((each) => typeof each !== 'string');
  const market = fund.marketFor(known.flatMap(({ holdings }) => holdings));
  const perFit =
    method === 'auto'
      ? Math.min(MOST_DAYS_PER_FIT, Math.ceil((due.length * market.factors.length) / MOST_FITS))
      : 1;
  const [fit, report] = [sourceOf(method)(market), trackProgress(progress)];
  const estimated = new Set<string>();
  let model: { to: number; outlookOn: (day: number) => Outlook } | undefined;

  const forecast = (t: number): HeldDay | undefined => {
    const snapshot = snapshotFor(t);
    if (typeof snapshot === 'string') throw new RiskError('NO_DATA', snapshot);
    // A book that is dated on a holiday is held from the close before it.
    const holdings = carryTo(fund, snapshot, times[t - 1]);
    if (!holdings.some(canMove)) return undefined;
    // `to` ends the window of the fit. Refits are counted back from the last day, so that the last day has a fresh
    // fit and matches the previous day's report.
    const to = Math.max(due[0], t - ((perFit - ((times.length - 1 - t) % perFit)) % perFit));
    if (model?.to !== to)
      model = {
        to,
        outlookOn: fit(
          { from: Math.max(0, to - window), to, until: Math.min(times.length, to + perFit) - 1 },
          seed,
        ),
      };
    const date = formatTime(times[t - 1]);
    const set = new ScenarioSet(
      marketAt(fund, market, times[t - 1]),
      date,
      { method, level },
      model.outlookOn(t),
      { horizon: 1, paths: 1, seed },
    );
    const { risk, pricer } = set.assess(holdings);
    const { positions } = pricer.book;
    const ids = new Set(positions.flatMap(({ instrument }) => factorsOf(instrument)));
    market.factors.forEach(({ id, name, isEstimated }, f) => {
      const own = market.history.tracks[f].times;
      if (ids.has(id) && (isEstimated ?? [0, own.length].includes(bisectRight(own, times[t] - 1))))
        estimated.add(name);
    });
    const block = { moves: market.factors.map(({ moves }) => moves.subarray(t, t + 1)), days: 1 };
    const day = { date: formatTime(times[t]), loss: 0 - pricer.total(block)[0], ...risk };
    if (!isBreach(day)) return day;
    const losses = pricer
      .table(block)
      .map(([gain], j) => ({ name: positions[j].name, loss: -positions[j].quantity * gain }));
    return {
      ...day,
      causes: sort(
        losses.filter(({ loss }) => loss > 0),
        ({ loss }) => -loss,
      ).slice(0, MOST_CAUSES),
    };
  };

  const outcomes = due.map((t, i) => {
    report(i + 1, due.length);
    return orReason(() => forecast(t));
  });
  const failures = outcomes.filter((each) => typeof each === 'string');
  const leftOut = [...new Set(known.flatMap((each) => each.leftOut))];
  const skipped = (count: number, reason: string): string =>
    `The record of the book as it was lacks ${count} of its ${held.length} days. ${reason}.`;
  const notices = noticesIf(
    [
      due.length < held.length && lastDays === undefined,
      'NOT_TESTED',
      skipped(
        held.length - due.length,
        `A forecast needs ${Math.min(LEAST_WINDOW, window)} days of prices before it`,
      ),
    ],
    [failures.length > 0, 'NOT_TESTED', skipped(failures.length, failures[0])],
    [
      leftOut.length > 0,
      'LEFT_OUT',
      `The record of the book as it was leaves out ${listSome(leftOut.map(quote))}.`,
      leftOut,
    ],
    [
      estimated.size > 0,
      'ESTIMATED_HISTORY',
      `On some days the P&L of the book as it was rests on estimated moves of ${listSome([...estimated].map(quote))}.`,
      [...estimated],
    ],
  );
  return { days: outcomes.filter((each) => typeof each === 'object'), notices };
}
