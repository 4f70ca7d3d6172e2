import { createRandom } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import type { Lag } from '@tailrisk/market';
import { findLags, synchronize } from '@tailrisk/market/internal';
import type { Source } from './source.js';

/**
 * The search for lags is repeated only after this many days. Trading hours seldom change, so it uses all earlier days.
 */
const DAYS_PER_SEARCH = 250;

/**
 * Historical simulation: the window's moves as they were.
 * A longer horizon adds up days drawn at random from the window, after the lags between markets are removed.
 */
export const historical: Source = ({ factors }) => {
  let search: { lags: Lag[]; day: number } | undefined;
  return ({ from, to }) => {
    const window = { moves: factors.map(({ moves }) => moves.subarray(from, to)) };
    return () => ({
      nextDay: () => window,
      overDays({ horizon, paths, seed }) {
        if (!search || to >= search.day + DAYS_PER_SEARCH)
          search = { lags: findLags(factors.map(({ moves }) => moves.subarray(0, to))), day: to };
        const columns = synchronize(window.moves, search.lags);
        const sums = columns.map(() => allocateDoubles(paths, 'paths'));
        const { integer } = createRandom(seed);
        for (let day = 0; day < horizon; day++) {
          const rows = new Int32Array(paths).map(() => integer(to - from));
          columns.forEach((column, f) => {
            for (let path = 0, sum = sums[f]; path < paths; path++) sum[path] += column[rows[path]];
          });
        }
        return { moves: sums };
      },
    });
  };
};
