import { Doubles } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
import { checkAccess } from '../bounds';
import { both, sub } from '../arrays/pair';
import { fill } from '../arrays/vector';
import { allocate } from '../memory';
import { blockSize, isWide, RankSets } from './rank-sets';

function countSet(a: v128, b: v128): i32 {
  return popcnt(i64x2.bitmask(a)) + popcnt(i64x2.bitmask(b));
}

function between(low: usize, high: usize): v128 {
  if (CHECK_BOUNDS) checkAccess(low, 16);
  if (CHECK_BOUNDS) checkAccess(high, 16);
  return v128.xor(v128.load(low), v128.load(high));
}

/** Scalar counts: the vector instruction is emulated on most processors, and is slower. */
function ones(bits: v128): i64 {
  return popcnt(i64x2.extract_lane(bits, 0)) + popcnt(i64x2.extract_lane(bits, 1));
}

function countBits<Width>(a: v128, b: v128, c: v128, d: v128): i32 {
  return i32(isWide<Width>() ? ones(a) + ones(b) + ones(c) + ones(d) : ones(a));
}

/**
 * Counts, for every template x[i..i+m) and x[i..i+m], the templates within a tolerance in the maximum norm.
 * The values near one value are a run of ranks, so the templates that match in one coordinate are the difference
 * of two bitsets, and those that match in all are an intersection. Exact, and linear in memory.
 */
export class MatchCounter<Width> {
  /** By the rank of the template's first value, self-matches included; 0 where the series ends too soon. */
  readonly short: Doubles;
  readonly long: Doubles;
  readonly ranks: Ints;
  /** Per template, in the same order, and per coordinate: the first rank that is near, and the first beyond. */
  private readonly near: Ints;
  private readonly sorted: Doubles;
  private readonly coordinates: StaticArray<RankSets<Width>>;

  constructor(
    readonly n: i32,
    readonly m: i32,
  ) {
    this.short = Doubles.create(n);
    this.long = Doubles.create(n);
    this.ranks = Ints.create(n);
    this.near = changetype<Ints>(allocate(8 * f64(n) * f64(m + 1)));
    this.sorted = Doubles.create(n);
    this.coordinates = new StaticArray<RankSets<Width>>(m + 1);
    for (let lag = 0; lag <= m; lag++) this.coordinates[lag] = new RankSets<Width>(n);
  }

  /** `order` lists the indices of x in ascending order. */
  count(x: Doubles, order: Ints, tolerance: f64): void {
    const n = this.n;
    const stride = 2 * (this.m + 1);
    this.findNeighbours(x, order, tolerance);
    for (let start = 0; start < n; start += blockSize<Width>()) {
      const last = min(n, start + blockSize<Width>()) - 1;
      for (let lag = 0; lag <= this.m; lag++)
        this.coordinates[lag].build(order, this.ranks, start, last + 1, lag);
      // Nearness is mutual: the templates near the block's first or last value are all that can match any of it,
      // and those near both match all of it in the first coordinate.
      const first = this.near[stride * start];
      const end = this.near[stride * last + 1];
      const firstInside = this.near[stride * last];
      const endInside = max(firstInside, this.near[stride * start + 1]);
      this.countInBlock(first, firstInside, 0);
      this.countInBlock(firstInside, endInside, this.m > 1 ? 1 : 0);
      this.countInBlock(endInside, end, 0);
    }
  }

  private findNeighbours(x: Doubles, order: Ints, tolerance: f64): void {
    const n = this.n;
    const sorted = this.sorted;
    const ranks = this.ranks;
    const near = this.near;
    const stride = 2 * (this.m + 1);
    for (let rank = 0; rank < n; rank++) {
      sorted[rank] = x[order[rank]];
      ranks[order[rank]] = rank;
    }
    fill(this.short, 0, n);
    fill(this.long, 0, n);
    // Each end moves on by up to four ranks without a branch, which would be mispredicted half the time.
    fill(sorted.from(n), Infinity, 4);
    const reach = both(tolerance);
    for (let rank = 0, low = 0, high = 0; rank < n; rank++) {
      const value = both(sorted[rank]);
      for (let step = 4; step == 4; low += step) {
        step = countSet(
          f64x2.gt(sub(value, sorted.pair(low)), reach),
          f64x2.gt(sub(value, sorted.pair(low + 2)), reach),
        );
      }
      for (let step = 4; step == 4; high += step) {
        step = countSet(
          f64x2.le(sub(sorted.pair(high), value), reach),
          f64x2.le(sub(sorted.pair(high + 2), value), reach),
        );
      }
      near[stride * rank] = low;
      near[stride * rank + 1] = high;
    }
    for (let rank = 0; rank < n; rank++) {
      for (let lag = 1, i = order[rank] + 1; 2 * lag < stride; lag++, i++) {
        near[stride * rank + 2 * lag] = i < n ? near[stride * ranks[i]] : 0;
        near[stride * rank + 2 * lag + 1] = i < n ? near[stride * ranks[i] + 1] : 0;
      }
    }
  }

  private countInBlock(first: i32, end: i32, firstLag: i32): void {
    const m = this.m;
    const near = this.near;
    const coordinates = this.coordinates;
    const long = this.long;
    const short = this.short;
    const last = coordinates[m];
    for (let rank = first; rank < end; rank++) {
      const bounds = 2 * (m + 1) * rank;
      let a = i64x2.splat(-1);
      let b = a;
      let c = a;
      let d = a;
      for (let lag = firstLag; lag < m; lag++) {
        const low = coordinates[lag].below(near[bounds + 2 * lag]);
        const high = coordinates[lag].below(near[bounds + 2 * lag + 1]);
        a = v128.and(a, between(low, high));
        if (isWide<Width>()) {
          b = v128.and(b, between(low + 16, high + 16));
          c = v128.and(c, between(low + 32, high + 32));
          d = v128.and(d, between(low + 48, high + 48));
        }
      }
      short[rank] += countBits<Width>(a, b, c, d);
      const low = last.below(near[bounds + 2 * m]);
      const high = last.below(near[bounds + 2 * m + 1]);
      a = v128.and(a, between(low, high));
      if (isWide<Width>()) {
        b = v128.and(b, between(low + 16, high + 16));
        c = v128.and(c, between(low + 32, high + 32));
        d = v128.and(d, between(low + 48, high + 48));
      }
      long[rank] += countBits<Width>(a, b, c, d);
    }
  }
}
