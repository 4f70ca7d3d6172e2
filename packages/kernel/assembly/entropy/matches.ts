import { Doubles } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
import { fill } from '../arrays/vector';
import { allocate } from '../memory';

/** Templates are compared this many at a time, as bits of four vectors. */
const BLOCK = 512;
const SET_BYTES: usize = BLOCK / 8;

/** For one coordinate and one block of templates: which have a rank below any given one. */
class RankSets {
  /** Per rank, as 16 bits: how many of the block's templates are below it. */
  private readonly counts: usize;
  /** Per such count: the bitset of those templates. */
  private readonly sets: usize;
  /** The ranks that the block holds, as bits, and for each its template's place in the block. */
  private readonly present: Ints;
  private readonly places: Ints;

  constructor(private readonly n: i32) {
    this.counts = allocate(2 * f64(n) + 32);
    this.sets = allocate(f64(SET_BYTES) * (min(n, BLOCK) + 1));
    this.present = Ints.create(n / 32 + 1);
    this.places = Ints.create(n);
    memory.fill(this.sets, 0, SET_BYTES);
  }

  /** Takes the value `lag` steps into each of the templates `order[start]` to `order[end - 1]`. */
  build(order: Ints, ranks: Ints, start: i32, end: i32, lag: i32): void {
    const n = this.n;
    const present = this.present;
    present.clear(n / 32 + 1);
    for (let place = start; place < end; place++) {
      if (order[place] + lag >= n) continue;
      const rank = ranks[order[place] + lag];
      present[rank >> 5] |= 1 << (rank & 31);
      this.places[rank] = place - start;
    }
    let count = 0;
    let filled = 0;
    for (let word = 0; word <= n >> 5; word++) {
      for (let bits = present[word]; bits != 0; bits &= bits - 1) {
        const rank = 32 * word + ctz(bits);
        this.fillCounts(filled, rank, count);
        filled = rank + 1;
        this.extendSet(count++, this.places[rank]);
      }
    }
    this.fillCounts(filled, n, count);
  }

  @inline
  private fillCounts(first: i32, last: i32, count: i32): void {
    for (let rank = first; rank <= last; rank += 8)
      v128.store(this.counts + 2 * rank, i16x8.splat(i16(count)));
  }

  /** Set `count + 1` is set `count` and one more bit. Whole vectors are stored, so that the next loads do not stall. */
  @inline
  private extendSet(count: i32, place: i32): void {
    const source = this.sets + SET_BYTES * count;
    const bit = i32x4.splat(1 << (place & 31));
    const word = i32x4.splat(place >> 5);
    v128.store(source, v128.or(v128.load(source), v128.and(bit, i32x4.eq(word, i32x4(0, 1, 2, 3)))), 64);
    v128.store(source, v128.or(v128.load(source, 16), v128.and(bit, i32x4.eq(word, i32x4(4, 5, 6, 7)))), 80);
    v128.store(
      source,
      v128.or(v128.load(source, 32), v128.and(bit, i32x4.eq(word, i32x4(8, 9, 10, 11)))),
      96,
    );
    v128.store(
      source,
      v128.or(v128.load(source, 48), v128.and(bit, i32x4.eq(word, i32x4(12, 13, 14, 15)))),
      112,
    );
  }

  @inline
  below(rank: i32): usize {
    return this.sets + SET_BYTES * load<u16>(this.counts + 2 * rank);
  }
}

function between(low: usize, high: usize): v128 {
  return v128.xor(v128.load(low), v128.load(high));
}

/** Scalar counts: the vector instruction is emulated on most processors, and is slower. */
function ones(bits: v128): i64 {
  return popcnt(i64x2.extract_lane(bits, 0)) + popcnt(i64x2.extract_lane(bits, 1));
}

function countBits(a: v128, b: v128, c: v128, d: v128): i32 {
  return i32(ones(a) + ones(b) + ones(c) + ones(d));
}

/**
 * Counts, for every template x[i..i+m) and x[i..i+m], the templates within a tolerance in the maximum norm.
 * The values near one value are a run of ranks, so the templates that match in one coordinate are the difference
 * of two bitsets, and those that match in all are an intersection. Exact, and linear in memory.
 */
export class MatchCounter {
  /** By the rank of the template's first value, self-matches included; 0 where the series ends too soon. */
  readonly short: Doubles;
  readonly long: Doubles;
  readonly ranks: Ints;
  /** Per template, in the same order, and per coordinate: the first rank that is near, and the first beyond. */
  private readonly near: Ints;
  private readonly sorted: Doubles;
  private readonly coordinates: StaticArray<RankSets>;

  constructor(
    readonly n: i32,
    readonly m: i32,
  ) {
    this.short = Doubles.create(n);
    this.long = Doubles.create(n);
    this.ranks = Ints.create(n);
    this.near = changetype<Ints>(allocate(8 * f64(n) * f64(m + 1)));
    this.sorted = Doubles.create(n);
    this.coordinates = new StaticArray<RankSets>(m + 1);
    for (let lag = 0; lag <= m; lag++) this.coordinates[lag] = new RankSets(n);
  }

  /** `order` lists the indices of x in ascending order. */
  count(x: Doubles, order: Ints, tolerance: f64): void {
    const n = this.n;
    const stride = 2 * (this.m + 1);
    this.findNeighbours(x, order, tolerance);
    for (let start = 0; start < n; start += BLOCK) {
      const last = min(n, start + BLOCK) - 1;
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
    for (let rank = 0, low = 0, high = 0; rank < n; rank++) {
      while (sorted[rank] - sorted[low] > tolerance) low++;
      while (high < n && sorted[high] - sorted[rank] <= tolerance) high++;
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
        b = v128.and(b, between(low + 16, high + 16));
        c = v128.and(c, between(low + 32, high + 32));
        d = v128.and(d, between(low + 48, high + 48));
      }
      short[rank] += countBits(a, b, c, d);
      const low = last.below(near[bounds + 2 * m]);
      const high = last.below(near[bounds + 2 * m + 1]);
      a = v128.and(a, between(low, high));
      b = v128.and(b, between(low + 16, high + 16));
      c = v128.and(c, between(low + 32, high + 32));
      d = v128.and(d, between(low + 48, high + 48));
      long[rank] += countBits(a, b, c, d);
    }
  }
}
