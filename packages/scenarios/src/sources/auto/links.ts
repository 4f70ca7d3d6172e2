// Links between factors. Twins are factors that move almost as one, and share their volatility. A leader is a factor
// whose move predicts another's on the next day, as when its market closes later.
import { dot } from '@tailrisk/core-stats/internal';
import { correlateColumns } from '@tailrisk/market/internal';
import { least } from 'd3-array';
import type { Allocate } from './arena.js';

/** A twin's weight is its correlation to this power: 0.99 gives the weight 0.82, and 0.9 gives 0.12. */
const TWIN_POWER = 20;
/**
 * A lead's squared t statistic must exceed this plus 2·ln(factors), about the largest that the search finds by chance.
 */
const LEAD_HURDLE = 3;
/** A factor whose weight would be less than this does not count as a twin. A factor's weight for itself is 1. */
const MIN_WEIGHT = 0.02;
const MIN_CORRELATION = MIN_WEIGHT ** (1 / TWIN_POWER);
/** Residuals are clipped at this many standard deviations, so that one extreme day cannot fake or inflate a lead. */
const OUTLIER = 4;

/**
 * Averages each factor's column with those of its twins. `units` puts the columns on one scale. For the kind `move`,
 * a negatively correlated twin's column is negated. For `size` it is not.
 */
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
 * Finds the factors that move almost as one. Their filters never agree exactly, and the difference would look like
 * risk in a close hedge. So twins average what the model adds to their moves, weighted by a high power of their
 * correlation. `originals` gives, for each factor, the first factor with exactly the same moves, which may be itself.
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

/** A factor's residual is expected to be `slope` times its leader's residual on the previous day. */
export interface Lead {
  leader: number;
  slope: number;
  /** The standard deviation that the lead leaves unexplained, as a share of the whole. */
  left: number;
}

export const clip = (residual: number): number =>
  residual > OUTLIER ? OUTLIER : residual < -OUTLIER ? -OUTLIER : residual;

/**
 * Finds each factor's leader: the other factor whose previous day predicts it best.
 * The slope is shrunk to 0 unless it is larger than the search would find by chance.
 */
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
