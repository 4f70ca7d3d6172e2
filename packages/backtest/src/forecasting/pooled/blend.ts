// `auto`'s two filters as one, for a risk factor whose residuals are joined with those of others.
import type { Notice } from '@tailrisk/core-stats';
import type { Failure, FilterState } from '../filtered.js';
import { sliceWindow, type Window } from '../window.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS, SQUARED_WEIGHT } from './constants.js';
import { createPooledFilter, hasFewerMoves, MIN_POOLED_TRADING_DAYS } from './filter.js';

/** As a `FilterState`. */
export interface AutoFit {
  /** Sums paths that start after so many of the days. */
  sumPaths: (days: number, ...paths: Parameters<FilterState['sumPaths']>) => Float64Array;
  doubts: Notice[];
}

/** What was forecast for each day, and for the one after the last. A fitted day without a move has a mean of 0. */
export type DailyForecasts = Record<'means' | 'volatilities', Float64Array>;

/** Fits the first so many of a window's days, and follows the rest with the parameters held fixed. It fills `out`. */
export type AutoFilter = (window: Window, fittedDays: number, out: DailyForecasts) => AutoFit | Failure;

const mix = (absolute: number, squared: number): number => absolute + SQUARED_WEIGHT * (squared - absolute);

/** The pooled dynamics expect falls to bring wilder days. If `isEvenHanded`, only the window's own days say which way does. */
export function createAutoFilter(isEvenHanded = false): AutoFilter {
  const [absolute, squared] = [ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS].map((dynamics) =>
    createPooledFilter(isEvenHanded ? { ...dynamics, leverage: 0 } : dynamics),
  );
  return (window, days, { means, volatilities }) => {
    const fitted = sliceWindow(window, 0, days);
    const { returns } = fitted;
    if (hasFewerMoves(returns, MIN_POOLED_TRADING_DAYS))
      return 'there are too few days of trading in the window';
    // `means` holds the second filter's volatilities until they are mixed.
    const [a, b] = [absolute(fitted, volatilities), squared(fitted, means)];
    if (typeof a === 'string') return a;
    if (typeof b === 'string') return b;
    const [ofA, ofB] = [a.residuals, b.residuals];
    for (let t = 0; t < days; t++) {
      const shock = mix(volatilities[t] * ofA[t], means[t] * ofB[t]);
      volatilities[t] = mix(volatilities[t], means[t]);
      means[t] = returns[t] - shock;
    }
    means[days] = mix(a.state.next.mean, b.state.next.mean);
    volatilities[days] = mix(a.state.next.volatility, b.state.next.volatility);
    a.state.advance(window, days, (t, mean, volatility) => {
      means[t + 1] = mean;
      volatilities[t + 1] = volatility;
    });
    b.state.advance(window, days, (t, mean, volatility) => {
      means[t + 1] = mix(means[t + 1], mean);
      volatilities[t + 1] = mix(volatilities[t + 1], volatility);
    });
    return {
      doubts: [...a.doubts, ...b.doubts],
      sumPaths(until, draws, paths) {
        const [totals, others] = [a, b].map(({ state }) =>
          state.advance(sliceWindow(window, 0, until), days).sumPaths(draws, paths),
        );
        for (let path = 0; path < totals.length; path++) totals[path] = mix(totals[path], others[path]);
        return totals;
      },
    };
  };
}
