// What factors learn from each other: a twin's volatility, and the news of a market that closes later.
import { dot } from '@tailrisk/core-stats/internal';
import { correlateColumns } from '@tailrisk/market/internal';
import { least } from 'd3-array';
import type { Allocate } from './arena.js';

/** A correlation of 0.99 gives a twin the weight 0.82, and one of 0.9 gives it 0.12. */
const TWIN_POWER = 20;
/** The squared t statistic that a lead must pass, beyond the largest that chance gives among so many factors. */
const LEAD_HURDLE = 3;
/** A factor with less weight than this beside another's own is no twin of it. */
const MIN_WEIGHT = 0.02;
const MIN_CORRELATION = MIN_WEIGHT ** (1 / TWIN_POWER);
/** In standard deviations. One wild day makes no lead, and counts as this large in one. */
const OUTLIER = 4;

/** Averages each factor's column with those of its twins. `units` puts them on one scale. A size has no sign to turn. */
export type Share = (
  columns: Float64Array[],
  units: number[],
  kind: 'move' | 'size',
  allocate?: Allocate,
) => Float64Array[];

export interface Twin {
  factor: number;
  weight: number;
  sign: number;
}

/**
 * Two filters never agree exactly, and their difference would pass for the risk of a close hedge. So factors that move
 * almost as one share what the model adds to their moves, with a weight that is a high power of their correlation.
 * A factor's original is the first one that has exactly its moves, which may be itself.
 */
export function findTwins(windows: Float64Array[], allocate: Allocate): { share: Share; originals: Twin[] } {
  const twins = windows.map((_, f) => [{ factor: f, weight: 1, sign: 1 }]);
  correlateColumns(windows, 0).forEach((row, f) => {
    row.forEach((correlation, other) => {
      if (Math.abs(correlation) < MIN_CORRELATION) return;
      const [weight, sign] = [Math.abs(correlation) ** TWIN_POWER, Math.sign(correlation)];
      twins[f].push({ factor: other, weight, sign });
      twins[other].push({ factor: f, weight, sign });
    });
  });
  const share: Share = (columns, units, kind, room = allocate) =>
    twins.map((group, f) => {
      if (group.length === 1) return columns[f];
      const total = group.reduce((sum, { weight }) => sum + weight, 0);
      const shared = room(columns[f].length);
      for (const { factor, weight, sign } of group) {
        const [column, part] = [
          columns[factor],
          ((kind === 'move' ? sign : 1) * weight * units[f]) / (total * units[factor]),
        ];
        for (let t = 0; t < shared.length; t++) shared[t] += part * column[t];
      }
      return shared;
    });
  const isCopy = ({ weight }: Twin): boolean => weight > 1 - 1e-9;
  return {
    share,
    originals: twins.map((group) => least(group.filter(isCopy), ({ factor }) => factor) ?? group[0]),
  };
}

/** A factor's residual is expected to be `slope` times its leader's of the day before. */
export interface Lead {
  leader: number;
  slope: number;
  /** The standard deviation that is left, as a share of the whole. */
  left: number;
}

export const clip = (residual: number): number =>
  residual > OUTLIER ? OUTLIER : residual < -OUTLIER ? -OUTLIER : residual;

/** For each factor, the other one whose day before says most. The slope is shrunk to 0 unless it stands out from the search. */
export function findLeads(windows: Float64Array[], allocate: Allocate): Lead[] {
  const days = windows[0].length;
  const clipped = windows.map((residuals) => {
    const own = allocate(days);
    for (let t = 0; t < days; t++) own[t] = clip(residuals[t]);
    return own;
  });
  const sizes = clipped.map((column) => Math.sqrt(dot(column, column)));
  const byChance = (LEAD_HURDLE + 2 * Math.log(windows.length)) / days;
  return correlateColumns(clipped, 1).map((row, f) => {
    row[f] = 0;
    let leader = 0;
    for (let other = 1; other < row.length; other++)
      if (Math.abs(row[other]) > Math.abs(row[leader])) leader = other;
    const correlation = row[leader];
    const trust = Math.max(0, 1 - byChance / correlation ** 2);
    return {
      leader,
      slope: trust && (trust * correlation * sizes[f]) / sizes[leader],
      left: Math.sqrt(1 - trust * correlation ** 2),
    };
  });
}
