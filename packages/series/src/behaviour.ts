// What a column's values do, which tells what kind of thing they can be.
import { DAY } from './time.js';
import type { Series } from './types.js';
import { typical } from './typical.js';

/** Of a longer series only so many evenly spread steps are looked at. */
const MOST_STEPS = 3000;
/** The usual move at a row is that of so many moves, sought within so many rows. */
const [NEARBY_MOVES, NEARBY_ROWS] = [10, 500];
/** A value within so many of its usual moves of zero may really get there. */
const MOVES_FROM_ZERO = 4;
/** In its lowest days, a price hardly ever moves this far on most of them. */
export const WILD_MOVE = 0.15;

const median = (list: number[]): number =>
  Float64Array.from(list)
    .sort()
    .at(list.length >> 1) ?? 0;

function stepsOf(values: Float64Array): [from: number, to: number][] {
  const count = Math.min(values.length - 1, MOST_STEPS);
  return Array.from({ length: count }, (_, k) => {
    const i = Math.floor((k * (values.length - 1)) / count);
    return [values[i], values[i + 1]];
  });
}

/** The mean step over the mean distance from the median: 1.4 for independent days, and near 0 for a level that wanders. */
export function roughness(values: Float64Array): number {
  const centre = typical(values.length, (i) => values[i]);
  let [steps, distances] = [0, 0];
  for (const [from, to] of stepsOf(values)) {
    steps += Math.abs(to - from);
    distances += (Math.abs(from - centre) + Math.abs(to - centre)) / 2;
  }
  return steps / distances;
}

/** The median size of the values that are not zero. */
export const usualSize = (values: Float64Array): number =>
  median(
    stepsOf(values)
      .map(([, value]) => Math.abs(value))
      .filter(Boolean),
  ) || Math.abs(values[0]);

/** Days from row to row; 1 without dates. */
export const spacingOf = ({ times }: Series): number =>
  times && times.length > 1 ? typical(times.length - 1, (i) => times[i + 1] - times[i]) / DAY : 1;

/** What turns a day's move into a row's. */
export const rootOfSpacing = (series: Series): number => Math.sqrt(Math.max(1, (5 / 7) * spacingOf(series)));

/**
 * The usual daily log return where the positive values are lowest, and in their upper half. A price's is much the
 * same in both. A yield moves by points, so its ratios blow up as it nears zero.
 */
export function movesByHeight(series: Series): { low: number; high: number } {
  const moves = stepsOf(series.values)
    .filter(([from, to]) => from > 0 && to > 0 && from !== to)
    .sort((a, b) => a[0] * a[1] - b[0] * b[1])
    .map(([from, to]) => Math.abs(Math.log(to / from)));
  if (moves.length < 20) return { low: 0, high: 0 };
  const days = rootOfSpacing(series);
  return {
    low: median(moves.slice(0, Math.max(10, moves.length / 50))) / days,
    high: median(moves.slice(moves.length >> 1)) / days,
  };
}

/** Whether the positive row `i` is many of its own moves away from zero. `step` leads away from the gap beside it. */
function isFarFromZero(values: Float64Array, i: number, step: number): boolean {
  const moves = [];
  for (let t = i; moves.length < NEARBY_MOVES && Math.abs(t - i) < NEARBY_ROWS; t += step)
    if (values[t] > 0 && values[t + step] > 0 && values[t] !== values[t + step])
      moves.push(Math.abs(values[t] - values[t + step]));
  return values[i] > MOVES_FROM_ZERO * median(moves);
}

const isCode = (value: number): boolean => /^(0|-1|-9+(\.9+)?)$/.test(String(value));

/**
 * Whether the values of zero or below all stand for no price: each is a code such as 0 or -999, or a price with a
 * stray sign, and the prices around it never come near zero.
 */
export function hasOnlyPlaceholders(series: Series): boolean {
  const { values } = series;
  let [edges, near, last] = [0, 0, values.find((value) => value > 0)];
  if (last === undefined) return false;
  for (let i = 0; i < values.length; i++) {
    if (values[i] > 0) {
      last = values[i];
      continue;
    }
    if (!isCode(values[i]) && Math.abs(values[i] / last + 1) > 0.1) return false;
    for (const step of [-1, 1]) {
      if (!(values[i + step] > 0)) continue;
      edges++;
      near += Number(!isFarFromZero(values, i + step, step));
    }
  }
  return edges > 0 && near <= edges / 10 && movesByHeight(series).low <= WILD_MOVE;
}
