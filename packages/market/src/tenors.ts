import { fold } from '@tailrisk/series/internal';

const PER_YEAR: [RegExp, number][] = [
  [/^(y|yrs?|years?|j|jahre?)$/, 1],
  [/^(m|mos?|mths?|months?|monate?)$/, 12],
  [/^(w|wks?|weeks?)$/, 365 / 7],
  [/^(d|days?)$/, 365],
];

/** The Federal Reserve's series codes for tenors, which leave the unit out or put it before the number. */
const CODES: [RegExp, number][] = [
  [/^(?:d?gs|wgs|svenp?y|riflgfcy)(\d+)(?: |$)/, 1],
  [/^riflgfcm(\d+)(?: |$)/, 12],
];

/**
 * Reads a tenor in years from a heading such as 3m, "1.5 Month", DGS10, SR_1Y6M or "Yield curve
 * spot rate, 10-year maturity".
 */
export function parseTenor(heading: string): number | undefined {
  for (const [pattern, perYear] of CODES) {
    const count = pattern.exec(fold(heading))?.[1];
    if (count) return Number(count) / perYear;
  }
  // Use the first length in the heading, plus any months that follow it directly, as in 1Y6M.
  let [years, end] = [0, -1];
  const text = heading.slice(0, 400).toLowerCase();
  for (const { 0: whole, 1: count, 2: unit, index } of text.matchAll(/(\d+(?:\.\d+)?)[ _-]?([a-z]+)/g)) {
    const perYear = PER_YEAR.find(([pattern]) => pattern.test(unit))?.[1];
    if (perYear === undefined || (end >= 0 && (index > end + 1 || perYear !== 12))) continue;
    [years, end] = [years + Number(count) / perYear, index + whole.length];
  }
  return years > 0 ? years : undefined;
}
