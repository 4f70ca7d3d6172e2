import { Doubles } from '../arrays/doubles';
import { both, div, mul, mulAdd } from '../arrays/pair';
import { dot, sum } from '../arrays/vector';
import { Dynamics, PooledState } from './dynamics';

/** The pooled filter is fitted by the likelihood of a t law with 7 degrees of freedom and variance 1. */
export const NU: f64 = 7;
const MEAN_SIZE_OF_T: f64 = 0.7592;
/** E|move|/E[true range] over many markets, and the days of evidence that it counts for. */
const USUAL_RATIO: f64 = 0.55;
const RATIO_PRIOR_DAYS: f64 = 10;
const FAST_START_DAYS = 20;
const SLOW_START_DAYS = 60;
/** One huge day counts as this many typical moves, in a start or a scale. */
const OUTLIER: f64 = 4;

/** The recursion over one window. Element t of each array is what was known before day t. */
export class Track {
  readonly state: PooledState = PooledState.create();
  readonly typical: Doubles;
  readonly fast: Doubles;
  readonly slow: Doubles;
  readonly trend: Doubles;
  readonly last: Doubles;

  constructor(
    readonly returns: Doubles,
    readonly ranges: Doubles,
    readonly n: i32,
  ) {
    this.typical = Doubles.create(n);
    this.fast = Doubles.create(n);
    this.slow = Doubles.create(n);
    this.trend = Doubles.create(n);
    this.last = Doubles.create(n);
  }

  run(dynamics: Dynamics): Track {
    const state = this.state;
    const returns = this.returns;
    const ranges = this.ranges;
    this.start(dynamics);

    for (let t = 0, n = this.n; t < n; t++) {
      const typical = state.typical(dynamics);
      this.typical[t] = typical;
      this.fast[t] = state.fast;
      this.slow[t] = state.slow;
      this.trend[t] = state.trend;
      this.last[t] = state.last;
      state.advance(dynamics, typical, returns[t], ranges[t]);
    }
    return this;
  }

  /** A rough estimate of σ over the typical move, from the last `days` days. */
  scale(days: i32): f64 {
    const returns = this.returns.from(this.n - days);
    const typical = this.typical.from(this.n - days);
    const sizes = Doubles.create(days);
    const moves = Doubles.create(days);
    for (let t = 0; t < days; t += 2) {
      sizes.setPair(t, f64x2.pmin(div(f64x2.abs(returns.pair(t)), typical.pair(t)), both(OUTLIER)));
      moves.setPair(t, v128.and(both(1), f64x2.ne(returns.pair(t), both(0))));
    }
    const count = sum(moves, days);
    return count > 0 ? sum(sizes, days) / count / MEAN_SIZE_OF_T : 1;
  }

  /** The averages start from the window's first weeks, and the ratio of moves to ranges from all of it. */
  private start(dynamics: Dynamics): void {
    // These two arrays are not yet in use, so they serve as scratch space.
    const absolutes = this.fast;
    const weights = this.typical;
    for (let t = 0; t < this.n; t += 2) {
      const range = this.ranges.pair(t);
      const weight = v128.and(f64x2.pmin(both(1), div(both(OUTLIER), range)), f64x2.gt(range, both(0)));
      weights.setPair(t, weight);
      absolutes.setPair(t, f64x2.abs(this.returns.pair(t)));
    }
    const moves = USUAL_RATIO * RATIO_PRIOR_DAYS + dot(weights, absolutes, this.n);
    const ranges = RATIO_PRIOR_DAYS + dot(weights, this.ranges, this.n);
    const state = this.state;
    state.fast = state.slow = 1;
    // The window's mean move, which is 1, counts as one more day.
    let sizes: f64 = 1;
    for (let t = 0, days = 1; t < this.n && days <= SLOW_START_DAYS; t++) {
      if (this.returns[t] == 0) continue;
      sizes += min(Math.abs(this.returns[t]), 2 * OUTLIER);
      state.slow = sizes / (days + 1);
      if (days++ <= FAST_START_DAYS) state.fast = state.slow;
    }
    state.moves = state.recentMoves = state.slow;
    state.ranges = state.recentRanges = (state.slow * ranges) / moves;
    if (dynamics.power == 1) return;
    state.fast *= state.fast / (MEAN_SIZE_OF_T * MEAN_SIZE_OF_T);
    state.slow *= state.slow / (MEAN_SIZE_OF_T * MEAN_SIZE_OF_T);
  }
}

/** q = 1 + z²/(nu - 2) */
export function stretch(z: v128): v128 {
  return mulAdd(mul(z, z), both(1 / (NU - 2)), both(1));
}

/** Rescales a window that has at least one move, so that its mean move is 1. Returns that move's old size. */
export function toMeanMoves(returns: Doubles, ranges: Doubles | null, n: i32): f64 {
  let unit: f64 = 0;
  let moves = 0;
  for (let t = 0; t < n; t++) {
    unit += Math.abs(returns[t]);
    moves += i32(returns[t] != 0);
  }
  unit /= moves;
  for (let t = 0; t < n; t += 2) {
    returns.setPair(t, div(returns.pair(t), both(unit)));
    if (ranges) ranges.setPair(t, div(ranges.pair(t), both(unit)));
  }
  return unit;
}
