import { formatTime } from './time.js';
import type { Series } from './types.js';

/** Where a value is, as a date, a line, or both. */
export function locate({ times, lines }: Series, i: number): string {
  const line = lines ? `line ${lines[i]}` : `position ${i}`;
  return times ? `${formatTime(times[i])} (${line})` : line;
}
