import { RiskError } from '@tailrisk/core-stats';
import { checkOptions, quote } from '@tailrisk/core-stats/checks';
import { type Series, toReturns } from '@tailrisk/series';
import { formatTime, isChangeInput, startOfDay } from '@tailrisk/series/internal';
import { bisectRight, cumsum } from 'd3-array';

/** What a risk factor is, apart from its history. */
export interface FactorTerms {
  /** How instruments name it: `price:NAME`, `fx:CODE`, `yield:CODE:TENOR`, `spread:NAME` or `vol:NAME`. */
  id: string;
  name: string;
  kind: 'price' | 'currency' | 'yield' | 'spread' | 'volatility';
  /** A move is the logarithm of a ratio, or a difference in the factor's own units. */
  movesBy: 'ratio' | 'difference';
  /** Whether its rises, and not its falls, bring wilder days: as for a volatility, or the inverse of a quoted rate. */
  isInverted?: boolean;
  /** Whether its whole history is an estimate. */
  isEstimated?: boolean;
}

/** Something whose level moves, with its own dated history. */
export interface Factor extends FactorTerms {
  times: Float64Array;
  /** The running total of its moves: the logarithm of its level, or the level itself. */
  path: Float64Array;
  /** Each day's extremes on the scale of `path`, in either order. NaN on a day without them. */
  extremes?: [Float64Array, Float64Array];
}

export const lastTime = ({ times }: Pick<Factor, 'times'>): number => times[times.length - 1];

/** The last of `times` up to a time; -1 if there is none. */
export const rowAt = (times: Float64Array, time: number): number => bisectRight(times, time) - 1;

/** A factor's level at its last close up to a time, or else at its first. */
export function levelAt({ times, path, movesBy }: Factor, time: number): number {
  const value = path[Math.max(0, rowAt(times, time))];
  return movesBy === 'ratio' ? Math.exp(value) : value;
}

/** A series as a factor. Prices and returns move by ratio; levels and changes move by difference. */
export function toFactor(series: Series, options: { name?: string } = {}): Factor {
  // One positive price is enough to value a holding. Anything else is checked as returns are.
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
  // Markets stamp their closes with different hours.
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

/** Without its days after a time. It is refused if that leaves none. */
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

/** Every time that any of them has, in order. */
export function mergeTimes(factors: Pick<Factor, 'times'>[]): Float64Array {
  const all = new Set<number>();
  for (const { times } of factors) for (const time of times) all.add(time);
  return Float64Array.from(all).sort();
}

/** A shorter run of one price may be chance. */
const MIN_FROZEN = 10;
const MAX_SHARE_STILL = 0.3;

/** Without long runs of one price, which a suspension leaves, or a spreadsheet that copies a price into empty cells. */
export function withoutFrozenRuns(factor: Factor): Factor {
  const { times, path } = factor;
  const isKept = new Uint8Array(path.length).fill(1);
  let [moves, pauses] = [0, 0];
  for (let start = 0, end = 1; start < path.length; start = end++, moves++) {
    while (path[end] === path[start]) end++;
    if (end - start <= MIN_FROZEN) pauses += end - start - 1;
    // The real price is the run's first, unless it was copied back from a listing.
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

/** Each step's true range on a calendar: from the lowest to the highest point since the close before. 0 if it is not known. */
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
