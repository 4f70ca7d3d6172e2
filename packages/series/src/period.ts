import { DAY } from './time.js';
import { typical } from './typical.js';

/** Each period, with the longest usual gap between rows, in days, that counts as that period. */
const PERIODS = [
  [4, 'day'],
  [10, 'week'],
  [20, 'fortnight'],
  [45, 'month'],
  [135, 'quarter'],
  [270, 'half-year'],
] as const;
const UNITS = [
  [3_600_000, 'hour'],
  [60_000, 'minute'],
  [1000, 'second'],
] as const;

export const usualGap = (times: Float64Array): number =>
  times.length > 1 ? typical(times.length - 1, (i) => times[i + 1] - times[i]) : DAY;

/** Whether daily rows lie so far apart on average that they must leave out the weekends. */
export const skipsWeekends = (times: Float64Array): boolean =>
  times[times.length - 1] - times[0] > 1.2 * DAY * (times.length - 1);

const LATEST_ROWS = 41;
export const isIntraday = (gap: number): boolean => gap <= 0.9 * DAY;
export const latestGap = (times: Float64Array): number => usualGap(times.subarray(-LATEST_ROWS));

/** The period of the latest rows, such as "day" or "5-minute bar", as a noun whose plural adds an s. */
export function periodOf(times: Float64Array): string {
  const [whole, latest] = [usualGap(times), latestGap(times)];
  const gap = isIntraday(whole) && isIntraday(latest) ? whole : latest;
  if (!isIntraday(gap)) return PERIODS.find(([days]) => gap <= days * DAY)?.[1] ?? 'year';
  const [size, unit] = UNITS.find(([length]) => gap >= length && gap % length === 0) ?? [];
  if (size === undefined) return 'tick';
  return gap === size ? unit : `${gap / size}-${unit} bar`;
}

/**
 * Finds the last stretch of rows with a different period from the latest rows, such as months before days.
 * It searches only if the series starts with such rows or consists mostly of them.
 */
export function findEarlierPeriod(times: Float64Array): { period: string; row: number } | undefined {
  const classOf = (gap: number): number =>
    isIntraday(gap) ? 0 : 1 + PERIODS.filter(([days]) => gap > days * DAY).length;
  const latest = classOf(latestGap(times));
  const differs = (some: Float64Array): boolean => classOf(usualGap(some)) !== latest;
  if (!differs(times) && !differs(times.subarray(0, LATEST_ROWS))) return undefined;
  for (let end = times.length - 1; end >= LATEST_ROWS; end--) {
    const stretch = times.subarray(end - LATEST_ROWS, end);
    if (differs(stretch)) return { period: periodOf(stretch), row: end - (LATEST_ROWS >> 1) };
  }
  return undefined;
}
