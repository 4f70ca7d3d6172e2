// What was held on earlier days, and the market as it stood on them.
import type { Book, BookDay, Position } from '@tailrisk/books';
import { RiskError } from '@tailrisk/core-stats';
import { invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { volatilityPower } from '@tailrisk/instruments/internal';
import { lastTime } from '@tailrisk/market/internal';
import { DAY, formatTime, parseDate, startOfDay } from '@tailrisk/series/internal';
import { bisectRight } from 'd3-array';
import type { DatedMarket, Fund, Holding } from './fund.js';

/** The book at one close, valued at that close. It stays so until the next snapshot. */
export interface Snapshot {
  time: number;
  holdings: Holding[];
  /** What `without` or `skipMissing` left out of it. */
  leftOut: string[];
}

export interface PastDay {
  time: number;
  /** It refuses a day that cannot be read or priced. */
  value: () => Snapshot;
}

export const hasPast = ({ earlier, trades }: Book): boolean => Boolean(earlier?.length ?? trades?.length);

const ROUNDING = 1e-9;

/** What a ledger holds after each day's trades. */
function addUp(days: readonly BookDay[]): BookDay[] {
  const held = new Map<string, Position>();
  return days.map(({ date, positions }) => {
    for (const trade of positions) {
      const { name, currency, type, strike, expiry, coupon, tag } = trade;
      const key = JSON.stringify([name, currency, type, strike, expiry, coupon, tag]);
      const quantity = (held.get(key)?.quantity ?? 0) + (trade.quantity ?? NaN);
      if (Math.abs(quantity) <= ROUNDING * Math.abs(trade.quantity ?? 0)) held.delete(key);
      else held.set(key, trade.quantity === undefined ? trade : { ...trade, quantity });
    }
    return { date, positions: [...held.values()] };
  });
}

export const endOfDay = (time: number): number => startOfDay(time) + DAY - 1;

/** Oldest first, and ending with the book itself. A book without dates has only today. */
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
      // A ledger may close a contract some days after it has expired.
      const open = day.positions.filter(({ expiry }) => expiry === undefined || expiry > formatTime(time));
      if (open.length === 0) return { time, holdings: [], leftOut: [] };
      const matched = day.positions === positions ? fund.own.matched : fund.match({ positions: open }, true);
      const { holdings } = fund.value(matched, endOfDay(time));
      return { time, holdings, leftOut: matched.leftOut.map(({ name }) => name) };
    },
  }));
}

/** The same quantities on another day. What has expired is gone, and an option's volatility has followed its index. */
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

/** The moves up to a time, and the levels then. */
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
