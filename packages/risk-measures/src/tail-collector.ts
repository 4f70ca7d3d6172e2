import { allocateDoubles } from '@tailrisk/core-stats/checks';
import { withKernel } from '@tailrisk/kernel/internal';
import type { Atoms } from './atoms.js';

/**
 * Keeps the largest of `total` equally likely losses that arrive in batches: just enough that their probability
 * exceeds `tail`. When the buffer fills, it is cut back to that many losses, and later losses must exceed the largest
 * loss that was dropped.
 */
export class TailCollector {
  readonly #count: number;
  readonly #buffer: Float64Array;
  #kept = 0;
  #bar = -Infinity;

  constructor(
    private readonly total: number,
    tail: number,
  ) {
    this.#count = Math.min(total, Math.floor(total * tail) + 2);
    this.#buffer = allocateDoubles(
      Math.min(total, 2 * this.#count + 4096),
      'The number of outcomes in the tail',
    );
  }

  /** Takes in `sign·values` as losses. */
  add(values: Float64Array, sign: number): void {
    const buffer = this.#buffer;
    for (let i = 0; i < values.length;) {
      if (this.#kept === buffer.length) this.#cutBack();
      const bar = this.#bar;
      let kept = this.#kept;
      for (; i < values.length && kept < buffer.length; i++)
        if (sign * values[i] > bar) buffer[kept++] = sign * values[i] + 0;
      this.#kept = kept;
    }
  }

  #cutBack(): void {
    if (this.#kept <= this.#count) return;
    withKernel((scope) => {
      const address = scope.copyIn(this.#buffer.subarray(0, this.#kept));
      this.#bar = scope.call.selectLargest(address, this.#kept, this.#count);
      this.#buffer.set(scope.view(address, (this.#kept = this.#count)));
    });
  }

  atoms(): Atoms {
    this.#cutBack();
    const cumulative = new Float64Array(this.#count);
    for (let i = 0; i < cumulative.length; i++) cumulative[i] = (i + 1) / this.total;
    const losses = this.#buffer.subarray(0, this.#count).sort().reverse();
    return { losses, probabilities: new Float64Array(this.#count).fill(1 / this.total), cumulative };
  }
}
