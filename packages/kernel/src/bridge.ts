import { loadModule } from '#module';
import type { KernelFunctions } from './generated/functions.js';
import { RiskError } from './risk-error.js';

/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped after its job. */
const RETAINED_BYTES = 64 * 2 ** 20;
/** The kernel's loops may write this many doubles past an array's end. */
const SLACK = 4;

let compiled: WebAssembly.Module | undefined;
/** The same in every instance, and slow to ask for. */
const constants: Record<string, number | undefined> = {};

function refuseAllocation(bytes: number): never {
  throw new RiskError(
    'TOO_LARGE',
    `The calculation needs a further ${Math.ceil(bytes / 1e6).toLocaleString('en-US')} MB, which does not fit in ` +
      'WebAssembly memory (1 GB an array, 2 GB in all). Use fewer observations, paths or assets.',
  );
}

/** One instance of the kernel and its memory. Addresses are valid until the job that got them ends. */
export class Scope {
  readonly call: KernelFunctions;
  /** What the kernel's optimiser evaluates, given the address of a point. */
  objective: ((point: number) => number) | undefined;
  readonly #memory: WebAssembly.Memory;
  #doubles = new Float64Array(0);

  constructor() {
    compiled ??= loadModule();
    const host = {
      outOfMemory: refuseAllocation,
      callObjective: (point: number) => this.objective?.(point) ?? NaN,
    };
    const { exports } = new WebAssembly.Instance(compiled, { host });
    this.call = exports as unknown as KernelFunctions;
    this.#memory = exports.memory as WebAssembly.Memory;
  }

  get byteLength(): number {
    return this.#memory.buffer.byteLength;
  }

  /** Growth detaches the old buffer, which leaves its views empty. */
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

  /** A window on kernel memory that is valid only until the next allocation or kernel call. */
  view(address: number, length: number): Float64Array {
    return this.#heap.subarray(address / 8, address / 8 + length);
  }
}

// A job that starts inside another, from a callback, gets the next instance and so disturbs nothing.
const scopes: (Scope | undefined)[] = [];
let depth = 0;

/** Runs a job with kernel memory, all of which is released when it returns or throws. */
export function withKernel<Result>(job: (scope: Scope) => Result): Result {
  const scope = (scopes[depth] ??= new Scope());
  depth++;
  try {
    return job(scope);
  } finally {
    depth--;
    scope.objective = undefined;
    scope.call.releaseAll();
    if (scope.byteLength > RETAINED_BYTES) scopes[depth] = undefined;
  }
}

/** The kernel's functions, for those that take and return plain numbers and allocate nothing. */
export function scalars(): KernelFunctions {
  return (scopes[0] ??= new Scope()).call;
}

/** The bytes of WebAssembly memory that the kernel holds on this thread; 0 before its first use. */
export function kernelMemoryBytes(): number {
  return scopes.reduce((bytes, scope) => bytes + (scope?.byteLength ?? 0), 0);
}
