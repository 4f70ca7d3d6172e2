// One factor through `auto`'s filter, turned the way that its series is quoted.
import type { AutoFit, AutoState } from '@tailrisk/backtest/internal';
import type { Notice } from '@tailrisk/core-stats';
import { isConstant, notice } from '@tailrisk/core-stats/checks';
import { dot } from '@tailrisk/core-stats/internal';
import type { MarketFactor } from '@tailrisk/market';
import { type Span, statesOver, stretch } from '../source.js';

export interface Track {
  /** -1 for an inverted factor. The arrays below are of its moves times this. */
  sign: number;
  /** The window's moves, and then those up to the last day forecast. */
  moves: Float64Array;
  /** What was forecast for each of those days, and for the one after. */
  means: Float64Array;
  volatilities: Float64Array;
  /** The root mean square of the window's moves. */
  size: number;
  /** The filter before each day forecast. Empty if the factor has none, and keeps the window's own size. */
  states: AutoState[];
  /** The pooled law is one of prices. A volatility is far more skewed, and keeps its own residuals. */
  hasPooledLaw: boolean;
  doubts: Notice[];
}

type Filter = (window: { returns: Float64Array; ranges: Float64Array | null }) => AutoFit | string;

export function trackFactor(filter: Filter, factor: MarketFactor, { from, to, until }: Span): Track {
  const [sign, days] = [factor.isInverted ? -1 : 1, to - from];
  const moves = stretch(factor.moves.subarray(from, until), 0, sign);
  // A range narrower than its move belongs to a day whose move was estimated.
  const ranges = factor.ranges?.slice(from, until);
  for (let t = 0; ranges && t < ranges.length; t++)
    if (ranges[t] < 0.999999 * Math.abs(moves[t])) ranges[t] = 0;
  const returns = moves.subarray(0, days);
  const [means, volatilities] = [new Float64Array(moves.length + 1), new Float64Array(moves.length + 1)];
  const track = {
    sign,
    moves,
    means,
    volatilities,
    size: 0,
    states: [],
    hasPooledLaw: factor.kind !== 'volatility',
    doubts: [],
  };
  if (isConstant(returns)) return { ...track, means: means.fill(returns[0]) };

  const size = Math.sqrt(dot(returns, returns) / days);
  const fit = filter({ returns, ranges: ranges?.subarray(0, days) ?? null });
  const said = (doubts: Notice[]): Notice[] => doubts.map((doubt) => ({ ...doubt, about: [factor.name] }));
  if (typeof fit === 'string') {
    const doubt = notice('FIT_FAILED', `a factor's moves were taken unscaled, because ${fit}`);
    return { ...track, volatilities: volatilities.fill(size), size, doubts: said([doubt]) };
  }
  means.set(fit.means);
  volatilities.set(fit.volatilities);
  const states = statesOver(fit.state, until - to, (state, t) =>
    state.advance(moves[days + t], ranges?.[days + t] ?? 0),
  );
  states.forEach(({ next }, t) => ([means[days + t], volatilities[days + t]] = [next.mean, next.volatility]));
  return { ...track, size, states, doubts: said(fit.doubts) };
}

/** Each day's move less its mean, over its volatility. A day without a move has 0. */
export function standardize(
  moves: Float64Array,
  means: Float64Array,
  volatilities: Float64Array,
): Float64Array {
  const residuals = new Float64Array(moves.length);
  for (let t = 0; t < moves.length; t++)
    if (moves[t] !== 0 && volatilities[t] > 0) residuals[t] = (moves[t] - means[t]) / volatilities[t];
  return residuals;
}
