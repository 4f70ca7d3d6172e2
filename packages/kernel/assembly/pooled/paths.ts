import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, choose, mul, mulAdd, sub } from '../arrays/pair';
import { fill } from '../arrays/vector';
import { contrast, Dynamics, fallFeature, NEW_REGIME, PooledState } from './dynamics';

/** Paths advance one day at a time in blocks of this many, so that the CPU can overlap their independent recursions. */
const BLOCK = 64;
/**
 * Once the typical move exceeds this multiple of the window's mean move, the window's fit is no guide to volatility.
 */
const RUNAWAY: f64 = 5;

/** The innovations' typical size, as the dynamics measure it. */
function sizeOf(innovations: Doubles, weights: Doubles, horizon: i32, paths: i32, power: f64): f64 {
  let total: f64 = 0;
  let moves: f64 = 0;
  for (let path = 0; path < paths; path++) {
    let sizes: f64 = 0;
    let count = 0;
    for (let day = 0; day < horizon; day++) {
      const size = Math.abs(innovations[path * horizon + day]);
      sizes += power == 2 ? size * size : size;
      count += i32(size > 0);
    }
    total += weights[path] * sizes;
    moves += weights[path] * count;
  }
  return power == 2 ? Math.sqrt(total / moves) : total / moves;
}

/** `PooledState`'s recursion for days without a range, on a block of paths. Sizes are in the state's units. */
class Block {
  private readonly fast: Doubles = Doubles.create(BLOCK);
  private readonly slow: Doubles = Doubles.create(BLOCK);
  private readonly trend: Doubles = Doubles.create(BLOCK);
  private readonly last: Doubles = Doubles.create(BLOCK);
  private readonly typical: Doubles = Doubles.create(BLOCK);
  private readonly volatility: Doubles = Doubles.create(BLOCK);

  constructor(
    private readonly dynamics: Dynamics,
    private readonly start: PooledState,
  ) {}

  restart(): void {
    const start = this.start;
    fill(this.fast, start.fast, BLOCK);
    fill(this.slow, start.slow, BLOCK);
    fill(this.trend, start.trend, BLOCK);
    fill(this.last, start.last, BLOCK);
  }

  predict(count: i32): void {
    const dynamics = this.dynamics;
    const start = this.start;
    const fastWeight = both(1 - dynamics.slowWeight - dynamics.levelWeight);
    for (let i = 0; i < count; i += 2) {
      const fast = this.fast.pair(i);
      const slow = this.slow.pair(i);
      let typical = mulAdd(
        fastWeight,
        fast,
        mulAdd(both(dynamics.slowWeight), slow, both(dynamics.levelWeight)),
      );
      if (dynamics.power == 2) typical = f64x2.sqrt(typical);
      let correction = mulAdd(
        both(start.leverage),
        fallFeature(this.trend.pair(i), typical),
        both(start.intercept),
      );
      correction = mulAdd(both(start.surge), contrast(fast, slow), correction);
      this.typical.setPair(i, typical);
      this.volatility.setPair(i, mulAdd(both(start.calm), contrast(both(1), typical), correction));
    }
    for (let i = 0; i < count; i += 2)
      this.volatility.setPair(i, mul(this.typical.pair(i), Pair.exp(this.volatility.pair(i))));
  }

  /**
   * Adds one day to `totals`.
   * Path i's innovation is `innovations[i·stride]`, and the innovations' typical size is `usualSize`.
   */
  advance(count: i32, innovations: Doubles, stride: i32, usualSize: f64, totals: Doubles): void {
    const dynamics = this.dynamics;
    for (let i = 0; i < count; i += 2) {
      const z = innovations.gather(i * stride, min(i + 1, count - 1) * stride);
      const typical = this.typical.pair(i);
      const expected = mul(both(this.start.ar), this.last.pair(i));
      let value = v128.and(mulAdd(this.volatility.pair(i), z, expected), f64x2.ne(z, both(0)));
      totals.setPair(i, mulAdd(both(this.start.unit), value, totals.pair(i)));
      // Beyond RUNAWAY the fitted coefficients could make volatility explode, so the state is updated from the pooled
      // dynamics alone, under which volatility always decays.
      value = choose(f64x2.gt(typical, both(RUNAWAY)), mul(mul(typical, z), both(1 / usualSize)), value);
      let size = f64x2.abs(value);
      const knee = mul(both(dynamics.knee), typical);
      const isPastKnee = f64x2.gt(size, knee);
      if (v128.any_true(isPastKnee)) {
        const root = f64x2.sqrt(mul(knee, size));
        size = choose(isPastKnee, f64x2.pmax(sub(add(root, root), knee), mul(size, both(0.5))), size);
        value = Pair.copySign(size, value);
      }
      const hasMoved = f64x2.ne(size, both(0));
      this.last.setPair(i, v128.and(value, f64x2.lt(size, mul(both(NEW_REGIME), typical))));
      if (dynamics.power == 2) size = mul(size, size);
      follow(this.fast, i, v128.and(both(dynamics.fastGain), hasMoved), size);
      follow(this.slow, i, v128.and(both(dynamics.slowGain), hasMoved), size);
      follow(this.trend, i, v128.and(both(dynamics.trendGain), hasMoved), value);
    }
  }
}

function follow(averages: Doubles, i: i32, gain: v128, value: v128): void {
  averages.setPair(i, mulAdd(gain, sub(value, averages.pair(i)), averages.pair(i)));
}

/**
 * Sums each path's returns. `innovations` has `horizon` values per path, and `weights` has one value per path.
 * Future days have no ranges.
 */
export function pooledTotals(
  dynamics: Dynamics,
  start: PooledState,
  innovations: Doubles,
  weights: Doubles,
  horizon: i32,
  paths: i32,
  totals: Doubles,
): void {
  const block = new Block(dynamics, start);
  const size = sizeOf(innovations, weights, horizon, paths, dynamics.power);
  fill(totals, 0, paths);
  for (let first = 0; first < paths; first += BLOCK) {
    const count = min(BLOCK, paths - first);
    block.restart();
    for (let day = 0; day < horizon; day++) {
      block.predict(count);
      block.advance(count, innovations.from(first * horizon + day), horizon, size, totals.from(first));
    }
  }
}
