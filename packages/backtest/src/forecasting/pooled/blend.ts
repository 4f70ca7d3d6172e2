// Combines `auto`'s two filters into one, so that a risk factor has a single series of residuals to
// join with those of other factors.
import type { Notice } from '@tailrisk/core-stats';
import type { Failure, FilterState } from '../filtered.js';
import { sliceWindow, type Window } from '../window.js';
import { ABSOLUTE_DYNAMICS, SQUARED_DYNAMICS, SQUARED_WEIGHT } from './constants.js';
import { createPooledFilter, hasFewerMoves, MIN_POOLED_TRADING_DAYS } from './filter.js';

/** A fit of the combined filter. `sumPaths` works as in `FilterState`. */
export interface AutoFit {
  /** Each path's sum of returns, for paths that start after the first `days` days of the window. */
  sumPaths: (days: number, ...paths: Parameters<FilterState['sumPaths']>) => Float64Array;
  doubts: Notice[];
}

/**
 * The forecast mean and volatility of each day of the window, and of the day after the window.
 * A fitted day without a move has a mean of 0.
 */
export type DailyForecasts = Record<'means' | 'volatilities', Float64Array>;

/**
 * Fits the first `fittedDays` days of a window, and filters the remaining days with the parameters held fixed.
 * Writes each day's forecast to `out`.
 */
export type AutoFilter = (window: Window, fittedDays: number, out: DailyForecasts) => AutoFit | Failure;

const mix = (absolute: number, squared: number): number => absolute + SQUARED_WEIGHT * (squared - absolute);

/**
 * The pooled dynamics expect volatility to rise after a fall. `isEvenHanded` centres that prior on 0, so that the
 * window's own days decide whether falls or rises raise volatility.
 */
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
