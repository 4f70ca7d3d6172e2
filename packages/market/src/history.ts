// A factor's move between any two days: from its own closes if it has them, and otherwise estimated.
import { LONGEST_HOLIDAY } from './calendar.js';
import { type Factor, lastTime, rowAt } from './factor.js';

interface Track extends Pick<Factor, 'times' | 'path'> {
  /** Whether the factor trades so seldom that its gaps do not count as holidays. */
  isThin: boolean;
  /**
   * The factor's path on each day of the calendar, from an arbitrary starting level.
   * Gaps hold the regression's prediction, without noise.
   */
  expected: Float64Array;
}

export interface History {
  /** Every day on which some asset has a price. */
  days: Float64Array;
  /** The market's calendar, which begins at `start`, preceded by any earlier days that a replay can reach. */
  calendar: Float64Array;
  start: number;
  /** One per factor of the market. */
  tracks: Track[];
}

/** The index of the real close to use for `time`, or -1 if there is none. A holiday uses the close before it. */
function closeFor({ days }: History, { times, isThin }: Track, time: number): number {
  const row = rowAt(times, time);
  if (row < 0 || days[rowAt(days, time)] <= times[row]) return row;
  const holiday = Math.max(LONGEST_HOLIDAY, (3 * (lastTime({ times: days }) - days[0])) / days.length);
  return !isThin && times[row + 1] - times[row] <= holiday ? row : -1;
}

/**
 * A factor's move between two times.
 * `factor` is its index in the market, and `first` and `last` are the indices of its closes for those times.
 */
export function moveBetween(
  history: History,
  factor: number,
  from: number,
  to: number,
  first = closeFor(history, history.tracks[factor], from),
  last = closeFor(history, history.tracks[factor], to),
): { move: number; isEstimated: boolean } {
  const track = history.tracks[factor];
  if (first >= 0 && last > first) return { move: track.path[last] - track.path[first], isEstimated: false };
  const expectedAt = (time: number): number => track.expected[Math.max(0, rowAt(history.calendar, time))];
  return {
    move: expectedAt(to) - expectedAt(from),
    isEstimated: rowAt(history.days, to) > rowAt(history.days, from),
  };
}

/** A factor's move over each span. A span's `first` and `last` are indices into `times`. */
export function movesOver(
  history: History,
  factor: number,
  times: Float64Array,
  spans: { first: number; last: number }[],
): Float64Array {
  const closes = new Int32Array(times.length);
  for (let t = 0; t < times.length; t++) closes[t] = closeFor(history, history.tracks[factor], times[t]);
  const moves = new Float64Array(spans.length);
  for (let s = 0; s < spans.length; s++) {
    const { first, last } = spans[s];
    moves[s] = moveBetween(history, factor, times[first], times[last], closes[first], closes[last]).move;
  }
  return moves;
}
