import { allocateDoubles } from '@tailrisk/core-stats/checks';
import { checkPaths, checkSize, visitInnovations } from '@tailrisk/garch/internal';
import { type ForecastingScope, withForecasting } from '@tailrisk/kernel/internal';
import { studentT } from '@tailrisk/skewed-dists';
import type { FilterState, Innovations, Simulation, WeightedPaths } from '../filtered.js';
import type { Window } from '../window.js';

/** The degrees of freedom of the t likelihood that the kernel maximises. */
export const NU = 7;

// These corrections are negligible for one day, but matter for a sum of days. docs/forecasting.md has the evidence.
/** The window's drift is shrunk toward 0, as if the window had this many more days with a return of 0. */
const DAYS_WITHOUT_DRIFT = 1000;
/** When the drift is estimated, each return is capped at this multiple of the window's mean move. */
const OUTLIER = 10;
/**
 * The factor that widens the days after the first.
 * A real error in σ persists for days, whereas simulated errors are independent.
 */
const WIDENING = 1.035;

/** The data that all the states of one fit share. */
export interface PooledFit {
  dynamics: Float64Array;
  returns: Float64Array;
}

export class PooledState implements FilterState {
  readonly next: FilterState['next'];

  /** `values` are the fields of the kernel's `PooledState`. */
  constructor(
    private readonly fit: PooledFit,
    readonly values: readonly number[],
  ) {
    this.next = { mean: values[0], volatility: values[1] };
  }

  static read(scope: ForecastingScope, fit: PooledFit, address: number): PooledState {
    const values = [];
    for (let i = 0, length = scope.call.pooledStateLength(); i < length; i++)
      values.push(scope.read(address, i));
    return new PooledState(fit, values);
  }

  get usesRanges(): boolean {
    return this.values[2] !== 0;
  }

  private drift(): number {
    const { returns } = this.fit;
    const limit = OUTLIER * this.values[3];
    let total = 0;
    for (let t = 0; t < returns.length; t++)
      total += returns[t] > limit ? limit : returns[t] < -limit ? -limit : returns[t];
    return total / (returns.length + DAYS_WITHOUT_DRIFT);
  }

  /** `onDay` receives each day's index in the window, and the forecast for the day after it. */
  advance(
    { returns, ranges }: Window,
    from: number,
    onDay?: (t: number, mean: number, volatility: number) => void,
  ): PooledState {
    if (from === returns.length) return this;
    return withForecasting((scope) => {
      const dynamics = scope.copyIn(this.fit.dynamics);
      const state = scope.copyIn(this.values);
      for (let t = from; t < returns.length; t++) {
        scope.call.pooledUpdate(dynamics, state, returns[t], ranges ? ranges[t] : 0);
        onDay?.(t, scope.read(state, 0), scope.read(state, 1));
      }
      return PooledState.read(scope, this.fit, state);
    });
  }

  simulate(simulation: Simulation, innovations: Innovations = studentT({ nu: NU })): Float64Array {
    const { horizon, paths } = checkSize(simulation, 100_000);
    const totals = allocateDoubles(paths, 'paths');
    visitInnovations(
      { ...simulation, paths, innovations, mayTabulate: true },
      ({ first, count, draws = [] }) => {
        totals.set(this.sumPaths(draws, { horizon, probabilities: new Float64Array(count).fill(1) }), first);
      },
    );
    return checkPaths(totals, 'FIT_FAILED');
  }

  sumPaths(draws: ArrayLike<number>, { horizon, probabilities }: WeightedPaths): Float64Array {
    const paths = probabilities.length;
    const totals = withForecasting((scope) => {
      const [dynamics, state, z, weights] = [this.fit.dynamics, this.values, draws, probabilities].map(
        (each) => scope.copyIn(each),
      );
      const out = scope.reserve(paths);
      scope.call.pooledTotals(dynamics, state, z, weights, horizon, paths, out);
      return scope.copyOut(out, paths);
    });
    const { mean, volatility } = this.next;
    const drift = (horizon - 1) * this.drift();
    for (let path = 0; path < paths; path++) {
      const z = draws[path * horizon];
      const first = z === 0 ? 0 : mean + volatility * z;
      totals[path] = first + WIDENING * (totals[path] - first) + drift;
    }
    return totals;
  }
}
