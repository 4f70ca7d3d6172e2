import { DAY } from './time.js';
import { typical } from './typical.js';

/** The longest usual gap of each, in days. */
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

/** What one row is of, as a noun that takes an s in the plural. */
export function periodOf(times: Float64Array): string {
  const gap = usualGap(times);
  if (gap > 0.9 * DAY) return PERIODS.find(([days]) => gap <= days * DAY)?.[1] ?? 'year';
  const [size, unit] = UNITS.find(([length]) => gap >= length && gap % length === 0) ?? [];
  if (size === undefined) return 'tick';
  return gap === size ? unit : `${gap / size}-${unit} bar`;
}
