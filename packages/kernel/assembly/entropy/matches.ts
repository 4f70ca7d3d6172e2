import { Doubles } from '../arrays/doubles';
import { Ints } from '../arrays/ints';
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

function countBits(a: v128, b: v128, c: v128, d: v128): i32 {
  const bytes = i8x16.add(
    i8x16.add(i8x16.popcnt(a), i8x16.popcnt(b)),
    i8x16.add(i8x16.popcnt(c), i8x16.popcnt(d)),
  );
  const pairs = i16x8.extadd_pairwise_i8x16_u(bytes);
  return i32(((i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1)) * 0x0001000100010001) >> 48);
}

/**
 * Counts, for every template x[i..i+m) and x[i..i+m], the templates within a tolerance in the maximum norm.
 * The values near one value are a run of ranks, so the templates that match in one coordinate are the difference
 * of two bitsets, and those that match in all are an intersection. Exact, and linear in memory.
 */
export class MatchCounter {
  /** Self-matches included. */
  readonly short: Doubles;
  readonly long: Doubles;
  private readonly ranks: Ints;
  /** The ranks near x[i] run from `near[2i]` up to `near[2i + 1]`. */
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
    this.near = Ints.create(2 * n);
    this.sorted = Doubles.create(n);
    this.coordinates = new StaticArray<RankSets>(m + 1);
    for (let lag = 0; lag <= m; lag++) this.coordinates[lag] = new RankSets(n);
  }

  /** `order` lists the indices of x in ascending order. */
  count(x: Doubles, order: Ints, tolerance: f64): void {
    const n = this.n;
    this.findNeighbours(x, order, tolerance);
    for (let start = 0; start < n; start += BLOCK) {
      const end = min(n, start + BLOCK);
      for (let lag = 0; lag <= this.m; lag++) this.coordinates[lag].build(order, this.ranks, start, end, lag);
      // Nearness is mutual, so only these templates can match any of the block's in the first coordinate.
      this.countInBlock(order, this.near[2 * order[start]], this.near[2 * order[end - 1] + 1]);
    }
  }

  private findNeighbours(x: Doubles, order: Ints, tolerance: f64): void {
    const n = this.n;
    const sorted = this.sorted;
    for (let rank = 0; rank < n; rank++) {
      sorted[rank] = x[order[rank]];
      this.ranks[order[rank]] = rank;
      this.short[rank] = 0;
      this.long[rank] = 0;
    }
    for (let rank = 0, low = 0, high = 0; rank < n; rank++) {
      while (sorted[rank] - sorted[low] > tolerance) low++;
      while (high < n && sorted[high] - sorted[rank] <= tolerance) high++;
      this.near[2 * order[rank]] = low;
      this.near[2 * order[rank] + 1] = high;
    }
  }

  private countInBlock(order: Ints, first: i32, end: i32): void {
    const m = this.m;
    const n = this.n;
    const near = this.near;
    const coordinates = this.coordinates;
    for (let rank = first; rank < end; rank++) {
      const i = order[rank];
      let a = i64x2.splat(-1);
      let b = a;
      let c = a;
      let d = a;
      for (let lag = 0, last = min(m, n - 1 - i); lag <= last; lag++) {
        const low = coordinates[lag].below(near[2 * (i + lag)]);
        const high = coordinates[lag].below(near[2 * (i + lag) + 1]);
        a = v128.and(a, v128.xor(v128.load(low), v128.load(high)));
        b = v128.and(b, v128.xor(v128.load(low, 16), v128.load(high, 16)));
        c = v128.and(c, v128.xor(v128.load(low, 32), v128.load(high, 32)));
        d = v128.and(d, v128.xor(v128.load(low, 48), v128.load(high, 48)));
        if (lag >= m - 1) (lag == m ? this.long : this.short)[i] += countBits(a, b, c, d);
      }
    }
  }
}
