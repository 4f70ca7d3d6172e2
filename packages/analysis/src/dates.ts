import { invalidArgument } from '@tailrisk/core-stats/checks';
import { DAY, utcTime } from '@tailrisk/series/internal';

export function parseDate(text: string, name: string): number {
  const [year, month, day] = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? []).slice(1).map(Number);
  const time = utcTime(year, month, day);
  if (Number.isNaN(time)) throw invalidArgument(name, 'a date such as 2008-09-12', text);
  return time;
}

/** Weekdays after one time, up to and with another. */
export function countWeekdays(from: number, to: number): number {
  // Day 4 of the epoch is a Monday.
  const upTo = (time: number): number => {
    const days = Math.floor(time / DAY) - 3;
    return 5 * Math.floor(days / 7) + Math.min(5, ((days % 7) + 7) % 7);
  };
  return upTo(to) - upTo(from);
}

/** A series may be so far behind the others for a holiday. */
export const MAX_WEEKDAYS_BEHIND = 2;
