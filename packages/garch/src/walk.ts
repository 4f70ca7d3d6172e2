import { withModels } from '@tailrisk/kernel/internal';
import { copyState, type Future } from './state.js';
import type { GarchState } from './types.js';

/**
 * Turns standardised innovations into returns, `horizon` values per path, and passes them to `read` as a view that is
 * valid only during that call. The returns may have overflowed.
 */
export function walkPaths<Result>(
  state: GarchState,
  draws: Float64Array,
  future: Future,
  read: (returns: Float64Array) => Result,
): Result {
  const { horizon } = future;
  return withModels((scope) => {
    const [returns, volatility] = [scope.copyIn(draws), scope.reserve(draws.length)];
    const start = copyState(scope, state, state.recent, future);
    scope.call.garchSimulate(...start, horizon, draws.length / horizon, -1, 0, returns, volatility);
    return read(scope.view(returns, draws.length));
  });
}

/**
 * The sum of each path's returns.
 * `draws` either holds `horizon` innovations per path, or gives a number of paths to draw from the model's own law.
 */
export function sumPaths(
  state: GarchState,
  draws: Float64Array | { paths: number; seed: number; stream: number },
  future: Future,
): Float64Array {
  const { horizon } = future;
  const { paths, seed, stream } =
    draws instanceof Float64Array ? { paths: draws.length / horizon, seed: -1, stream: 0 } : draws;
  return withModels((scope) => {
    const innovations = draws instanceof Float64Array ? scope.copyIn(draws) : scope.reserve(paths * horizon);
    const [start, totals] = [copyState(scope, state, state.recent, future), scope.reserve(paths)];
    scope.call.garchTotals(...start, horizon, paths, seed, stream, innovations, totals);
    return scope.copyOut(totals, paths);
  });
}

/** The sum of each whole run of `horizon` returns. */
export function sumRows(returns: Float64Array, horizon: number): Float64Array {
  const totals = new Float64Array(Math.floor(returns.length / horizon));
  for (let path = 0, i = 0; path < totals.length; path++) {
    let total = 0;
    for (let day = 0; day < horizon; day++) total += returns[i++];
    totals[path] = total;
  }
  return totals;
}
