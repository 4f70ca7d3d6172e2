// The positions that were held on earlier days, and the market as it stood on those days.
import type { Book, BookDay, Position } from '@tailrisk/books';
import { RiskError } from '@tailrisk/core-stats';
import { invalidArgument, isObject, quote } from '@tailrisk/core-stats/checks';
import { volatilityPower } from '@tailrisk/instruments/internal';
import { lastTime } from '@tailrisk/market/internal';
import { DAY, formatTime, parseDate, startOfDay } from '@tailrisk/series/internal';
import { bisectRight } from 'd3-array';
import type { DatedMarket, Fund, Holding } from './fund.js';

/** The book at one close, valued at that close. The positions are held until the next snapshot. */
export interface Snapshot {
  time: number;
  holdings: Holding[];
  /** The names of the positions that `without` or `skipMissing` left out. */
  leftOut: string[];
}

export interface PastDay {
  time: number;
  /** Values that day's book. Throws if the day cannot be read or priced. */
  value: () => Snapshot;
}

export const hasPast = ({ earlier, trades }: Book): boolean =>
  Boolean(earlier?.length) || Boolean(trades?.length);

const ROUNDING = 1e-9;

/** Adds up a ledger's trades into the positions that are held at the end of each day. */
function addUp(days: readonly BookDay[]): BookDay[] {
  const held = new Map<string, Position>();
  return days.map(({ date, positions }) => {
    for (const trade of positions) {
      const { name, currency, type, strike, expiry, coupon, tag } = trade;
      const key = JSON.stringify([name, currency, type, strike, expiry, coupon, tag]);
      if (trade.quantity === undefined)
        throw new RiskError('INVALID_NUMBER', `The trade in ${quote(name)} on ${date} has no quantity.`);
      const quantity = (held.get(key)?.quantity ?? 0) + trade.quantity;
      if (Math.abs(quantity) <= ROUNDING * Math.abs(trade.quantity)) held.delete(key);
      else held.set(key, { ...trade, quantity });
    }
    return { date, positions: [...held.values()] };
  });
}

export const endOfDay = (time: number): number => startOfDay(time) + DAY - 1;

/** The book's dated versions, oldest first and ending with the current book. A book without dates has only today's. */
export function listPast(fund: Fund): PastDay[] {
  const { positions, date = formatTime(fund.today), earlier = [], trades } = fund.own.matched.book;
  const given = trades ?? [...earlier, { date, positions }];
  const times = given.map((day) => {
    if (!isObject(day) || !(day.positions instanceof Array))
      throw invalidArgument('book', 'one whose past days are each { date, positions }', day);
    return parseDate(day.date, 'book.date');
  });
  if (times.some((time, i) => time <= times[i - 1]))
    throw new RiskError(
      'INVALID_DATE',
      "The book's days must be in order, oldest first, and each only once.",
    );
  return (trades ? addUp(given) : given).map((day, i) => ({
    time: times[i],
    value() {
      if (day.problem !== undefined) throw new RiskError('MALFORMED_ROW', day.problem);
      const time = Math.min(times[i], fund.today);
      // Drop expired contracts, because a ledger may close a contract some days after its expiry.
      const open = day.positions.filter(({ expiry }) => expiry === undefined || expiry > formatTime(time));
      if (open.length === 0) return { time, holdings: [], leftOut: [] };
      const matched = day.positions === positions ? fund.own.matched : fund.match({ positions: open }, true);
      const { holdings } = fund.value(matched, endOfDay(time));
      return { time, holdings, leftOut: matched.leftOut.map(({ name }) => name) };
    },
  }));
}

/**
 * Carries a snapshot's quantities to another day.
 * Expired contracts are dropped, and each option's volatility moves with its volatility index.
 */
export function carryTo(fund: Fund, { time, holdings }: Snapshot, to: number): Holding[] {
  const day = startOfDay(to);
  return holdings.flatMap((each) => {
    const { instrument } = each;
    const end =
      'maturity' in instrument ? instrument.maturity : 'expiry' in instrument ? instrument.expiry : undefined;
    const years = end === undefined ? Infinity : (Date.parse(end) - day) / (365 * DAY);
    if (years <= 0) return [];
    if (instrument.kind !== 'option') return each;
    const [before, after] = [time, day].map((at) => fund.levelOf(`vol:${instrument.follows}`, endOfDay(at)));
    const volatility = instrument.volatility * (after / before) ** volatilityPower(years);
    return { ...each, instrument: { ...instrument, volatility } };
  });
}

/** The market as it stood at `time`: the moves up to then, and the levels then. */
export function marketAt(fund: Fund, market: DatedMarket, time: number): DatedMarket {
  const days = bisectRight(market.times, time);
  const last = Math.min(time, lastTime({ times: market.history.days }));
  return {
    ...market,
    times: market.times.subarray(0, days),
    factors: market.factors.map((factor) => ({
      ...factor,
      level: fund.levelOf(factor.id, last),
      moves: factor.moves.subarray(0, days),
      ranges: factor.ranges?.subarray(0, days) ?? null,
    })),
  };
}
