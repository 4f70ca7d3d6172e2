// A day that begins east of Greenwich, stamped in UTC, falls on the evening before.
import { DAY } from '../time.js';

const HOUR = DAY / 24;

/** How far ahead of UTC a zone is whose midnight this is; NaN if there is none. */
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
    // A live last row, or a half day, has a time of its own.
    if (Number.isNaN(lead)) strays++;
    else leads.add(lead);
    // Daily rows keep to a few times of day; bars within a day do not.
    if (strays > days.length / 20 || leads.size > 6) return false;
    if (lead > 0) evenings[new Date(days[i]).getUTCDay()]++;
  }
  if (new Set(days).size < 5) return false;
  const [sundays, , , , , fridays, saturdays] = evenings;
  // Summer time alone takes London's midnight, or Sydney's open, across midnight in UTC.
  if (leads.size === 2 && leads.has(0) && leads.has(HOUR)) return sundays > 0 || fridays === 0;
  // Noon is midnight only in New Zealand's winter. All the year round, it is Riyadh's close.
  const isNoon =
    Math.min(...leads) > 11 * HOUR &&
    !leads.has(13 * HOUR) &&
    Math.abs(days[days.length - 1] - days[0]) > 200 * DAY;
  return sundays > 4 * (fridays + saturdays) && !isNoon;
}

/** Moves such days on to the exchange's own. `clocks` are times of day in UTC, or in no stated zone. */
export function settleEasternDays(days: Float64Array, clocks: Float64Array, notes: string[]): void {
  if (!areDayEarly(days, clocks)) return;
  for (let i = 0; i < days.length; i++) if (leadOf(clocks[i]) > 0) days[i] += DAY;
  notes.push('dates moved a day on, as the times are the evening before in UTC');
}
