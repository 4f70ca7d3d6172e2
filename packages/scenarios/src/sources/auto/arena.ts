/** Gives an array of zeros. */
export type Allocate = (length: number) => Float64Array;

/**
 * Arrays for one fit, which the next fit takes over. A record makes some twenty for each factor at each refit, and fresh
 * memory would cost it as much as the arithmetic does.
 */
export function createArena(): { allocate: Allocate; reset: () => void } {
  const arrays: Float64Array[] = [];
  let used = 0;
  return {
    allocate(length) {
      // A window that grows asks for a little more each time.
      if ((arrays.at(used)?.length ?? -1) < length) arrays[used] = new Float64Array(Math.ceil(1.25 * length));
      return arrays[used++].subarray(0, length).fill(0);
    },
    reset() {
      used = 0;
    },
  };
}
