// The pooled filter's recursion. Its constants were estimated over many markets; docs/methods.md has the formulas.
import { Doubles } from '../arrays/doubles';
import { add, both, div, first, sub } from '../arrays/pair';

/** The weight of the newest day in the long-run ratio of moves to ranges. */
const RATIO_GAIN: f64 = 0.005;
/**
 * The weight of the newest day in the recent ratio of moves to ranges. A range is used only while the recent ratio
 * stays near the long-run ratio, and near the value of 0.5 that a random walk gives.
 */
const RECENT_GAIN: f64 = 0.05;
const MAX_RATIO_CHANGE: f64 = 1.4;
export const MIN_RATIO: f64 = 0.3;
export const MAX_RATIO: f64 = 0.8;
/**
 * A limit in typical moves, with two uses. A day's size is capped at WIDEST when the ratios are updated.
 * A range is ignored if its size exceeds the day's move by more than WIDEST.
 */
const WIDEST: f64 = 4;
/** A move of this many typical moves or more marks a new regime, and is not used to predict the next return. */
export const NEW_REGIME: f64 = 20;
/** For Brownian motion, E[move²]/E[range²] is 1/ln 2 times (E|move|/E[range])². */
const SQUARED_RANGE_FACTOR: f64 = Math.LOG2E;

/** The bridge writes these fields in this order. */
@unmanaged
export class Dynamics {
  /** 1 averages the sizes of moves, and 2 their squares. */
  power: f64 = 0;
  /** Beyond this many typical moves, the size counted for a move grows only as its square root. */
  knee: f64 = 0;
  slowWeight: f64 = 0;
  levelWeight: f64 = 0;
  fastGain: f64 = 0;
  slowGain: f64 = 0;
  fastGainWithRange: f64 = 0;
  slowGainWithRange: f64 = 0;
  trendGain: f64 = 0;

  /**
   * A fit does better on its own window than on new days, so the next σ is multiplied by 1 + optimism/n, where n
   * counts the window's days with a move, and is at least 50.
   */
  optimism: f64 = 0;
  // Normal priors on the coefficients that each window fits: two means, then four standard deviations.
  leverage: f64 = 0;
  ar: f64 = 0;
  leverageSpread: f64 = 0;
  surgeSpread: f64 = 0;
  calmSpread: f64 = 0;
  arSpread: f64 = 0;
}

/** Minus the recent trend, in typical moves. It is positive after a fall. */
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
  /**
   * The next return's mean and volatility, in the caller's units. The bridge reads the first four fields by position.
   */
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
  // The coefficients that were fitted to the window.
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

  /**
   * The typical move: the size that the pooled dynamics alone predict for the next move. The window's mean move is 1.
   */
  @inline
  typical(dynamics: Dynamics): f64 {
    const fastWeight = 1 - dynamics.slowWeight - dynamics.levelWeight;
    const average = fastWeight * this.fast + dynamics.slowWeight * this.slow + dynamics.levelWeight;
    return dynamics.power == 2 ? Math.sqrt(average) : average;
  }

  /**
   * Converts a day's range to the equivalent size of a move, or returns -1 if the range fails a check.
   * Also updates the ratios of moves to ranges.
   */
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

  /**
   * Takes in one day; `range` is 0 if the day has none.
   * A range measures volatility better than a move does, so a day with a range gets more weight.
   */
  @inline
  advance(dynamics: Dynamics, typical: f64, value: f64, range: f64): void {
    let size = range > 0 ? this.weigh(typical, Math.abs(value), range) : -1;
    const hasRange = size > 0;
    if (!hasRange) size = Math.abs(value);
    // A day without a move says nothing about the size of moves, so the averages stay as they are.
    if (size == 0) {
      this.last = 0;
      return;
    }
    const knee = dynamics.knee * typical;
    if (size > knee) {
      // Damping removes at most half the size, because so large a move is a new regime, such as the end of a peg.
      const damped = max(2 * Math.sqrt(knee * size) - knee, size / 2);
      value *= damped / size;
      size = damped;
    }
    if (dynamics.power == 2) size *= hasRange ? SQUARED_RANGE_FACTOR * size : size;
    this.fast += (hasRange ? dynamics.fastGainWithRange : dynamics.fastGain) * (size - this.fast);
    this.slow += (hasRange ? dynamics.slowGainWithRange : dynamics.slowGain) * (size - this.slow);
    this.trend += dynamics.trendGain * (value - this.trend);
    // The window's autocorrelation does not apply after a move that starts a new regime.
    this.last = Math.abs(value) < NEW_REGIME * typical ? value : 0;
  }

  /**
   * Sets `mean` and `volatility`, by
   * ln σ = ln typical + intercept + leverage·fall + surge·contrast(fast, slow) + calm·contrast(1, typical).
   */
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
