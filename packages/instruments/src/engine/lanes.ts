// Vector arithmetic in the kernel, on rows that hold one number for each state of the market.
import { type PricingScope, withPricing } from '@tailrisk/kernel/internal';

/** An address in kernel memory. */
export interface Row {
  at: number;
}

/** A number for each state. A value that is the same in every state stays a plain number, which saves a pass. */
export type Lane = number | Row;

/** The number of states that are valued at a time, chosen so that their rows stay in the processor's cache. */
const CHUNK = 1024;

export class Lanes {
  readonly call: PricingScope['call'];
  /** The number of states in the current chunk. */
  count: number;
  readonly #rows: Row[] = [];
  #used = 0;

  constructor(
    private readonly scope: PricingScope,
    private readonly room: number,
  ) {
    [this.call, this.count] = [scope.call, room];
  }

  /** The number of rows in use. Pass it to `release` to free the rows that are made after this point. */
  get mark(): number {
    return this.#used;
  }

  /** Frees all rows that were made since `mark` was read, so that they can be reused. */
  release(mark: number): void {
    this.#used = mark;
  }

  /** Splits `total` states into chunks, and runs `step` on each chunk. */
  inChunks(total: number, step: (first: number) => void): void {
    for (let first = 0; first < total; first += this.room) {
      this.count = Math.min(this.room, total - first);
      step(first);
      this.release(0);
    }
  }

  create(): Row {
    return (this.#rows[this.#used++] ??= { at: this.scope.reserve(this.room) });
  }

  zeros(): Row {
    return { at: this.spread(0) };
  }

  /** Copies the current chunk of `values`, which starts at index `first`, into a row. */
  load(values: number | Float64Array, first: number): Lane {
    if (typeof values === 'number') return values;
    const row = this.create();
    this.scope.write(row.at, values.subarray(first, first + this.count));
    return row;
  }

  /** A view of a lane's values, which is valid only until the next operation. */
  read(lane: Lane): Float64Array {
    return this.scope.view(this.spread(lane), this.count);
  }

  /** The address of a row that holds the lane. A plain number is first copied into every state of a new row. */
  spread(lane: Lane): number {
    if (typeof lane !== 'number') return lane.at;
    const { at } = this.create();
    this.call.fill(at, lane, this.count);
    return at;
  }

  /** a·x + b·y */
  mix(a: number, x: Lane, b: number, y: Lane): Lane {
    if (typeof x === 'number') return typeof y === 'number' ? a * x + b * y : this.mix(b, y, a, x);
    if (a === 1 && y === 0) return x;
    const row = this.create();
    this.call.affine(row.at, a, x.at, typeof y === 'number' ? b * y : 0, this.count);
    if (typeof y !== 'number') this.add(row, b, y);
    return row;
  }

  /** Adds factor·x to a row. */
  add(row: Row, factor: number, x: Lane): void {
    if (typeof x === 'number') this.call.affine(row.at, 1, row.at, factor * x, this.count);
    else this.call.addScaled(row.at, factor, x.at, this.count);
  }

  times(x: Lane, y: Lane): Lane {
    if (typeof x === 'number') return this.mix(x, y, 0, 0);
    if (typeof y === 'number') return this.mix(y, x, 0, 0);
    const row = this.create();
    this.call.multiply(row.at, x.at, y.at, this.count);
    return row;
  }

  over(x: Lane, y: Lane): Lane {
    if (typeof y === 'number') return this.times(x, 1 / y);
    const row = this.create();
    this.call.divide(row.at, this.spread(x), y.at, this.count);
    return row;
  }

  sqrt(x: Lane): Lane {
    if (typeof x === 'number') return Math.sqrt(x);
    const row = this.create();
    this.call.takeRoots(row.at, x.at, this.count);
    return row;
  }

  /** factor·exp(power·x) */
  exp(x: Lane, power = 1, factor = 1): Lane {
    if (typeof x === 'number') return factor * Math.exp(power * x);
    const row = this.create();
    this.call.exponentiate(row.at, factor, x.at, power, this.count);
    return row;
  }

  log(x: Lane): Lane {
    if (typeof x === 'number') return Math.log(x);
    const row = this.create();
    this.call.takeLogs(row.at, x.at, this.count);
    return row;
  }
}

/**
 * Runs a job on `count` states. With `usesLattice`, the job may read early-exercise premiums from the kernel's lattice.
 */
export const withLanes = <Result>(
  count: number,
  job: (lanes: Lanes) => Result,
  usesLattice = false,
): Result =>
  withPricing((scope) => {
    if (usesLattice) scope.call.openLattice();
    return job(new Lanes(scope, Math.min(CHUNK, count)));
  });
