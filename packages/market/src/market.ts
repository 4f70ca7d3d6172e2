import type { Warned } from '@tailrisk/core-stats';
import {
  checkOptions,
  checkSameLength,
  invalidArgument,
  quote,
  refusal,
  toSample,
  warn,
} from '@tailrisk/core-stats/checks';
import { countWeekdays, formatTime, MAX_WEEKDAYS_BEHIND } from '@tailrisk/series/internal';
import { cumsum, max, sort } from 'd3-array';
import { allDays, findThin, isAsset, LONGEST_HOLIDAY, planCalendar, sampleOn } from './calendar.js';
import {
  type Factor,
  type FactorTerms,
  lastTime,
  levelAt,
  mergeTimes,
  rangesOn,
  withoutFrozenRuns,
} from './factor.js';
import { fillGaps } from './fill.js';
import { describeGaps, type FilledHistory, type Gap } from './gaps.js';
import type { History } from './history.js';

/** A factor on a market's calendar. */
export interface MarketFactor extends FactorTerms {
  /** Today's level. */
  level: number;
  /** One move per day, with every gap filled. */
  moves: Float64Array;
  /** Each move's true range, or 0 on a day without one. Null if the factor has no highs and lows. */
  ranges: Float64Array | null;
}

/** Risk factors on one calendar, as of their last day. */
export interface Market extends Warned {
  factors: MarketFactor[];
  /** The day on which each move ended. Null without dates. */
  times: Float64Array | null;
  /** The number of days left out as holidays of some series. A move on such a day is carried into the next day. */
  droppedDays: number;
  filled: FilledHistory[];
  /** Each factor's own closes, for replays of any dates. Null without dates. Its fields are not a stable interface. */
  history: History | null;
}

export interface MarketOptions {
  /**
   * Extra factors that do not join the market.
   * A guide that starts earlier than one of the market's factors helps to estimate that factor's past.
   */
  guides?: readonly Factor[];
  /**
   * One weight per factor, for a portfolio of fixed weights. A factor with little weight hardly shapes the calendar.
   */
  weights?: ArrayLike<number>;
  /** The ids of factors that do not shape the calendar, such as those of closed positions. */
  idle?: readonly string[];
}

const MAX_GUIDES = 20;

function checkFactors(factors: readonly Factor[], name: string, fewest: number): void {
  const isFactor = (each: Partial<Factor> | null): boolean =>
    each?.path instanceof Float64Array && each.path.length === each.times?.length;
  if (!(factors instanceof Array) || factors.length < fewest || !factors.every(isFactor))
    throw invalidArgument(name, 'a list of what toFactor gives', factors);
}

const termsOf = ({ id, name, kind, movesBy, isInverted = false, isEstimated }: Factor): FactorTerms => ({
  id,
  name,
  kind,
  movesBy,
  isInverted,
  ...(isEstimated && { isEstimated }),
});

const marketOf = ({ id, kind, name }: Factor): string =>
  kind === 'yield' ? `${id.split(':')[1]} curve` : name;

/**
 * Whether factor j only repeats the days of another factor.
 * A curve counts as one market however many tenors it has, and a volatility has the days of its underlying.
 */
const isEcho = (factors: readonly Factor[], j: number): boolean =>
  factors[j].kind === 'volatility' ||
  (j > 0 && factors[j].kind === 'yield' && marketOf(factors[j]) === marketOf(factors[j - 1]));

type Filled = ReturnType<typeof fillGaps>;

const layOut = (
  given: readonly Factor[],
  columns: Filled,
  times: Float64Array,
  today: number,
): MarketFactor[] =>
  given.map((factor, j) => ({
    ...termsOf(factor),
    level: levelAt(factor, today),
    moves: columns[j].returns,
    ranges: rangesOn(times, factor),
  }));

/** Lists the factors with estimated moves. `own` holds the `given` factors without their frozen runs. */
function findGaps(given: readonly Factor[], own: Factor[], columns: Filled, times: Float64Array): Gap[] {
  return own.flatMap((factor, j): Gap | [] => {
    const path = sampleOn(times, factor);
    const missing = path.subarray(1).filter((value, t) => Number.isNaN(value - path[t])).length;
    if (missing === 0 || (isEcho(given, j) && factor.kind === 'yield')) return [];
    const history = {
      name: marketOf(factor),
      from: formatTime(factor.times[0]),
      to: formatTime(lastTime(factor)),
      days: missing,
      share: missing / (times.length - 1),
      stale: countWeekdays(lastTime(factor), lastTime({ times })) > MAX_WEEKDAYS_BEHIND,
    };
    return { history, isAssumed: columns[j].isAssumed, isFrozen: lastTime(factor) < lastTime(given[j]) };
  });
}

