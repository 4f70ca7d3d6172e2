// Dates are counted in whole days from 1970.
import { invalidArgument } from '@tailrisk/core-stats/checks';

const DAY = 86_400_000;
/** The days in a year. The time to expiry is calendar days divided by this. */
export const YEAR = 365;

export const dayOf = (year: number, month: number, day: number): number => Date.UTC(year, month, day) / DAY;

export const formatDay = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);

export function parseDay(text: string | undefined, name: string): number {
  const day = typeof text === 'string' && /^[12]\d{3}-\d\d-\d\d$/.test(text) ? Date.parse(text) / DAY : NaN;
  if (Number.isNaN(day) || formatDay(day) !== text)
    throw invalidArgument(name, 'a date such as 2033-02-15', text);
  return day;
}

/** Splits a day number into its calendar date. Months count from 0. */
export function splitDay(days: number): { year: number; month: number; day: number; isMonthEnd: boolean } {
  const date = new Date(days * DAY);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  return { year, month, day, isMonthEnd: dayOf(year, month + 1, 0) === days };
}

/** Adds months to a date. The last day of a month gives the last day of the new month. */
export function addMonths(days: number, months: number): number {
  const { year, month, day, isMonthEnd } = splitDay(days);
  const end = dayOf(year, month + months + 1, 0);
  return isMonthEnd ? end : Math.min(end, dayOf(year, month + months, day));
}
