import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, quote } from '@tailrisk/core-stats/checks';
import { type Series, toReturns } from '@tailrisk/series';
import { formatTime, isChangeInput, startOfDay } from '@tailrisk/series/internal';
import { bisectRight, cumsum } from 'd3-array';

/** The description of a risk factor, without its history. */
export interface FactorTerms {
  /**
   * The id by which instruments refer to the factor: `price:NAME`, `fx:CODE`, `yield:CODE:TENOR`,
   * `spread:NAME` or `vol:NAME`.
   */
  id: string;
  name: string;
  kind: 'price' | 'currency' | 'yield' | 'spread' | 'volatility';
  /** A move is the logarithm of a ratio, or a difference in the factor's own units. */
  movesBy: 'ratio' | 'difference';
  /**
   * Whether the factor gets more volatile after rises rather than after falls.
   * That is so for a volatility, a spread, and the inverse of a quoted exchange rate.
   */
  isInverted?: boolean;
  /** Whether the factor's whole history is estimated. */
  isEstimated?: boolean;
}

/** A risk factor, such as a price or a yield, with its own dated history. */
export interface Factor extends FactorTerms {
  times: Float64Array;
  /** The running total of the moves: the log of the level for a factor that moves by ratio, and else the level. */
  path: Float64Array;
  /** Each day's high and low on the scale of `path`, in either order. NaN on a day without them. */
  extremes?: [Float64Array, Float64Array];
}

export const lastTime = ({ times }: Pick<Factor, 'times'>): number => times[times.length - 1];

/** The index of the last of `times` that is at or before `time`, or -1 if there is none. */
export const rowAt = (times: Float64Array, time: number): number => bisectRight(times, time) - 1;

/** A factor's level at its last close at or before `time`. Before the history starts, the first close is used. */
export function levelAt({ times, path, movesBy }: Factor, time: number): number {
  const value = path[Math.max(0, rowAt(times, time))];
  return movesBy === 'ratio' ? Math.exp(value) : value;
}

/** A series as a factor. Prices and returns move by ratio; levels and changes move by difference. */
export function toFactor(series: Series, options: { name?: string } = {}): Factor {
  // A single positive price is enough to value a position. Any other series must pass the checks of `toReturns`.
  const { input, values } = (series as Partial<Series> | null) ?? {};
  const movesBy = isChangeInput(input) ? 'difference' : 'ratio';
  const { returns, ranges } =
    values?.length === 1 && values[0] > 0 && input === 'prices'
      ? { returns: [], ranges: undefined }
      : toReturns(series, { units: movesBy === 'ratio' ? 'log-returns' : 'changes' });
  const { name = series.name } = checkOptions(options, ['name']);
  if (!series.times) throw new RiskError('INVALID_DATE', `${quote(name)} has no dates, and this needs them.`);
  const path =
    input === 'prices' || input === 'levels'
      ? Float64Array.from(series.values, input === 'prices' ? Math.log : Number)
      : cumsum(returns);
  const screened = (prices: Float64Array): Float64Array =>
    path.map((_, t) => (ranges?.[t - 1] ? Math.log(prices[t]) : NaN));
  // Markets stamp their closes with different hours, so the times of a daily series are cut to the start of the day.
  const days = Float64Array.from(series.times, startOfDay);
  const isDaily = days.every((day, i) => day !== days[i - 1]);
  return {
    id: `price:${name}`,
    name,
    kind: 'price',
    movesBy,
    times: isDaily ? days : Float64Array.from(series.times),
    path,
    ...(ranges && series.ranges && { extremes: [screened(series.ranges.high), screened(series.ranges.low)] }),
  };
}

/** The factor without its days after `time`. Throws if no day is left. */
export function cutAt(factor: Factor, time: number): Factor {
  const { name, times, path, extremes } = factor;
  const count = rowAt(times, time) + 1;
  if (count === 0)
    throw new RiskError(
      'NO_DATA',
      `The history of ${quote(name)} starts on ${formatTime(times[0])}, and the book is valued on ${formatTime(time)}, the last date of its prices.`,
    );
  const cut = (values: Float64Array): Float64Array => values.subarray(0, count);
  return {
    ...factor,
    times: cut(times),
    path: cut(path),
    extremes: extremes && [cut(extremes[0]), cut(extremes[1])],
  };
}

/** The union of the factors' times, in order. */
export function mergeTimes(factors: Pick<Factor, 'times'>[]): Float64Array {
  const all = new Set<number>();
  for (const { times } of factors) for (const time of times) all.add(time);
  return Float64Array.from(all).sort();
}

/** A run of up to this many equal prices may be chance. A longer run counts as frozen. */
const MIN_FROZEN = 10;
const MAX_SHARE_STILL = 0.3;

/**
 * Removes long runs of an unchanged price from a factor.
 * Such runs come from a suspension, or from a spreadsheet that copies a price into empty cells.
 */
export function withoutFrozenRuns(factor: Factor): Factor {
  const { times, path } = factor;
  const isKept = new Uint8Array(path.length).fill(1);
  let [moves, pauses] = [0, 0];
  for (let start = 0, end = 1; start < path.length; start = end++, moves++) {
    while (path[end] === path[start]) end++;
    if (end - start <= MIN_FROZEN) pauses += end - start - 1;
    // Keep the first day of a frozen run.
    // If the run opens the series, the price was copied back from the listing day, so keep the last day.
    else if (start === 0) isKept.fill(0, 0, end - 1);
    else isKept.fill(0, start + 1, end);
  }
  if (
    factor.kind !== 'price' ||
    moves <= MIN_FROZEN ||
    pauses > MAX_SHARE_STILL * (moves + pauses) ||
    !isKept.includes(0)
  )
    return factor;
  const keep = (values: Float64Array): Float64Array => values.filter((_, t) => isKept[t]);
  return { ...factor, times: keep(times), path: keep(path), extremes: undefined };
}

/**
 * The true range of each step of a calendar: the highest point minus the lowest since the previous close.
 * A range that is not known is 0.
 */
export function rangesOn(calendar: Float64Array, { times, path, extremes }: Factor): Float64Array | null {
  if (!extremes) return null;
  const rows = calendar.map((time) => (times[rowAt(times, time)] === time ? rowAt(times, time) : NaN));
  return rows.subarray(1).map((last, t) => {
    let [high, low] = [path[rows[t]], path[rows[t]]];
    for (let row = rows[t] + 1; row <= last; row++) {
      high = Math.max(high, extremes[0][row], extremes[1][row], path[row]);
      low = Math.min(low, extremes[0][row], extremes[1][row], path[row]);
    }
    return high - low || 0;
  });
}
