import { allocateFenced, inspectFences } from './bounds';
import { outOfMemory } from './host';

const PAGE_BYTES: f64 = 65536;
const MAX_BLOCK_BYTES: f64 = 1e9;
// Below 2 GiB, every address is a positive 32-bit integer for the bridge.
const MAX_MEMORY_BYTES: f64 = 2e9;

let capacity: f64 = 0;

/** Uninitialised memory that lives until the job ends. Sizes are doubles so that products cannot wrap. */
export function allocate(bytes: f64): usize {
  const end = f64(heap.alloc(0)) + bytes + PAGE_BYTES;
  if (!(bytes <= MAX_BLOCK_BYTES && end <= MAX_MEMORY_BYTES)) outOfMemory(bytes);
  if (end > capacity) {
    const missingPages = i32(Math.ceil(end / PAGE_BYTES)) - memory.size();
    if (missingPages > 0 && memory.grow(missingPages) < 0) outOfMemory(bytes);
    capacity = PAGE_BYTES * memory.size();
  }
  return CHECK_BOUNDS ? allocateFenced(usize(bytes)) : heap.alloc(usize(bytes));
}

export function releaseAll(): void {
  heap.reset();
  if (CHECK_BOUNDS) inspectFences();
}
