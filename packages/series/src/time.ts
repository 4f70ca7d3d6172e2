import { median } from '@tailrisk/core-stats';
import { invalidArgument, toSample } from '@tailrisk/core-stats/checks';

export const DAY = 86_400_000;

const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** Midnight UTC of a Gregorian date, or NaN if there is no such date. */
export function utcTime(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 && isLeap ? 29 : MONTH_DAYS[month - 1];
  if (!(year >= 1000 && year <= 9999 && day >= 1 && day <= length)) return NaN;
  const past = month > 2 ? year : year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400) - 477;
  return ((year - 1970) * 365 + leapDays + DAYS_BEFORE[month - 1] + day - 1) * DAY;
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** One time as an ISO date, with its time of day unless that is midnight. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** ISO dates; if any has a time of day, all show one. */
export function formatTimes(times: ArrayLike<number>): string[] {
  const all = Array.from(toSample(times, 'times', 0));
  const length = all.every((time) => time % DAY === 0)
    ? 10
    : all.every((time) => time % 1000 === 0)
      ? 19
      : 23;
  return all.map((time) => new Date(time).toISOString().slice(0, length));
}

export function parseDate(text: string, name: string): number {
  const [year, month, day] = (/^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? []).slice(1).map(Number);
  const time = utcTime(year, month, day);
  if (Number.isNaN(time)) throw invalidArgument(name, 'a date such as 2008-09-12', text);
  return time;
}

/** The number of weekdays after `from`, up to and including `to`. */
export function countWeekdays(from: number, to: number): number {
  // Day 4 of the epoch is a Monday.
  const upTo = (time: number): number => {
    const days = Math.floor(time / DAY) - 3;
    return 5 * Math.floor(days / 7) + Math.min(5, ((days % 7) + 7) % 7);
  };
  return upTo(to) - upTo(from);
}

/** A holiday can leave one series this many weekdays behind the others. */
export const MAX_WEEKDAYS_BEHIND = 2;

/** The median time between consecutive rows; one day if there is only one row. */
export const medianGap = (times: Float64Array): number =>
  times.length > 1 ? median(times.subarray(1).map((time, t) => time - times[t])) : DAY;
