import type { ReturnUnits } from '@tailrisk/core-stats';
import {
  allocateDoubles,
  checkFlag,
  checkInteger,
  checkOptions,
  checkSeed,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { checkPaths as checkOverflow, checkStart, walkPaths } from '@tailrisk/garch/internal';
import { withDependence } from '@tailrisk/kernel/internal';
import { checkPaths, PATH_OPTIONS, type PathOptions } from '../simulate.js';
import { checkState } from './check.js';
import { copyRows, openRecursion, singularError } from './recursion.js';
import type { DccState } from './types.js';

export interface DccSimulationOptions extends PathOptions {
  /** Days per path. Default 1. */
  horizon?: number;
  /** Gives every day's return, in the model's own units: day d of path p is element `p·horizon + d`. Default false. */
  daily?: boolean;
}

/** Paths are simulated in blocks of about this many returns. */
const BLOCK_RETURNS = 2 ** 18;
const MAX_HORIZON = 1_000_000;

/** Each row's innovations on `count` paths. */
function drawInnovations(
  state: DccState,
  horizon: number,
  seed: number,
  first: number,
  count: number,
): Float64Array[] {
  const days = horizon * count;
  return withDependence((scope) => {
    const handle = openRecursion(scope, state)(state.params);
    const out = scope.reserve(state.q.length * days);
    if (!scope.call.dccDraw(handle, copyRows(scope, state.q), horizon, count, seed, first, out))
      throw singularError();
    return state.q.map((_, row) => scope.copyOut(out + 8 * row * days, days));
  });
}

/**
 * Compounds each path's days into a simple return. Without `units`, the days are added. A price
 * that reaches 0 stays there.
 */
function compound(returns: Float64Array, horizon: number, units: ReturnUnits | undefined): Float64Array {
  const whole = units?.startsWith('percent') ? 100 : 1;
  const isLog = units?.includes('log');
  const totals = new Float64Array(returns.length / horizon);
  for (let path = 0, i = 0; path < totals.length; path++) {
    let total = 0;
    for (let day = 0; day < horizon; day++, i++)
      total += units && !isLog ? Math.max(returns[i], -whole) * (1 + total / whole) : returns[i];
    totals[path] = isLog ? whole * Math.expm1(total / whole) : total;
  }
  return totals;
}

/**
 * Scenarios of the next `horizon` days, one array per asset, for `historicalPortfolioRisk` and `minimizeShortfall`.
 * Volatilities and correlations move along each path. If the model has `units`, a scenario is the simple return over
 * the horizon, and percent stays percent. Otherwise it is the sum of the days' returns.
 */
export function simulateDcc(state: DccState, options: DccSimulationOptions = {}): Float64Array[] {
  checkOptions(options, ['horizon', 'daily', ...PATH_OPTIONS]);
  const horizon = checkInteger(options.horizon ?? 1, 'horizon', 1, MAX_HORIZON);
  const [paths, seed, daily] = [
    checkPaths(options),
    checkSeed(options.seed),
    checkFlag(options.daily, 'daily'),
  ];
  const checked = checkState(state);
  const { assets, units } = checked;
  for (const { garch } of assets) if (garch) checkStart(garch);
  const report = trackProgress(options);
  const perPath = daily ? horizon : 1;
  const all = allocateDoubles(
    assets.length * paths * perPath,
    `paths times assets${daily ? ' times horizon' : ''}`,
  );
  const scenarios = assets.map((_, j) => all.subarray(j * paths * perPath, (j + 1) * paths * perPath));
  const blockPaths = Math.ceil(BLOCK_RETURNS / (horizon * assets.length));
  for (let first = 0; first < paths; first += blockPaths) {
    const count = Math.min(blockPaths, paths - first);
    const innovations = drawInnovations(checked, horizon, seed, first, count);
    assets.forEach((asset, j) => {
      const keep = (returns: Float64Array): void => {
        const kept = daily ? returns : compound(returns, horizon, units);
        scenarios[j].set(checkOverflow(kept, 'INVALID_ARGUMENT'), first * perPath);
      };
      if (!asset.garch) keep(new Float64Array(count * horizon).fill(asset.constant));
      else {
        const draws = innovations[asset.row];
        walkPaths(asset.garch, asset.sign > 0 ? draws : draws.map((z) => -z), { horizon }, keep);
      }
    });
    report(first + count, paths);
  }
  return scenarios;
}
