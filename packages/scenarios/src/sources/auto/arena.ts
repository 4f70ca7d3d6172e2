/** Gives an array of zeros. */
export type Allocate = (length: number) => Float64Array;

/**
 * A pool of arrays that each fit takes over from the one before. A record needs about twenty arrays per factor at
 * each refit, and allocating them afresh would cost as much as the arithmetic.
 */
export function createArena(): { allocate: Allocate; reset: () => void } {
  const arrays: Float64Array[] = [];
  let used = 0;
  return {
    allocate(length) {
      // Allocate 25% extra, because an expanding window asks for a little more at each refit.
      if ((arrays.at(used)?.length ?? -1) < length) arrays[used] = new Float64Array(Math.ceil(1.25 * length));
      return arrays[used++].subarray(0, length).fill(0);
    },
    reset() {
      used = 0;
    },
  };
}
