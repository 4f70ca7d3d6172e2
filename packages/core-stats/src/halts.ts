/** A shorter run of unchanged prices is a holiday, or chance. */
export const MIN_HALT = 5;
const BY_CHANCE = 0.01;
const NEARBY_MOVES = 30;

/** How often a move is followed by a zero, among the nearest moves on either side of a run. Other runs count once each. */
function chanceOfZero(returns: Float64Array, { start, length }: Halt, reach: number): number {
  let [moves, zeros] = [0, 0];
  for (const step of [-1, 1]) {
    let t = step < 0 ? start - 2 : start + length;
    for (let seen = 0; seen < reach && t >= 0 && t < returns.length - 1; t += step) {
      if (returns[t] === 0) continue;
      seen++;
      moves++;
      zeros += Number(returns[t + 1] === 0);
    }
  }
  return (zeros + 1) / (moves + 2);
}

export interface Halt {
  start: number;
  length: number;
}

/** Runs of zero returns that are too long to be chance, given how often the price stands still around them. */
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
  const isTooLong = (run: Halt, reach: number): boolean =>
    n * chanceOfZero(returns, run, reach) ** run.length < BY_CHANCE;
  return runs.filter((run) => isTooLong(run, NEARBY_MOVES) && isTooLong(run, 10 * NEARBY_MOVES));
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
