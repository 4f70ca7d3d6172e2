const POOL_START = 16;
/** The compiler is told to leave memory below this address alone. */
export const POOL_END = 4096;

/**
 * Moves vector constants into a table in memory. V8 rebuilds a `v128.const` from two integer moves wherever it is
 * used, even inside a loop, while a load is one instruction.
 */
export function poolConstants(text) {
  const addresses = new Map();
  const pooled = text.replace(/\(v128\.const i32x4 ((?:0x[\da-f]{8} ?){4})\)/g, (constant, words) => {
    // All zeros and all ones already take one instruction.
    if (/^(0x0{8} ?){4}$|^(0xf{8} ?){4}$/.test(words)) return constant;
    if (!addresses.has(words)) addresses.set(words, POOL_START + 16 * addresses.size);
    return `(v128.load (i32.const ${addresses.get(words)}))`;
  });
  if (POOL_START + 16 * addresses.size > POOL_END)
    throw new Error('The constant pool is full: raise POOL_END.');
  const bytes = [...addresses.keys()].flatMap((words) =>
    words.split(' ').flatMap((word) => word.slice(2).match(/../g).reverse()),
  );
  return pooled.replace(/\)\s*$/, `(data (i32.const ${POOL_START}) "\\${bytes.join('\\')}"))`);
}
