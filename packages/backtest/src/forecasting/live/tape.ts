import { isSoundRange } from '../window.js';

/**
 * An append-only buffer of a series' latest days. No value is ever overwritten, so earlier states and cached fits can
 * keep views of their own days without copying them.
 */
export class Tape {
  /** Three columns: the returns, the ranges as given, and the ranges with each unsound value replaced by 0. */
  #columns = [new Float64Array(0), new Float64Array(0), new Float64Array(0)];
  #end = 0;
  #length = 0;

  constructor(private readonly mostDays: number) {}

  append(value: number, range: number): void {
    if (this.#end === this.#columns[0].length) {
      this.#columns = this.#columns.map((old) => {
        const room = new Float64Array(2 * this.#length + 256);
        room.set(old.subarray(this.#end - this.#length));
        return room;
      });
      this.#end = this.#length;
    }
    const [returns, givenRanges, ranges] = this.#columns;
    returns[this.#end] = value;
    givenRanges[this.#end] = range;
    ranges[this.#end++] = isSoundRange(range, value) ? range : 0;
    this.#length = Math.min(this.#length + 1, this.mostDays);
  }

  latest(): Days {
    const [returns, givenRanges, ranges] = this.#columns.map((each) =>
      each.subarray(this.#end - this.#length, this.#end),
    );
    return { returns, givenRanges, ranges };
  }
}

export type Days = Record<'returns' | 'givenRanges' | 'ranges', Float64Array>;
