import { withKernel } from '@tailrisk/kernel/internal';
import { copyState, type Future } from './state.js';
import type { GarchState } from './types.js';

/** The returns that these standardised innovations lead to, `horizon` of them a path. They may have overflowed. */
export function walkPaths(state: GarchState, draws: Float64Array, future: Future): Float64Array {
  const { horizon } = future;
  return withKernel((scope) => {
    const [returns, volatility] = [scope.copyIn(draws), scope.reserve(draws.length)];
    const start = copyState(scope, state, state.recent, future);
    scope.call.garchSimulate(...start, horizon, draws.length / horizon, -1, 0, returns, volatility);
    return scope.copyOut(returns, draws.length);
  });
}
