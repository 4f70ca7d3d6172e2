// Importance sampling: paths are tilted toward losses and weighted back, so that few do the work of many.
import type { Risk, Side } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import { normals } from '@tailrisk/core-stats/internal';
import type { WeightedPaths } from '../filtered.js';

// A large loss comes from many bad days, or from one very bad day. In standard deviations:
/** of a path's sum, */
const SLIDE = 2;
/** and of one day's score, beside a smaller slide. */
const JUMP = 2.5;
const SLIDE_WITH_JUMP = 0.7;
/** One path in so many is left as it is, which bounds every weight. Of the rest, every other one has a jump. */
const PLAIN_EVERY = 9;

/** Paths of normal scores that are independent and standard under their `probabilities`. */
export interface TiltedPaths extends WeightedPaths {
  /** Day d of path p is element `p·horizon + d`. */
  scores: Float64Array;
  /** Room for as many innovations. */
  draws: Float64Array;
}

/** Each period has its own random stream, so that simulation errors do not add up along a record. */
export function createPathSource(
  horizon: number,
  paths: number,
  seed: number,
  side: Side,
): (period: number) => TiltedPaths {
  const draws = allocateDoubles(horizon * paths, 'horizon times paths');
  const probabilities = new Float64Array(paths);
  const sign = side === 'long' ? -1 : 1;
  const root = Math.sqrt(horizon);
  const plain = Math.ceil(paths / PLAIN_EVERY);
  const sliding = (paths - plain) >> 1;
  const jumping = paths - plain - sliding;
  // The density of a normal law that is moved by `shift`, over the standard one.
  const ratio = (x: number, shift: number): number => Math.exp(shift * (x - shift / 2));
  return (period) => {
    const scores = normals(draws.length, seed, period);
    for (let path = 0; path < paths; path++) {
      const first = path * horizon;
      const hasJump = path < jumping;
      const slide = hasJump ? SLIDE_WITH_JUMP : path < jumping + sliding ? SLIDE : 0;
      if (hasJump) scores[first + ((path + period) % horizon)] += JUMP;
      let [total, jumps] = [0, 0];
      for (let i = first; i < first + horizon; i++) {
        const score = scores[i] + slide / root;
        total += score / root;
        jumps += ratio(score - SLIDE_WITH_JUMP / root, JUMP) / horizon;
        scores[i] = sign * score;
      }
      probabilities[path] =
        1 / (plain + sliding * ratio(total, SLIDE) + jumping * ratio(total, SLIDE_WITH_JUMP) * jumps);
    }
    return { horizon, scores, probabilities, draws };
  };
}

/** VaR and ES of weighted paths, as `risksOf` defines them, by quickselect in place of its sort. */
export function measurePaths(
  totals: Float64Array,
  { probabilities }: WeightedPaths,
  levels: readonly number[],
  side: Side,
): Risk[] {
  const sign = side === 'long' ? -1 : 1;
  const open = new Int32Array(totals.length);
  return levels.map((level) => {
    // VaR is the least loss with no more than the tail's probability above it. `open` lists the paths that may be it.
    let [count, beyond, valueAtRisk] = [open.length, 0, NaN];
    for (let i = 0; i < count; i++) open[i] = i;
    while (count > 0) {
      const pivot = sign * totals[open[count >> 1]];
      let [above, tied] = [beyond, 0];
      for (let i = 0; i < count; i++) {
        const loss = sign * totals[open[i]];
        above += Number(loss > pivot) * probabilities[open[i]];
        if (loss === pivot) tied += probabilities[open[i]];
      }
      const toward = above > 1 - level ? 1 : -1;
      if (toward < 0) [valueAtRisk, beyond] = [pivot + 0, above + tied];
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const path = (open[kept] = open[i]);
        kept += Number(toward * (sign * totals[path] - pivot) > 0);
      }
      count = kept;
    }
    let excess = 0;
    for (let i = 0; i < totals.length; i++)
      excess += probabilities[i] * Math.max(0, sign * totals[i] - valueAtRisk);
    return { valueAtRisk, expectedShortfall: valueAtRisk + excess / (1 - level) };
  });
}
