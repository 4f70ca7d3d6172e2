import { DAY, skipsWeekends, usualGap } from '@tailrisk/series/internal';

const YEAR = 365.25 * DAY;

/** The rows of a calendar in a year. `ofWeekdays` is the convention for markets that shut at weekends. */
export function rowsInYear(times: Float64Array, ofWeekdays: number): number {
  if (usualGap(times) === DAY && skipsWeekends(times)) return ofWeekdays;
  return Math.max(1, Math.round((YEAR * (times.length - 1)) / (times[times.length - 1] - times[0])));
}
