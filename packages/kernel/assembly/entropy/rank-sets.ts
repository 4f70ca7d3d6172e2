import { Ints } from '../arrays/ints';
import { allocate } from '../memory';

// Templates are compared a block at a time, as the bits of one vector or of four. The choice is a type
// argument, so that each gets its own compiled code.
export type Narrow = u8;
export type Wide = u32;

export function isWide<Width>(): bool {
  return sizeof<Width>() == sizeof<Wide>();
}

export function blockSize<Width>(): i32 {
  return isWide<Width>() ? 512 : 128;
}

function setBytes<Width>(): usize {
  return blockSize<Width>() / 8;
}

/** A set's vector number `vector`, with the bit for `place` added if that falls in it. */
function withBit(bits: v128, place: i32, vector: i32): v128 {
  const isInWord = i32x4.eq(i32x4.splat((place >> 5) - 4 * vector), i32x4(0, 1, 2, 3));
  return v128.or(bits, v128.and(i32x4.splat(1 << (place & 31)), isInWord));
}

/** For one coordinate and one block of templates: which have a rank below any given one. */
export class RankSets<Width> {
  /** Per rank, as 16 bits: how many of the block's templates are below it. */
  private readonly counts: usize;
  /** Per such count: the bitset of those templates. */
  private readonly sets: usize;
  /** The ranks that the block holds, as bits, and for each its template's place in the block. */
  private readonly present: Ints;
  private readonly places: Ints;

  constructor(private readonly n: i32) {
    this.counts = allocate(2 * f64(n) + 32);
    // A set fills one cache line exactly, if it starts on one.
    this.sets = (allocate(f64(setBytes<Width>()) * (min(n, blockSize<Width>()) + 1) + 63) + 63) & ~63;
    this.present = Ints.create(n / 32 + 1);
    this.places = Ints.create(n);
    memory.fill(this.sets, 0, setBytes<Width>());
  }

  /** Takes the value `lag` steps into each of the templates `order[start]` to `order[end - 1]`. */
  build(order: Ints, ranks: Ints, start: i32, end: i32, lag: i32): void {
    if (!isWide<Width>()) return this.buildWhole(order, ranks, lag);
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

  /** A narrow block holds the whole series, so it can keep a set per rank and needs no counts. */
  private buildWhole(order: Ints, ranks: Ints, lag: i32): void {
    const sets = this.sets;
    let set = i32x4.splat(0);
    for (let rank = 0, n = this.n; rank < n; rank++) {
      const template = order[rank] - lag;
      if (template >= 0) set = withBit(set, ranks[template], 0);
      v128.store(sets + 16 * rank, set, 16);
    }
  }

  @inline
  private fillCounts(first: i32, last: i32, count: i32): void {
    for (let rank = first; rank <= last; rank += 8)
      v128.store(this.counts + 2 * rank, i16x8.splat(i16(count)));
  }

  /** Set `count + 1` is set `count` and one more bit. Whole vectors are stored, so that the next loads do not stall. */
  @inline
  private extendSet(count: i32, place: i32): void {
    const source = this.sets + setBytes<Width>() * count;
    v128.store(source, withBit(v128.load(source), place, 0), 64);
    v128.store(source, withBit(v128.load(source, 16), place, 1), 80);
    v128.store(source, withBit(v128.load(source, 32), place, 2), 96);
    v128.store(source, withBit(v128.load(source, 48), place, 3), 112);
  }

  @inline
  below(rank: i32): usize {
    return this.sets + setBytes<Width>() * (isWide<Width>() ? i32(load<u16>(this.counts + 2 * rank)) : rank);
  }
}
