// Each factor's move between any two days: from its own closes where it has them, and else estimated.
import { LONGEST_HOLIDAY } from './calendar.js';
import { type Factor, lastTime, rowAt } from './factor.js';

interface Track extends Pick<Factor, 'times' | 'path'> {
  /** Whether it trades so seldom that its gaps are no holidays. */
  isThin: boolean;
  /** Its path on each day of the calendar, from an arbitrary start. Gaps hold the regression's prediction, without noise. */
  expected: Float64Array;
}

export interface History {
  /** Every day on which some asset has a price. */
  days: Float64Array;
  /** The market's days, and any before its `start`. */
  calendar: Float64Array;
  start: number;
  /** One per factor of the market. */
  tracks: Track[];
}

/** The last real close that stands for a time, or -1. A holiday keeps the close before it. */
function closeFor({ days }: History, { times, isThin }: Track, time: number): number {
  const row = rowAt(times, time);
  if (row < 0 || days[rowAt(days, time)] <= times[row]) return row;
  const holiday = Math.max(LONGEST_HOLIDAY, (3 * (lastTime({ times: days }) - days[0])) / days.length);
  return !isThin && times[row + 1] - times[row] <= holiday ? row : -1;
}

/** `factor` is its place in the market. */
export function moveBetween(
  history: History,
  factor: number,
  from: number,
  to: number,
): { move: number; isEstimated: boolean } {
  const track = history.tracks[factor];
  const [first, last] = [closeFor(history, track, from), closeFor(history, track, to)];
  if (first >= 0 && last > first) return { move: track.path[last] - track.path[first], isEstimated: false };
  const expectedAt = (time: number): number => track.expected[Math.max(0, rowAt(history.calendar, time))];
  return {
    move: expectedAt(to) - expectedAt(from),
    isEstimated: rowAt(history.days, to) > rowAt(history.days, from),
  };
}
