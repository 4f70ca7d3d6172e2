// `auto`'s two filters as one, for a risk factor whose residuals are joined with those of others.
import type { Notice } from '@tailrisk/core-stats';
import type { Failure, FilterState, WeightedPaths } from '../filtered.js';
import type { Window } from '../window.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS, SQUARED_WEIGHT } from './constants.js';
import { createPooledFilter, MIN_POOLED_TRADING_DAYS } from './filter.js';

/** As a `FilterState`. */
export interface AutoState extends Pick<FilterState, 'next' | 'sumPaths'> {
  advance: (value: number, range: number) => AutoState;
}

export interface AutoFit {
  /** What was forecast for each day of the window. A day without a move has a mean of 0. */
  means: Float64Array;
  volatilities: Float64Array;
  state: AutoState;
  doubts: Notice[];
}

const mix = (absolute: number, squared: number): number => absolute + SQUARED_WEIGHT * (squared - absolute);

const blend = (a: FilterState, b: FilterState): AutoState => ({
  next: { mean: mix(a.next.mean, b.next.mean), volatility: mix(a.next.volatility, b.next.volatility) },
  advance: (value, range) => blend(a.advance(value, range), b.advance(value, range)),
  sumPaths(draws: Float64Array, paths: WeightedPaths) {
    const squared = b.sumPaths(draws, paths);
    return a.sumPaths(draws, paths).map((total, path) => mix(total, squared[path]));
  },
});

/** The pooled dynamics expect falls to bring wilder days. If `isEvenHanded`, only the window's own days say which way does. */
export function createAutoFilter(isEvenHanded = false): (window: Window) => AutoFit | Failure {
  const [absolute, squared] = [ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS].map((dynamics) =>
    createPooledFilter(isEvenHanded ? { ...dynamics, leverage: 0 } : dynamics),
  );
  return (window) => {
    const { returns } = window;
    const [means, volatilities] = [new Float64Array(returns.length), new Float64Array(returns.length)];
    if (returns.reduce((moves, value) => moves + Number(value !== 0), 0) < MIN_POOLED_TRADING_DAYS)
      return 'there are too few days of trading in the window';
    // `means` holds the second filter's volatilities until they are mixed.
    const [a, b] = [absolute(window, volatilities), squared(window, means)];
    if (typeof a === 'string') return a;
    if (typeof b === 'string') return b;
    for (let t = 0; t < returns.length; t++) {
      const [ofA, ofB] = [volatilities[t], means[t]];
      means[t] = returns[t] - mix(ofA * a.residuals[t], ofB * b.residuals[t]);
      volatilities[t] = mix(ofA, ofB);
    }
    return { means, volatilities, state: blend(a.state, b.state), doubts: [...a.doubts, ...b.doubts] };
  };
}
