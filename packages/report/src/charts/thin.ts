/**
 * Chooses the indices of a line to draw, in ascending order. The values are cut into `buckets` runs, and each run
 * keeps its lowest and highest value, so that no extreme is lost. Both ends and the indices in `keep` are always
 * kept. A value that is not finite is kept too, to show as a gap.
 */
export function thinLine(values: ArrayLike<number>, buckets: number, keep: readonly number[] = []): number[] {
  const chosen = new Set([0, values.length - 1, ...keep]);
  const size = Math.ceil(values.length / buckets);
  for (let start = 0; start < values.length; start += size) {
    let low = -1;
    let high = -1;
    let gap = -1;
    for (let i = start; i < Math.min(values.length, start + size); i++) {
      if (!Number.isFinite(values[i])) gap = i;
      else {
        if (low < 0 || values[i] < values[low]) low = i;
        if (high < 0 || values[i] > values[high]) high = i;
      }
    }
    for (const index of [low, high, gap]) if (index >= 0) chosen.add(index);
  }
  return [...chosen].sort((a, b) => a - b);
}
