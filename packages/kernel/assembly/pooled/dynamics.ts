// The pooled filter's recursion. Its constants were estimated over many markets; docs/methods.md has the formulas.
import { Doubles } from '../arrays/doubles';
import { add, both, div, first, sub } from '../arrays/pair';

/** The daily weight of the newest day in the ratio of moves to ranges. */
const RATIO_GAIN: f64 = 0.005;
/** The same in its recent value, which must stay near the long one, and near the half that a random walk gives. */
const RECENT_GAIN: f64 = 0.05;
const MAX_RATIO_CHANGE: f64 = 1.4;
export const MIN_RATIO: f64 = 0.3;
export const MAX_RATIO: f64 = 0.8;
/** In typical moves: a day counts in that ratio as at most this large, and a range this far past its move is ignored. */
const WIDEST: f64 = 4;
/** In typical moves. */
export const NEW_REGIME: f64 = 20;
/** For Brownian motion, E[move²]/E[range²] is 1/ln 2 times (E|move|/E[range])². */
const SQUARED_RANGE_FACTOR: f64 = Math.LOG2E;

/** The bridge writes these fields in this order. */
@unmanaged
export class Dynamics {
  /** 1 averages the sizes of moves, and 2 their squares. */
  power: f64 = 0;
  /** Past this many typical moves, a move counts by its square root. */
  knee: f64 = 0;
  slowWeight: f64 = 0;
  levelWeight: f64 = 0;
  fastGain: f64 = 0;
  slowGain: f64 = 0;
  fastGainWithRange: f64 = 0;
  slowGainWithRange: f64 = 0;
  trendGain: f64 = 0;

  /** A fit flatters its own window, so the next σ is raised by this over the window's days. */
  optimism: f64 = 0;
  // Normal priors on what each window fits: two means, then the standard deviations.
  leverage: f64 = 0;
  ar: f64 = 0;
  leverageSpread: f64 = 0;
  surgeSpread: f64 = 0;
  calmSpread: f64 = 0;
  arSpread: f64 = 0;
}

/** After a fall, positive. */
export function fallFeature(trend: v128, typical: v128): v128 {
  return f64x2.neg(div(trend, typical));
}

/** From -1 to 1: how far `a` is above `b`. */
export function contrast(a: v128, b: v128): v128 {
  return div(sub(a, b), add(a, b));
}

/** A filter at the end of a day. Sizes are in units of the window's mean move, over the days with one. */
@unmanaged
export class PooledState {
  /** The next return's, in the caller's units. The bridge reads these first four fields. */
  mean: f64 = 0;
  volatility: f64 = 0;
  usesRanges: f64 = 0;
  unit: f64 = 0;
  // Moving averages: of the sizes at two speeds, of the returns, and of moves and ranges on days with both.
  fast: f64 = 0;
  slow: f64 = 0;
  trend: f64 = 0;
  moves: f64 = 0;
  ranges: f64 = 0;
  recentMoves: f64 = 0;
  recentRanges: f64 = 0;
  last: f64 = 0;
  // What the window fitted.
  ar: f64 = 0;
  intercept: f64 = 0;
  leverage: f64 = 0;
  surge: f64 = 0;
  calm: f64 = 0;

  static create(): PooledState {
    return changetype<PooledState>(Doubles.zeros(pooledStateLength()));
  }

  copyFrom(other: PooledState): void {
    changetype<Doubles>(this).copyFrom(changetype<Doubles>(other), pooledStateLength());
  }

  /** The size of the next move by the pooled dynamics alone. The window's own level is 1. */
  @inline
  typical(dynamics: Dynamics): f64 {
    const fastWeight = 1 - dynamics.slowWeight - dynamics.levelWeight;
    const average = fastWeight * this.fast + dynamics.slowWeight * this.slow + dynamics.levelWeight;
    return dynamics.power == 2 ? Math.sqrt(average) : average;
  }

  /** A day's range as the size of a move, or -1 if it is not to be believed. Keeps the ratios up to date. */
  @inline
  private weigh(typical: f64, move: f64, range: f64): f64 {
    const ratio = this.moves / this.ranges;
    const size = ratio * range;
    const weight = size > WIDEST * typical ? (WIDEST * typical) / size : 1;
    this.recentMoves += RECENT_GAIN * (weight * move - this.recentMoves);
    this.recentRanges += RECENT_GAIN * (weight * range - this.recentRanges);
    const recent = this.recentMoves / this.recentRanges;
    if (recent < MIN_RATIO || recent > MAX_RATIO) return -1;
    if (recent > ratio * MAX_RATIO_CHANGE || recent * MAX_RATIO_CHANGE < ratio) return -1;
    if (size > move + WIDEST * typical) return -1;
    this.moves += RATIO_GAIN * (weight * move - this.moves);
    this.ranges += RATIO_GAIN * (weight * range - this.ranges);
    return size;
  }

  /** Takes in a day, whose `range` is 0 if it has none. A range measures the day better, so it weighs more. */
  @inline
  advance(dynamics: Dynamics, typical: f64, value: f64, range: f64): void {
    let size = range > 0 ? this.weigh(typical, Math.abs(value), range) : -1;
    const hasRange = size > 0;
    if (!hasRange) size = Math.abs(value);
    // A day without a move says nothing of the size of one.
    if (size == 0) {
      this.last = 0;
      return;
    }
    const knee = dynamics.knee * typical;
    if (size > knee) {
      // Never by more than half: a move that far out is a new regime, such as the end of a peg.
      const damped = max(2 * Math.sqrt(knee * size) - knee, size / 2);
      value *= damped / size;
      size = damped;
    }
    if (dynamics.power == 2) size *= hasRange ? SQUARED_RANGE_FACTOR * size : size;
    this.fast += (hasRange ? dynamics.fastGainWithRange : dynamics.fastGain) * (size - this.fast);
    this.slow += (hasRange ? dynamics.slowGainWithRange : dynamics.slowGain) * (size - this.slow);
    this.trend += dynamics.trendGain * (value - this.trend);
    // Nor does the window's autocorrelation say what follows such a move.
    this.last = Math.abs(value) < NEW_REGIME * typical ? value : 0;
  }

  /** Sets `mean` and `volatility`: ln σ = ln typical + intercept + leverage·fall + surge·(fast : slow) + calm·(1 : typical). */
  predict(dynamics: Dynamics): void {
    const typical = this.typical(dynamics);
    const correction =
      this.intercept +
      this.leverage * first(fallFeature(both(this.trend), both(typical))) +
      this.surge * first(contrast(both(this.fast), both(this.slow))) +
      this.calm * first(contrast(both(1), both(typical)));
    this.mean = this.unit * this.ar * this.last;
    this.volatility = this.unit * typical * Math.exp(correction);
  }
}

export function pooledStateLength(): i32 {
  return offsetof<PooledState>() / 8;
}

/** Takes in one more day with the window's fit held fixed. */
export function pooledUpdate(dynamics: Dynamics, state: PooledState, value: f64, range: f64): void {
  const usable = state.usesRanges != 0 ? range / state.unit : 0;
  state.advance(dynamics, state.typical(dynamics), value / state.unit, usable);
  state.predict(dynamics);
}
