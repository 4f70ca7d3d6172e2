import { decodeBase64 } from './base64.js';
import type { KernelFunctions } from './generated/functions.js';
import { TABLES } from './generated/tables.js';
import { RiskError } from './risk-error.js';

/** The kernel's loops may write this many doubles past an array's end. */
const SLACK = 4;

/** A cache of the kernel's exported constants, which are the same in every instance and slow to read. */
const constants: Record<string, number | undefined> = {};

function refuseAllocation(bytes: number): never {
  throw new RiskError(
    'TOO_LARGE',
    `The calculation needs a further ${Math.ceil(bytes / 1e6).toLocaleString('en-US')} MB, which does not fit in ` +
      'WebAssembly memory (1 GB an array, 2 GB in all). Use fewer observations, paths or assets.',
  );
}

type Allocator = Pick<KernelFunctions, 'allocate' | 'releaseAll'>;

/** One instance of a module of the kernel, and its memory. Addresses are valid until the job that got them ends. */
export class Scope<Functions extends Allocator = KernelFunctions> {
  readonly call: Functions;
  /** What the kernel's optimiser evaluates, given the address of a point. */
  objective: ((point: number) => number) | undefined;
  readonly #memory: WebAssembly.Memory;
  #doubles = new Float64Array(0);

  /** `compiled` is a `WebAssembly.Module`, a type that a user's compiler may lack. */
  constructor(compiled: object) {
    const host = {
      outOfMemory: refuseAllocation,
      callObjective: (point: number) => this.objective?.(point) ?? NaN,
    };
    const { exports } = new WebAssembly.Instance(compiled, { host });
    this.call = exports as unknown as Functions;
    this.#memory = exports.memory as WebAssembly.Memory;
    // The modules share their tables; see scripts/share-tables.js.
    const bytes = new Uint8Array(this.#memory.buffer);
    for (const name in TABLES)
      if (name in exports)
        bytes.set(decodeBase64(TABLES[name]), (exports[name] as WebAssembly.Global).value as number);
    (exports.start as () => void)();
  }

  get byteLength(): number {
    return 8 * this.#heap.length;
  }

  /**
   * A view of the whole memory.
   * Growing the memory detaches the old buffer and empties the view, which is then rebuilt.
   */
  get #heap(): Float64Array {
    if (this.#doubles.length === 0) this.#doubles = new Float64Array(this.#memory.buffer);
    return this.#doubles;
  }

  /** The value of a constant that the kernel exports. */
  constant(name: string): number {
    return (constants[name] ??= (this.call as unknown as Record<string, { value: number }>)[name].value);
  }

  /** The address of room for `length` doubles, uninitialised. */
  reserve(length: number): number {
    return this.call.allocate(8 * (length + SLACK));
  }

  /** The address of a copy of `values`. */
  copyIn(values: ArrayLike<number>): number {
    const address = this.reserve(values.length);
    this.write(address, values);
    return address;
  }

  write(address: number, values: ArrayLike<number>): void {
    this.#heap.set(values, address / 8);
  }

  read(address: number, index = 0): number {
    return this.#heap[address / 8 + index];
  }

  copyOut(address: number, length: number): Float64Array {
    return this.#heap.slice(address / 8, address / 8 + length);
  }

  /** A view of kernel memory that is valid only until the next allocation or kernel call. */
  view(address: number, length: number): Float64Array {
    return this.#heap.subarray(address / 8, address / 8 + length);
  }
}

/** One module, compiled on first use, with its instances. A job that starts inside another gets the next instance. */
export interface Pool<Functions extends Allocator> {
  load: () => object;
  compiled?: object;
  scopes: (Scope<Functions> | undefined)[];
  depth: number;
  /**
   * An instance that has grown past this many bytes is dropped after its job, since WebAssembly memory never shrinks.
   */
  retains: number;
}

export function createPool<Functions extends Allocator>(load: () => object, retains = 64e6): Pool<Functions> {
  return { load, scopes: [], depth: 0, retains };
}

/** Only the pools in use are listed, so that a bundler can drop the others. */
const inUse = new Set<Pool<Allocator>>();

export function open<Functions extends Allocator>(pool: Pool<Functions>): Scope<Functions> {
  inUse.add(pool);
  return new Scope((pool.compiled ??= pool.load()));
}

/** Runs a job with kernel memory, all of which is released when it returns or throws. */
export function run<Functions extends Allocator, Result>(
  pool: Pool<Functions>,
  job: (scope: Scope<Functions>) => Result,
): Result {
  const scope = (pool.scopes[pool.depth] ??= open(pool));
  pool.depth++;
  try {
    return job(scope);
  } finally {
    pool.depth--;
    scope.objective = undefined;
    scope.call.releaseAll();
    if (scope.byteLength > pool.retains) pool.scopes[pool.depth] = undefined;
  }
}

/** The bytes of WebAssembly memory that the kernel holds on this thread; 0 before its first use. */
export function kernelMemoryBytes(): number {
  return [...inUse]
    .flatMap(({ scopes }) => scopes)
    .reduce((bytes, scope) => bytes + (scope?.byteLength ?? 0), 0);
}
