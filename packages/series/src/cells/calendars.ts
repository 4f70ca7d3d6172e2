// Non-Gregorian calendars. Each is recognized by the range that its year numbers fall in.
import { DAY, utcTime } from '../time.js';

/** Years of the Persian calendar, up to AD 2036. Lunar Hijri years have been above this range since AD 1995. */
export const isPersianYear = (year: number): boolean => year >= 1300 && year < 1416;

/** Years of the lunar Hijri calendar. They cannot be converted: its months start on different days by country. */
export const isLunarYear = (year: number): boolean => year >= 1416 && year < 1500;

/** Thailand counts from 543 BC. */
const isThaiYear = (year: number): boolean => year > 2443 && year < 2643;

export const isForeignYear = (year: number): boolean =>
  isPersianYear(year) || isLunarYear(year) || isThaiYear(year);

/**
 * Whether a year lies just outside one of those ranges. A Gregorian series of many centuries, such as a simulated
 * one, passes through such a year, which shows that its calendar is not foreign.
 */
export const bordersForeignYears = (year: number): boolean =>
  !isForeignYear(year) && (isForeignYear(year - 1) || isForeignYear(year + 1));

/** The days before a Persian year, in a calendar where 8 years in 33 are leap years. */
const daysBefore = (year: number): number => 365 * year + Math.floor((8 * year + 21) / 33);

function persianTime(year: number, month: number, day: number): number {
  const length = month <= 6 ? 31 : month <= 11 ? 30 : daysBefore(year + 1) - daysBefore(year) - 336;
  if (month < 1 || month > 12 || day < 1 || day > length) return NaN;
  const dayOfYear = 30 * (month - 1) + Math.min(month - 1, 6) + day - 1;
  return Date.UTC(2021, 2, 21) + DAY * (daysBefore(year) - daysBefore(1400) + dayOfYear);
}

/** Midnight UTC of a Persian, Thai or Gregorian date, or NaN if there is no such day. */
export function timeOfDate(year: number, month: number, day: number): number {
  if (isPersianYear(year)) return persianTime(year, month, day);
  return utcTime(isThaiYear(year) ? year - 543 : year, month, day);
}
