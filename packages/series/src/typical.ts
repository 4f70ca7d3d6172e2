/** The median of at most a thousand evenly spread values of f. */
export function typical(count: number, f: (i: number) => number): number {
  const size = Math.min(count, 1000);
  return new Float64Array(size).map((_, i) => f(Math.floor((i * count) / size))).sort()[Math.floor(size / 2)];
}
