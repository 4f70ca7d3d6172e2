// Runs one factor through `auto`'s filter.
// An inverted factor is negated first, so an exchange rate is filtered the way it is quoted.
import type { AutoFilter, AutoFit } from '@tailrisk/backtest/internal';
import type { Notice } from '@tailrisk/core-stats';
import { isConstant, notice } from '@tailrisk/core-stats/checks';
import { dot } from '@tailrisk/core-stats/internal';
import type { MarketFactor } from '@tailrisk/market';
import { type Span, stretch } from '../source.js';
import type { Allocate } from './arena.js';

export interface Track {
  /** -1 for an inverted factor, and otherwise 1. The arrays below describe the factor's moves times this sign. */
  sign: number;
  /** The window's moves, followed by the later moves up to the last day that is forecast. */
  moves: Float64Array;
  /** The forecast mean and volatility for each day of `moves`, and for the day after. */
  means: Float64Array;
  volatilities: Float64Array;
  /** The root mean square of the window's moves. */
  size: number;
  /**
   * Runs the filter forward along paths.
   * Absent if the factor has no filter, in which case its volatility stays at `size`.
   */
  sumPaths?: AutoFit['sumPaths'];
  /**
   * Whether the tails come from the pooled law, which describes prices.
   * A volatility is far more skewed, so it keeps its own residuals.
   */
  hasPooledLaw: boolean;
  doubts: Notice[];
}

export function trackFactor(
  filter: AutoFilter,
  factor: MarketFactor,
  { from, to, until }: Span,
  allocate: Allocate,
): Track {
  const [sign, days] = [factor.isInverted ? -1 : 1, to - from];
  const moves = stretch(factor.moves.subarray(from, until), 0, sign, allocate(until - from));
  // A range narrower than the day's move means that the move was estimated, so that range is marked as unknown.
  const ranges = factor.ranges && stretch(factor.ranges.subarray(from, until), 0, 1, allocate(moves.length));
  for (let t = 0; ranges && t < ranges.length; t++)
    if (ranges[t] < 0.999999 * Math.abs(moves[t])) ranges[t] = 0;
  const returns = moves.subarray(0, days);
  const [means, volatilities] = [allocate(moves.length + 1), allocate(moves.length + 1)];
  const track = {
    sign,
    moves,
    means,
    volatilities,
    size: 0,
    hasPooledLaw: factor.kind !== 'volatility',
    doubts: [],
  };
  if (isConstant(returns)) return { ...track, means: means.fill(returns[0]) };

  const size = Math.sqrt(dot(returns, returns) / days);
  const fit = filter({ returns: moves, ranges: ranges ?? null }, days, track);
  const said = (doubts: Notice[]): Notice[] => doubts.map((doubt) => ({ ...doubt, about: [factor.name] }));
  if (typeof fit === 'string') {
    const doubt = notice('FIT_FAILED', `a factor's moves were taken unscaled, because ${fit}`);
    return {
      ...track,
      means: means.fill(0),
      volatilities: volatilities.fill(size),
      size,
      doubts: said([doubt]),
    };
  }
  return { ...track, size, sumPaths: fit.sumPaths, doubts: said(fit.doubts) };
}

/** The residuals: (move - mean) / volatility for each day. A day without a move gets 0. */
export function standardize(
  moves: Float64Array,
  means: Float64Array,
  volatilities: Float64Array,
  allocate: Allocate,
): Float64Array {
  const residuals = allocate(moves.length);
  for (let t = 0; t < moves.length; t++)
    if (moves[t] !== 0 && volatilities[t] > 0) residuals[t] = (moves[t] - means[t]) / volatilities[t];
  return residuals;
}