/** Builds the tracks for replays. `before` is filled on a calendar that may start earlier than that of `columns`. */
const toTracks = (own: Factor[], thin: boolean[], before: Filled, columns: Filled): History['tracks'] =>
  own.map(({ times, path }, j) => {
    const [longer, later] = [before[j].expected, columns[j].expected];
    return {
      times,
      path,
      isThin: thin[j],
      expected: cumsum([0, ...longer.subarray(0, longer.length - later.length), ...later]),
    };
  });

function chooseGuides(guides: readonly Factor[], factors: readonly Factor[]): Factor[] {
  const youngest = max(factors, ({ times }) => times[0]) ?? 0;
  const older = guides.filter(({ times }) => times[0] < youngest - LONGEST_HOLIDAY);
  return sort(older, ({ times }) => -times.length).slice(0, MAX_GUIDES);
}

/**
 * Lays factors on one calendar.
 * Holidays are left out, and any other missing moves are estimated from the other factors.
 * @example createMarket([toFactor(dax), toFactor(sp500)]).factors[0].moves;
 */
export function createMarket(given: readonly Factor[], options: MarketOptions = {}): Market {
  const { guides = [], weights, idle = [] } = checkOptions(options, ['guides', 'weights', 'idle']);
  if (!(idle instanceof Array)) throw invalidArgument('idle', 'a list of ids', idle);
  checkFactors(given, 'factors', 1);
  checkFactors(guides, 'guides', 0);
  const twice = given.find(({ id }, j) => given.findIndex((other) => other.id === id) < j);
  if (twice) throw refusal('INVALID_ARGUMENT', 'factors', `hold ${quote(twice.id)} twice.`);
  const sizes = weights && [...toSample(weights, 'weights')].map(Math.abs);
  if (sizes) checkSameLength({ factors: given, weights: sizes });
  const all = [...given, ...chooseGuides(guides, given)].map(withoutFrozenRuns);
  const own = all.slice(0, given.length);
  const hasSay = given.map(({ id }, j) => sizes?.[j] !== 0 && !idle.includes(id) && !isEcho(given, j));
  const counts = (_: unknown, j: number): boolean => hasSay[j] || !hasSay.includes(true);
  const { times, droppedDays } = planCalendar(own.filter(counts), sizes?.filter(counts));
  const today = lastTime({ times: allDays([...given]) });
  const days = mergeTimes([{ times: allDays(own) }, ...all.slice(given.length)]).filter(
    (time) => time <= today,
  );
  const fill = (span: Float64Array): Filled =>
    fillGaps(
      all.map((factor) => sampleOn(span, factor)),
      all.map((factor) => !isAsset(factor)),
    );
  const columns = fill(times);
  // A replay can reach back before the calendar starts.
  // Those days are filled in a separate pass, so that they do not change the estimates for later days.
  const earlier = days[0] < times[0] - LONGEST_HOLIDAY ? days.filter((time) => time < times[0]) : [];
  const calendar = Float64Array.from([...earlier, ...times]);
  const before = earlier.length > 0 ? fill(calendar) : columns;
  const thin = findThin(all, days);

  const gaps = findGaps(given, own, columns, times);
  const tracks = toTracks(own, thin, before, columns);
  return {
    factors: layOut(given, columns, times, today),
    times: times.slice(1),
    droppedDays,
    filled: gaps.map(({ history }) => history),
    history: { days, calendar, start: times[0], tracks },
    ...warn(describeGaps(gaps, lastTime({ times }))),
  };
}

/**
 * Adds factors, the guests, to a market without changing its calendar or its existing factors.
 * The result's warnings are about the guests only.
 */
export function withGuests(
  market: Market & { history: History },
  guests: readonly Factor[],
): Market & { history: History } {
  const { factors, history } = market;
  const { calendar, days, tracks } = history;
  const times = calendar.filter((time) => time >= history.start);
  const own = guests.map(withoutFrozenRuns);
  const fill = (known: Float64Array[], span: Float64Array): Filled =>
    fillGaps(
      [...known, ...own.map((guest) => sampleOn(span, guest))],
      [...factors, ...own].map((factor) => !isAsset(factor)),
    ).slice(factors.length);
  const columns = fill(
    factors.map(({ moves }) => cumsum([0, ...moves])),
    times,
  );
  const before =
    calendar.length > times.length
      ? fill(
          tracks.map((track) => sampleOn(calendar, track)),
          calendar,
        )
      : columns;
  const gaps = findGaps(guests, own, columns, times);
  // Whether a guest is thinly traded is judged against the market's days, not against the other guests.
  const thin = findThin([...own, { kind: 'price', times: days }], days);
  return {
    ...market,
    factors: [...factors, ...layOut(guests, columns, times, lastTime({ times: days }))],
    filled: [...market.filled, ...gaps.map((gap) => gap.history)],
    history: { ...history, tracks: [...tracks, ...toTracks(own, thin, before, columns)] },
    ...warn(describeGaps(gaps, lastTime({ times }))),
  };
}
