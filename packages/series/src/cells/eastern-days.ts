// Corrects daily data from exchanges east of Greenwich, whose local midnight is the evening before in UTC.
import { DAY } from '../time.js';

const HOUR = DAY / 24;

/** The UTC offset of the zone in which this UTC time of day is midnight; NaN if there is no such zone. */
function leadOf(clock: number): number {
  const lead = (DAY - clock) % DAY;
  return lead >= 0 && lead <= 13 * HOUR && lead % (HOUR / 4) === 0 ? lead : NaN;
}

function areDayEarly(days: Float64Array, clocks: Float64Array): boolean {
  const leads = new Set<number>();
  const evenings = [0, 0, 0, 0, 0, 0, 0];
  let strays = 0;
  for (let i = 0; i < days.length; i++) {
    const lead = leadOf(clocks[i]);
    // A few rows may have other times, such as a live last row or a half day of trading.
    if (Number.isNaN(lead)) strays++;
    else leads.add(lead);
    // Daily rows use only a few times of day. Many different times mean intraday bars.
    if (strays > days.length / 20 || leads.size > 6) return false;
    if (lead > 0) evenings[new Date(days[i]).getUTCDay()]++;
  }
  if (new Set(days).size < 5) return false;
  const [sundays, , , , , fridays, saturdays] = evenings;
  // Times of both 23:00 and 00:00 UTC come from summer time, which moves London's midnight or Sydney's
  // open across midnight UTC.
  if (leads.size === 2 && leads.has(0) && leads.has(HOUR)) return sundays > 0 || fridays === 0;
  // 12:00 UTC is local midnight only in New Zealand's winter. If it lasts all year, it is Riyadh's close.
  const isNoon =
    Math.min(...leads) > 11 * HOUR &&
    !leads.has(13 * HOUR) &&
    Math.abs(days[days.length - 1] - days[0]) > 200 * DAY;
  return sundays > 4 * (fridays + saturdays) && !isNoon;
}

/**
 * Moves dates that are a day early forward to the exchange's own day.
 * `clocks` are times of day in UTC, or in no stated zone.
 */
export function settleEasternDays(days: Float64Array, clocks: Float64Array, notes: string[]): void {
  if (!areDayEarly(days, clocks)) return;
  for (let i = 0; i < days.length; i++) if (leadOf(clocks[i]) > 0) days[i] += DAY;
  notes.push('dates moved a day on, as the times are the evening before in UTC');
}
