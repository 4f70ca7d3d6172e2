// Finds lags between markets that close at different hours.
// The earlier market reacts to the later one's news a day late.
import type { Notice } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import { withKernel } from '@tailrisk/kernel/internal';
import { greatest } from 'd3-array';

export interface Lag {
  /** The indices of the asset that closes earlier, and of the asset that it follows most closely. */
  follower: number;
  leader: number;
  /** The two assets' correlations: on the same day, with the follower a day later, and of five-day returns. */
  sameDay: number;
  dayApart: number;
  overFiveDays: number;
}

/**
 * To count as a lag, the follower's correlation with the leader's previous day must exceed this.
 * It must also exceed the correlation the other way round by as much.
 */
const MIN_CORRELATION = 0.15;
const MIN_STANDARD_ERRORS = 4.5;
/** Returns are clipped at this many standard deviations, so that a few extreme days cannot fake a lag. */
const CLIP = 2.5;
/** With many assets the search reads fewer days, to keep to about this many multiplications. */
const BUDGET = 3e8;
const MIN_DAYS_SEARCHED = 750;

export function centered(x: Float64Array): Float64Array {
  const [mean, values] = [meanOf(x), x.slice()];
  for (let t = 0; t < x.length; t++) values[t] -= mean;
  return values;
}

/** Centres a column and scales it to length 1, so that the dot product of two such columns is their correlation. */
function toUnit(x: Float64Array): Float64Array {
  const values = centered(x);
  const length = Math.sqrt(dot(values, values)) || 1;
  for (let t = 0; t < x.length; t++) values[t] /= length;
  return values;
}

/** Entry [i][j] is the correlation of column i with column j `lag` days earlier. For lag 0, only j < i is given. */
export const correlateColumns = (columns: Float64Array[], lag: 0 | 1): number[][] =>
  withKernel((scope) => {
    const days = columns[0].length;
    const at = columns.map((column) => scope.copyIn(column));
    for (const own of at) scope.call.toUnitLength(own, days);
    return at.map((own, i) =>
      (lag ? at : at.slice(0, i)).map((other) => scope.call.dot(own + 8 * lag, other, days - lag)),
    );
  });

const correlation = (x: Float64Array, y: Float64Array): number => dot(toUnit(x), toUnit(y));

export const sumsOf = (x: Float64Array, days: number): Float64Array =>
  x.subarray(days - 1).map((_, t) => x.subarray(t, t + days).reduce((total, value) => total + value));

export function findLags(returns: Float64Array[]): Lag[] {
  const days = Math.min(
    returns[0].length,
    Math.max(MIN_DAYS_SEARCHED, Math.round(BUDGET / returns.length ** 2)),
  );
  const limit = Math.max(MIN_CORRELATION, MIN_STANDARD_ERRORS / Math.sqrt(days));
  if (limit >= 1) return [];
  const reach = CLIP / Math.sqrt(days);
  const tamed = returns.map((x) =>
    toUnit(x.subarray(-days)).map((value) => Math.max(-reach, Math.min(reach, value))),
  );
  const apart = correlateColumns(tamed, 1);
  return returns.flatMap((own, follower) => {
    const leaders = [...returns.keys()].filter((j) => {
      const [forward, backward] = [apart[follower][j], apart[j][follower]];
      return Math.abs(forward) > limit && Math.sign(forward) * (forward - backward) > limit;
    });
    const leader = greatest(leaders, (j) => Math.abs(apart[follower][j]));
    if (leader === undefined) return [];
    const other = returns[leader];
    return {
      follower,
      leader,
      sameDay: correlation(own, other),
      dayApart: correlation(own.subarray(1), other.subarray(0, -1)),
      overFiveDays: correlation(sumsOf(own, 5), sumsOf(other, 5)),
    };
  });
}

export function warnAboutLags(lags: Lag[], names: string[]): Notice[] {
  const worst = greatest(lags, ({ dayApart }) => Math.abs(dayApart));
  if (!worst) return [];
  const others = lags.filter((lag) => lag !== worst).map(({ follower }) => quote(names[follower]));
  const [sameDay, dayApart, overFiveDays] = [worst.sameDay, worst.dayApart, worst.overFiveDays].map((value) =>
    value.toFixed(2),
  );
  const message =
    `${quote(names[worst.follower])} lags ${quote(names[worst.leader])} by a day, as when markets close at different hours: ` +
    `their correlation is ${sameDay} on the same day, ${dayApart} a day apart and ${overFiveDays} over five days. ` +
    (others.length > 0 ? `A lag also shows in ${listSome(others)}. ` : '') +
    "One day's figure is for the closes as they are; a horizon of several days also counts what arrives a day late.";
  return [
    notice(
      'LAGGING_MARKET',
      message,
      lags.map(({ follower }) => names[follower]),
    ),
  ];
}

/**
 * Removes lags. The part of a follower's return that the leader's previous day explains is moved back to that day.
 * Sums over several days hardly change.
 */
export function synchronize(returns: Float64Array[], lags: Lag[]): Float64Array[] {
  const moved = [...returns];
  for (const { follower, leader } of lags) {
    const news = centered(returns[leader]);
    const before = news.subarray(0, -1);
    const slope = dot(before, returns[follower].subarray(1)) / dot(before, before);
    moved[follower] = returns[follower].map((value, t) => value + slope * (news[t] - (news[t - 1] ?? 0)));
  }
  return moved;
}
