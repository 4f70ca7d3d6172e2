// The build with CHECK_BOUNDS puts a fence of marked bytes on each side of a block, and fills the block with another
// mark. Touching a fence traps, as does reading a single double that was never written. The shipped build has none of
// this code.

/** Each mark is a signalling NaN, which no arithmetic produces. */
const FENCE: u32 = 0x7ff4fe9c;
const UNWRITTEN: u64 = 0x7ff4b1a97ff4b1a9;
const FENCE_BYTES: usize = 256;
/** A block's header holds the address of the previous block's header, and the block's own size. */
const HEADER_BYTES: usize = 16;

let lastBlock: usize = 0;

export function allocateFenced(bytes: usize): usize {
  const size = (bytes + 3) & ~3;
  const header = heap.alloc(HEADER_BYTES + 2 * FENCE_BYTES + size + 8);
  const start = header + HEADER_BYTES + FENCE_BYTES;
  store<usize>(header, lastBlock);
  store<usize>(header, size, 8);
  lastBlock = header;
  for (let i: usize = 0; i < size; i += 8) store<u64>(start + i, UNWRITTEN);
  for (let i: usize = 0; i < FENCE_BYTES; i += 4) {
    store<u32>(start - FENCE_BYTES + i, FENCE);
    store<u32>(start + size + i, FENCE);
  }
  return start;
}

/** Traps if any code wrote past the ends of a block, and clears all the fences. */
export function inspectFences(): void {
  let isIntact = true;
  for (; lastBlock != 0; lastBlock = load<usize>(lastBlock)) {
    const before = lastBlock + HEADER_BYTES;
    const after = before + FENCE_BYTES + load<usize>(lastBlock, 8);
    for (let i: usize = 0; i < FENCE_BYTES; i += 4)
      isIntact = isIntact && load<u32>(before + i) == FENCE && load<u32>(after + i) == FENCE;
    memory.fill(before, 0, FENCE_BYTES);
    memory.fill(after, 0, FENCE_BYTES);
  }
  if (!isIntact) unreachable();
}

/**
 * Traps if an access of `bytes` bytes, a multiple of 4, would touch a fence.
 * One word in four billion equals the mark by chance, so only two marked words in a row count as a fence.
 */
export function checkAccess(address: usize, bytes: usize): void {
  for (let at = address; at < address + bytes; at += 4)
    if (load<u32>(at) == FENCE && (load<u32>(at - 4) == FENCE || load<u32>(at + 4) == FENCE)) unreachable();
}

export function checkWritten(address: usize): void {
  if (load<u64>(address) == UNWRITTEN) unreachable();
}
