import { DAY, skipsWeekends, usualGap } from '@tailrisk/series/internal';

const YEAR = 365.25 * DAY;

/** The number of a calendar's rows in a year. Daily prices that skip weekends get `ofWeekdays`, such as 252. */
export function rowsInYear(times: Float64Array, ofWeekdays: number): number {
  if (usualGap(times) === DAY && skipsWeekends(times)) return ofWeekdays;
  return Math.max(1, Math.round((YEAR * (times.length - 1)) / (times[times.length - 1] - times[0])));
}
