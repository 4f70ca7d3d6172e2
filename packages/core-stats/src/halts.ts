/** A shorter run of unchanged prices is a holiday, or chance. */
export const MIN_HALT = 5;
const BY_CHANCE = 0.01;
const NEARBY = 50;

export interface Halt {
  start: number;
  length: number;
}

/** Runs of zero returns that are too long to be chance, given how often the other days, or those nearby, are zero. */
export function findHalts(returns: Float64Array): Halt[] {
  const n = returns.length;
  const runs: Halt[] = [];
  // A run that is long enough must cover one of these days.
  for (let t = MIN_HALT - 1; t < n; t += MIN_HALT) {
    if (returns[t] !== 0) continue;
    let start = t;
    while (start > 0 && returns[start - 1] === 0) start--;
    while (t < n && returns[t] === 0) t++;
    if (t - start >= MIN_HALT) runs.push({ start, length: t - start });
  }
  if (runs.length === 0) return runs;
  const countZeros = (days: Float64Array): number =>
    days.reduce((count, value) => count + Number(value === 0), 0);
  const zeros = countZeros(returns);
  return runs.filter(({ start, length }) => {
    const nearby = returns.subarray(Math.max(0, start - NEARBY), start + length + NEARBY);
    const shareBeside = (count: number, days: number): number => (count - length + 1) / (days - length + 2);
    const share = Math.max(shareBeside(zeros, n), shareBeside(countZeros(nearby), nearby.length));
    return n * share ** length < BY_CHANCE;
  });
}

/** The values of the days outside the halts. */
export function withoutHalts(values: Float64Array, halts: readonly Halt[]): Float64Array {
  if (halts.length === 0) return values;
  const kept = new Float64Array(halts.reduce((count, { length }) => count - length, values.length));
  let [from, filled] = [0, 0];
  for (const { start, length } of [...halts, { start: values.length, length: 0 }]) {
    kept.set(values.subarray(from, start), filled);
    [from, filled] = [start + length, filled + start - from];
  }
  return kept;
}
