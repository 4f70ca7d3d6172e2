// Chooses the calendar: the days that all the factors of a market share.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import { countWeekdays, DAY, formatTime, medianGap } from '@tailrisk/series/internal';
import { bisectLeft, bisectRight, sum } from 'd3-array';
import { type Factor, lastTime, mergeTimes } from './factor.js';

/** The longest gap in prices that counts as a holiday. No market closes for longer. */
export const LONGEST_HOLIDAY = 12 * DAY;
/** A series with prices on less than this share of the weekdays is thinly traded. Its gaps do not count as holidays. */
const MIN_SHARE_TRADED = 0.85;
/**
 * When less than this share of the series is closed, their moves are estimated and the day is kept.
 * Otherwise a book with many series would have few days left.
 */
const MIN_SHARE_ON_HOLIDAY = 0.1;
/** When the closed series hold less than this share of the weights, their moves are estimated and the day is kept. */
const MIN_WEIGHT_ON_HOLIDAY = 0.025;
/** The calendar starts when this share of the assets has prices. Before that, nearly every move would be estimated. */
const MIN_SHARE_KNOWN = 0.1;

export interface Calendar {
  times: Float64Array;
  /** The number of days that were left out because some of the series had a holiday. */
  droppedDays: number;
}

/**
 * When weights are given, a series that ends at most this long before the others is taken to be on holiday.
 * Four days cover a weekend and a day or two.
 */
const LAST_HOLIDAY = 4 * DAY;

export const isAsset = ({ kind }: Pick<Factor, 'kind'>): boolean => kind === 'price';

const isWeekday = (time: number): boolean => countWeekdays(time - DAY, time) > 0;

function checkOverlap(factors: Factor[]): void {
  const byStart = factors.toSorted((a, b) => a.times[0] - b.times[0]);
  byStart.reduce((earlier, later) => {
    if (later.times[0] <= lastTime(earlier)) return lastTime(later) > lastTime(earlier) ? later : earlier;
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `The series have 0 dates in common: ${quote(earlier.name)} ends on ${formatTime(lastTime(earlier))}, and ${quote(later.name)} starts on ${formatTime(later.times[0])}.`,
    );
  });
}

function chooseStart(factors: Factor[], sizes: number[], holiday: number): number {
  const starts = factors
    .map(({ times }, j) => ({ time: times[0], size: sizes[j] }))
    .sort((a, b) => a.time - b.time);
  let known = 0;
  const { time: start } =
    starts.find(({ size }) => (known += size) >= MIN_SHARE_KNOWN * sum(sizes)) ?? starts[0];
  return starts.findLast(({ time }) => time <= start + holiday)?.time ?? start;
}

export function findThin(factors: Pick<Factor, 'kind' | 'times'>[], all: Float64Array): boolean[] {
  const weekdays = all.filter(isWeekday);
  const thin = factors.map(({ times }) => {
    const possible = bisectRight(weekdays, lastTime({ times })) - bisectLeft(weekdays, times[0]);
    return times.filter(isWeekday).length < MIN_SHARE_TRADED * possible;
  });
  return factors.every((factor, j) => !isAsset(factor) || thin[j]) ? thin.fill(false) : thin;
}

/** Every day on which an asset has a price, or any factor if there is no asset. */
export function allDays(factors: Factor[]): Float64Array {
  const assets = factors.filter(isAsset);
  return mergeTimes(assets.length > 0 ? assets : factors);
}

/**
 * Chooses the calendar's days. A holiday is left out, so the open markets' moves on it are carried into the next day.
 * All other gaps stay in the calendar, and are filled later.
 */
export function planCalendar(factors: Factor[], weights: number[] | undefined): Calendar {
  const [sizes, lastHoliday] = weights ? [weights, LAST_HOLIDAY] : [factors.map(() => 1), 0];
  checkOverlap(factors);
  const all = allDays(factors);
  const holiday = Math.max(LONGEST_HOLIDAY, 3 * medianGap(all));
  const thin = findThin(factors, all);
  const [open, closed, weightClosed] = [0, 1, 2].map(() => new Float64Array(all.length));
  const hasAssets = factors.some(isAsset);
  const ownSizes = sizes.map((size, j) => (hasAssets && !isAsset(factors[j]) ? 0 : size));
  factors.forEach(({ times }, j) => {
    for (let t = bisectLeft(all, times[0]), next = 0; t < all.length; t++) {
      while (times[next] < all[t]) next++;
      if (times[next] === all[t]) open[t]++;
      else if (thin[j]) continue;
      else if (
        next < times.length
          ? times[next] - times[next - 1] <= holiday
          : all[all.length - 1] - times[next - 1] <= lastHoliday
      )
        [closed[t], weightClosed[t]] = [closed[t] + 1, weightClosed[t] + sizes[j]];
    }
  });
  const start = chooseStart(factors, ownSizes, Math.min(holiday, (all[all.length - 1] - all[0]) / 10));
  const leastWeight = MIN_WEIGHT_ON_HOLIDAY * sum(ownSizes);
  const isHoliday = (t: number): boolean =>
    closed[t] >= MIN_SHARE_ON_HOLIDAY * (open[t] + closed[t]) && weightClosed[t] >= leastWeight;
  const times = all.filter((time, t) => time >= start && !isHoliday(t));
  if (times.length < 2)
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `The series have ${times.length} dates in common, too few for a return.`,
    );
  // The days just before the start count too, because `chooseStart` takes them for holidays of the later series.
  return { times, droppedDays: all.length - bisectLeft(all, start - holiday) - times.length };
}

/** A factor's path on each day of a calendar, with NaN on the days without a close. */
export function sampleOn(
  calendar: Float64Array,
  { times, path }: Pick<Factor, 'times' | 'path'>,
): Float64Array {
  let next = 0;
  return calendar.map((time) => {
    while (times[next] < time) next++;
    return times[next] === time ? path[next] : NaN;
  });
}
