// Explains why the VaR changed between two days. One input is changed at a time, so the parts add up.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { noticesOf, refusal } from '@tailrisk/core-stats/checks';
import { formatTime, parseDate, startOfDay } from '@tailrisk/series/internal';
import { bisectRight } from 'd3-array';
import { MIN_WINDOW } from '../methods.js';
import type { Fund, Holding } from './fund.js';
import { carryTo, endOfDay, listPast, marketAt } from './past.js';

/** The VaR on two days, in money. */
export interface RiskChange {
  from: string;
  to: string;
  before: number;
  after: number;
  /** Step 1: the change from valuing the old positions at the later day's prices and date. */
  prices: number;
  /** Step 2: the change from replacing the old scenarios with the later day's. */
  risk: number;
  /** Step 3: the change from replacing the old positions with the new ones. */
  trades: number;
}

/** A key that identifies an instrument across days. It leaves out the marks, the fields that are set anew each day. */
const termsOf = ({ instrument }: Holding): string =>
  JSON.stringify(instrument, (key, value: unknown) =>
    ['volatility', 'spread', 'settledAt', 'accrued'].includes(key) ? undefined : value,
  );

/**
 * Explains the change in VaR from `since` to today. Without `since`, it compares the book's last two dates. A
 * ledger of trades gives the book on every day, so for a ledger `since` defaults to the previous trading day.
 */
export function explainChange(fund: Fund, since?: string): { change: RiskChange; notices: Notice[] } {
  const { today, own } = fund;
  const past = listPast(fund);
  const isByDates = since === undefined && own.matched.book.trades === undefined;
  const yesterday = startOfDay(fund.market.times.findLast((time) => time < today) ?? today);
  const [from, to] = isByDates
    ? past.slice(-2).map(({ time }) => time)
    : [since === undefined ? yesterday : parseDate(since, 'since'), today];
  if (!isByDates && from >= to)
    throw refusal(
      'INVALID_ARGUMENT',
      'since',
      `must be before the last prices, which are from ${formatTime(to)}.`,
    );
  // A book with only one date is taken to have held the same positions on the earlier day.
  const first =
    past.length === 1 && !own.matched.book.trades ? past[0] : past.findLast(({ time }) => time <= from);
  if (!first)
    throw new RiskError(
      'NO_DATA',
      `The book starts on ${formatTime(past[0].time)}, so it has no VaR on ${formatTime(from)}.`,
    );
  const [start, end] = [from, to].map((time) => Math.min(time, today));
  // If nothing was traded since `from`, use today's positions.
  // Their stated values are today's, as in the main forecast.
  const isUnchanged = !isByDates && first === past.at(-1);
  const old = isUnchanged ? { time: today, holdings: own.holdings, leftOut: [] } : first.value();
  const held = isByDates ? past[past.length - 1].value().holdings : own.holdings;
  const both = [...old.holdings, ...held];
  const market = fund.marketFor(both);
  const known = bisectRight(market.times, endOfDay(start));
  if (known < Math.min(MIN_WINDOW, fund.settings.window))
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `There is no VaR on ${formatTime(from)}: only ${known} days of prices come before it.`,
    );
  const [earlier, later] = [start, end].map((time) =>
    time === today
      ? fund.scenariosFor(both)
      : fund.scenariosOn(marketAt(fund, market, endOfDay(time)), formatTime(time)),
  );
  // A position that is still held takes the later book's marks, such as its implied volatility.
  const marks = new Map(held.map((each) => [termsOf(each), each]));
  const repriced = carryTo(fund, old, end).map((each) => ({
    ...(marks.get(termsOf(each)) ?? each),
    quantity: each.quantity,
  }));
  const [before, atPrices, atRisk, after] = [
    earlier.assess(carryTo(fund, old, start)),
    earlier.from(later.market, formatTime(end)).assess(repriced),
    later.assess(repriced),
    // Today's VaR must match the main forecast, so its scenarios leave out the factors of positions that were sold.
    (end === today ? fund.scenariosFor() : later).assess(held),
  ].map(({ risk }) => risk.valueAtRisk);
  // Quantities worked out from two days' values differ by rounding, so a tiny change is reported as 0.
  const step = (a: number, b: number): number => (Math.abs(b - a) < 1e-12 * Math.abs(a) ? 0 : b - a);
  const change = {
    from: formatTime(from),
    to: formatTime(to),
    before,
    after,
    trades: step(atRisk, after),
    prices: step(before, atPrices),
    risk: step(atPrices, atRisk),
  };
  return { change, notices: noticesOf(market).filter(({ code }) => code !== 'STALE_VALUES') };
}
