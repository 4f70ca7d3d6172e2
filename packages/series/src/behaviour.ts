// Statistics of how a series moves, used to tell prices from returns, yields and P&Ls.
import { DAY } from './time.js';
import type { Series } from './types.js';
import { typical } from './typical.js';

/** A longer series is sampled: only this many evenly spread row-to-row steps are examined. */
const MOST_STEPS = 3000;
/** The usual move near a row is the median of up to NEARBY_MOVES moves, found within NEARBY_ROWS rows. */
const [NEARBY_MOVES, NEARBY_ROWS] = [10, 500];
/** A value within this many usual moves of zero could really reach zero. */
const MOVES_FROM_ZERO = 4;
/** A typical daily log return this large, where a series is at its lowest, is hardly ever that of a price. */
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

/**
 * The mean row-to-row step divided by the mean distance from the median.
 * It is about 1.4 for independent values, such as returns, and near 0 for values that wander, such as prices.
 */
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

/** The median number of days between rows; 1 if there are no dates. */
export const spacingOf = ({ times }: Series): number =>
  times && times.length > 1 ? typical(times.length - 1, (i) => times[i + 1] - times[i]) / DAY : 1;

/** The square root of the trading days between rows, which scales a daily move to a move per row. */
export const rootOfSpacing = (series: Series): number => Math.sqrt(Math.max(1, (5 / 7) * spacingOf(series)));

/**
 * The median size of the daily log return where the positive values are lowest (`low`) and in their upper half
 * (`high`). For a price the two are much the same. A yield moves by points, so its log returns blow up near zero.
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

/**
 * Whether the positive value at row `i` is many usual moves away from zero. The moves are measured in the
 * direction `step` (1 or -1), which leads away from the neighbouring value of zero or below.
 */
function isFarFromZero(values: Float64Array, i: number, step: number): boolean {
  const moves = [];
  for (let t = i; moves.length < NEARBY_MOVES && Math.abs(t - i) < NEARBY_ROWS; t += step)
    if (values[t] > 0 && values[t + step] > 0 && values[t] !== values[t + step])
      moves.push(Math.abs(values[t] - values[t + step]));
  return values[i] > MOVES_FROM_ZERO * median(moves);
}

const isCode = (value: number): boolean => /^(0|-1|-9+(\.9+)?)$/.test(String(value));

/**
 * Whether every value of zero or below is a placeholder for a missing price: each is a code such as 0 or -999, or
 * a price with a stray minus sign, and the prices around it do not come near zero.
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
