import { formatTime } from './time.js';
import type { Series } from './types.js';

/** Where a value is, for messages: its line or index, with its date if it has one. */
export function locate({ times, lines }: Series, i: number): string {
  const line = lines ? `line ${lines[i]}` : `position ${i}`;
  return times ? `${formatTime(times[i])} (${line})` : line;
}
