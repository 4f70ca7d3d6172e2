// Checks whether a window's ranges are real enough to use. About 99% of real windows of 100 days pass each limit.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { both, div, mul, sub } from '../arrays/pair';
import { dot, sum } from '../arrays/vector';
import { Dynamics, MAX_RATIO, MIN_RATIO } from './dynamics';
import { stretch, toMeanMoves, Track } from './track';

/** The least slope of the range on the day's move. A real range has about 0.8, and a range from another day about 0. */
const MIN_SLOPE: f64 = 0.55;
// The wick is the range less the move. Its standard deviation is about 0.7 of its mean.
/** A range that is only a band drawn around the close has a wick that varies less than this. */
const MIN_WICK_VARIATION: f64 = 0.35;
/** Noisy quotes have a wick that varies more than this, even relative to the typical move. */
const MAX_WICK_VARIATION: f64 = 1.1;
/** The widest range that is counted, in typical moves. A wider one would decide these statistics alone. */
const WIDEST: f64 = 8;
const MAX_SHARE_TOO_WIDE: f64 = 0.03;
const MIN_DAYS: f64 = 30;
/** A loss of log-likelihood that sound ranges rarely show over any stretch of days. */
const MARGIN: f64 = 6;
/** The longest stretch of days over which that loss of log-likelihood is looked for. */
const RECENT_DAYS = 400;

/** Σ (x - mean)·(y - mean), over `count` values among zeros. */
function scatter(x: Doubles, y: Doubles, n: i32, count: f64): f64 {
  return dot(x, y, n) - (sum(x, n) * sum(y, n)) / count;
}

/** The standard deviation over the mean. */
function variation(x: Doubles, n: i32, count: f64): f64 {
  return Math.sqrt(scatter(x, x, n, count) * count) / sum(x, n);
}

/** Whether the ranges go with their own days' moves as real ones do. */
function behaveLikeRanges(returns: Doubles, ranges: Doubles, typical: Doubles, n: i32): bool {
  const moves = Doubles.create(n);
  const wicks = Doubles.create(n);
  const relativeWicks = Doubles.create(n);
  const counts = Doubles.create(n);
  for (let t = 0; t < n; t += 2) {
    const range = ranges.pair(t);
    const move = f64x2.abs(returns.pair(t));
    const isCounted = v128.and(f64x2.gt(range, both(0)), f64x2.lt(range, mul(both(WIDEST), typical.pair(t))));
    const inverse = div(both(1), typical.pair(t));
    const wick = v128.and(sub(range, move), isCounted);
    moves.setPair(t, v128.and(mul(move, inverse), isCounted));
    wicks.setPair(t, wick);
    relativeWicks.setPair(t, mul(wick, inverse));
    counts.setPair(t, v128.and(both(1), isCounted));
  }
  const count = sum(counts, n);
  for (let t = 0; t < n; t += 2) counts.setPair(t, v128.and(both(1), f64x2.gt(ranges.pair(t), both(0))));
  const given = sum(counts, n);
  const ratio = 1 / (1 + sum(relativeWicks, n) / sum(moves, n));
  return (
    count >= max(MIN_DAYS, (1 - MAX_SHARE_TOO_WIDE) * given) &&
    ratio > MIN_RATIO &&
    ratio < MAX_RATIO &&
    1 + scatter(moves, relativeWicks, n, count) / scatter(moves, moves, n, count) > MIN_SLOPE &&
    variation(wicks, n, count) > MIN_WICK_VARIATION &&
    variation(relativeWicks, n, count) < MAX_WICK_VARIATION
  );
}

/** Whether `rival` forecast clearly better over some stretch that ends today: Page's CUSUM of log-likelihoods. */
function isBeaten(track: Track, rival: Track): bool {
  const n = rival.n;
  const returns = rival.returns;
  const typical = track.typical.from(track.n - n);
  const scale = both(track.scale(n));
  const rivalScale = both(rival.scale(n));
  const advantage = Doubles.create(n);
  for (let t = 0; t < n; t += 2) {
    const value = returns.pair(t);
    const own = mul(scale, typical.pair(t));
    const theirs = mul(rivalScale, rival.typical.pair(t));
    // The density is q^-4/σ.
    const ratio = div(stretch(div(value, own)), stretch(div(value, theirs)));
    const squared = mul(ratio, ratio);
    const logRatio = Pair.log(mul(mul(squared, squared), div(own, theirs)));
    advantage.setPair(t, v128.and(logRatio, f64x2.ne(value, both(0))));
  }
  let lead: f64 = 0;
  for (let t = n - 1; t >= 0 && lead <= MARGIN; t--) lead += advantage[t];
  return lead > MARGIN;
}

/** Whether a track's ranges look real, and have lately done no worse than closes alone. */
export function areSound(dynamics: Dynamics, track: Track): bool {
  if (!behaveLikeRanges(track.returns, track.ranges, track.typical, track.n)) return false;
  const days = min(track.n, RECENT_DAYS);
  return !isBeaten(
    track,
    new Track(track.returns.from(track.n - days), Doubles.zeros(days), days).run(dynamics),
  );
}

/** For a model that estimates the ranges' weight itself, and so needs only to know that they are real. Overwrites both series. */
export function rangesLookReal(dynamics: Dynamics, returns: Doubles, ranges: Doubles, n: i32): bool {
  toMeanMoves(returns, ranges, n);
  return behaveLikeRanges(returns, ranges, new Track(returns, ranges, n).run(dynamics).typical, n);
}
