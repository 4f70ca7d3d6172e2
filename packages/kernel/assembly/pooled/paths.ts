import { Doubles } from '../arrays/doubles';
import { Dynamics, PooledState, pooledUpdate } from './dynamics';

/** Past this many times its level, a window says nothing of how volatility behaves. */
const RUNAWAY: f64 = 5;

/** The innovations' typical size, as the dynamics measure it. */
function sizeOf(innovations: Doubles, weights: Doubles, horizon: i32, paths: i32, power: f64): f64 {
  let total: f64 = 0;
  let moves: f64 = 0;
  for (let path = 0; path < paths; path++) {
    for (let day = 0; day < horizon; day++) {
      const size = Math.abs(innovations[path * horizon + day]);
      total += weights[path] * (power == 2 ? size * size : size);
      moves += weights[path] * f64(size > 0);
    }
  }
  return Math.pow(total / moves, 1 / power);
}

/** Sums each path's returns. `innovations` has `horizon` values a path, and `weights` one. Future days have no ranges. */
export function pooledTotals(
  dynamics: Dynamics,
  start: PooledState,
  innovations: Doubles,
  weights: Doubles,
  horizon: i32,
  paths: i32,
  totals: Doubles,
): void {
  const state = PooledState.create();
  const size = sizeOf(innovations, weights, horizon, paths, dynamics.power);
  for (let path = 0; path < paths; path++) {
    state.copyFrom(start);
    let total: f64 = 0;
    for (let day = 0; day < horizon; day++) {
      const z = innovations[path * horizon + day];
      const value = z == 0 ? 0 : state.mean + state.volatility * z;
      total += value;
      // Out there the window's fit could feed on itself, so the pooled dynamics, which always fade, take over.
      const typical = state.typical(dynamics);
      pooledUpdate(
        dynamics,
        state,
        typical > RUNAWAY && z != 0 ? (state.unit * typical * z) / size : value,
        0,
      );
    }
    totals[path] = total;
  }
}
