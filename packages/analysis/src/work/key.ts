// A key for any plain data, from a 64-bit hash of its content.

/** A function has no content to hash, so each one gets a number. */
const functionIds = new WeakMap<object, number>();
let functionCount = 0;

/** Two multiplicative hashes with different constants. */
function hash(length: number, wordAt: (i: number) => number): string {
  let [a, b] = [length ^ 0x811c9dc5, length];
  for (let i = 0; i < length; i++) {
    const word = wordAt(i);
    a = Math.imul(a ^ word, 0x9e3779b1);
    b = Math.imul(b + word, 0x85ebca6b);
    a ^= a >>> 15;
    b ^= b >>> 13;
  }
  return `${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`;
}

export class Keys {
  /** The keys computed so far. Each object is hashed once, so it must not change while these keys are in use. */
  readonly #known = new Map<object, string>();
  /** The keys of data that contain a function. Such data cannot be sent to a thread. */
  readonly #local = new Set<string>();

  isLocal(key: string): boolean {
    return this.#local.has(key);
  }

  of(value: unknown): string {
    if (typeof value === 'function') {
      if (!functionIds.has(value)) functionIds.set(value, functionCount++);
      const key = `function ${functionIds.get(value)}`;
      this.#local.add(key);
      return key;
    }
    if (typeof value !== 'object' || value === null)
      return typeof value === 'string' ? JSON.stringify(value) : String(value);
    // The placeholder key 'itself' stops the recursion if an object refers to itself.
    if (!this.#known.has(value)) this.#known.set(value, 'itself').set(value, this.#read(value));
    return this.#known.get(value) ?? '';
  }

  #read(value: object): string {
    if (value instanceof Float64Array) {
      const words = new Int32Array(value.buffer, value.byteOffset, 2 * value.length);
      return hash(words.length, (i) => words[i]);
    }
    if (value instanceof Int32Array) return hash(value.length, (i) => value[i]);
    const parts = Object.entries(value).flatMap(([name, each]) =>
      each === undefined ? [] : [[name, this.of(each)]],
    );
    const text = JSON.stringify(parts.sort());
    const key = hash(text.length, (i) => text.charCodeAt(i));
    if (parts.some(([, each]) => this.isLocal(each))) this.#local.add(key);
    return key;
  }
}
