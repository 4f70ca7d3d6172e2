import { createRandom } from '@tailrisk/core-stats';
import { allocateDoubles } from '@tailrisk/core-stats/checks';
import type { Lag } from '@tailrisk/market';
import { findLags, synchronize } from '@tailrisk/market/internal';
import type { Source } from './source.js';

/** Markets keep their hours, so the search for lags takes all earlier days, and is repeated only after this many days. */
const DAYS_PER_SEARCH = 250;

/** The window's moves as they were. Several days are sums of days drawn from it, with the lags between markets taken out. */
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
