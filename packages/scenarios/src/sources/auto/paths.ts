// Simulates a horizon of several days, by running every factor's filter forward on the same randomly drawn days.
import { createRandom } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import type { Paths } from '../source.js';
import { clip, type Lead } from './links.js';
import type { Track } from './track.js';

/** Paths are walked in blocks of about this many draws. */
const BLOCK = 2 ** 21;

export interface Walk {
  tracks: Track[];
  draws: Float64Array[];
  leads: Lead[];
  /** Each factor's residual on the day before the horizon starts. */
  latest: number[];
  /** The index in the tracks of the horizon's first day. */
  today: number;
}

/**
 * For each factor and path, `drawn` is the sum of the draws, and `totals` the sum of the moves that
 * the factor's filter makes of them.
 */
export function walk(
  { tracks, draws, leads, latest, today }: Walk,
  { horizon, paths, seed }: Paths,
): Record<'drawn' | 'totals', Float64Array[]> {
  const [drawn, totals] = [0, 1].map(() => tracks.map(() => allocateDoubles(paths, 'paths')));
  const { integer } = createRandom(seed);
  const blockPaths = Math.ceil(BLOCK / (horizon * tracks.length));
  for (let first = 0; first < paths; first += blockPaths) {
    const count = Math.min(blockPaths, paths - first);
    const rows = new Int32Array(count * horizon).map(() => integer(draws[0].length));
    const residuals = tracks.map(() => new Float64Array(rows.length));
    for (let day = 0; day < horizon; day++) {
      leads.forEach(({ leader, slope }, f) => {
        const [own, ofLeader, source, sums] = [residuals[f], residuals[leader], draws[f], drawn[f]];
        for (let path = first, i = day; i < rows.length; path++, i += horizon) {
          sums[path] += source[rows[i]];
          own[i] = source[rows[i]] + (slope && slope * clip(day > 0 ? ofLeader[i - 1] : latest[leader]));
        }
      });
    }
    const block = { horizon, probabilities: new Float64Array(count).fill(1) };
    tracks.forEach(({ sumPaths, means, size }, f) => {
      const unfiltered = (): Float64Array =>
        drawn[f].subarray(first, first + count).map((sum) => horizon * means[0] + size * sum);
      totals[f].set(sumPaths?.(today, residuals[f], block) ?? unfiltered(), first);
    });
  }
  return { drawn, totals };
}
