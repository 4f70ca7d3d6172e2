// Adapts the pooled dynamics to one window, by fitting five coefficients that are shrunk toward their pooled values.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { cholesky, choleskySolve } from '../arrays/matrix';
import { add, both, div, mul, mulAdd, sub } from '../arrays/pair';
import { dot, fill, multiply, sum } from '../arrays/vector';
import { contrast, Dynamics, fallFeature, PooledState } from './dynamics';
import { areSound } from './range-checks';
import { NU, stretch, Track, toMeanMoves } from './track';

/** The number of coefficients in ln σ: the intercept, leverage, surge and calm. */
const SIZE = 4;
/** The intercept's prior is wide, and matters only when a few days moved. */
const INTERCEPT_SPREAD: f64 = 1;
/** A Newton step this short leaves an error of about its square. */
const TOLERANCE: f64 = 5e-3;
const MIN_DAYS_OF_OPTIMISM = 50;
const MAX_STEPS = 200;

/** Ridge regression of each return on the one before, with large days weighted down as under a t law. */
function fitMean(dynamics: Dynamics, track: Track, returns: Doubles, scale: f64, prior: f64): f64 {
  const n = track.n;
  const weighted = Doubles.create(n);
  for (let t = 0; t < n; t += 2) {
    const volatility = mul(both(scale), track.typical.pair(t));
    const variance = mul(mul(volatility, volatility), stretch(div(returns.pair(t), volatility)));
    weighted.setPair(t, div(mul(both((NU + 1) / (NU - 2)), track.last.pair(t)), variance));
  }
  const precision = 1 / (dynamics.arSpread * dynamics.arSpread);
  return (dot(weighted, returns, n) + precision * prior) / (dot(weighted, track.last, n) + precision);
}

/** The regression of ln σ on the features. Its log-posterior is concave, so it has one peak and needs no search. */
class ScaleRegression {
  readonly coefficients: Doubles = Doubles.zeros(SIZE);
  private readonly features: StaticArray<Doubles> = new StaticArray<Doubles>(SIZE);
  private readonly priorMeans: Doubles = Doubles.zeros(SIZE);
  private readonly priorSpreads: Doubles = Doubles.create(SIZE);

  /** `shocks` are in typical moves. A day without a move has a shock of 0, and is left out of the likelihood. */
  constructor(
    dynamics: Dynamics,
    track: Track,
    scale: f64,
    private readonly shocks: Doubles,
    private readonly n: i32,
  ) {
    for (let j = 0; j < SIZE; j++) this.features[j] = Doubles.create(n);
    fill(this.features[0], 1, n);
    for (let t = 0; t < n; t += 2) {
      this.features[1].setPair(t, fallFeature(track.trend.pair(t), track.typical.pair(t)));
      this.features[2].setPair(t, contrast(track.fast.pair(t), track.slow.pair(t)));
      this.features[3].setPair(t, contrast(both(1), track.typical.pair(t)));
    }
    this.priorMeans[0] = Math.log(scale);
    this.priorMeans[1] = dynamics.leverage;
    this.priorSpreads[0] = INTERCEPT_SPREAD;
    this.priorSpreads[1] = dynamics.leverageSpread;
    this.priorSpreads[2] = dynamics.surgeSpread;
    this.priorSpreads[3] = dynamics.calmSpread;
    this.coefficients.copyFrom(this.priorMeans, SIZE);
  }

  /** Centres each prior on the present coefficient plus `nudges[i]` of the prior's standard deviations. */
  movePriors(nudges: Doubles): void {
    for (let i = 0; i < SIZE; i++)
      this.priorMeans[i] = this.coefficients[i] + this.priorSpreads[i] * nudges[i];
  }

  /** The shocks over σ, at the present coefficients. */
  standardize(out: Doubles): void {
    const fall = this.features[1];
    const surge = this.features[2];
    const calm = this.features[3];
    const factor = both(Math.exp(-this.coefficients[0]));
    const byFall = both(-this.coefficients[1]);
    const bySurge = both(-this.coefficients[2]);
    const byCalm = both(-this.coefficients[3]);
    for (let t = 0, n = this.n; t < n; t += 2) {
      const exponent = mulAdd(
        byFall,
        fall.pair(t),
        mulAdd(bySurge, surge.pair(t), mul(byCalm, calm.pair(t))),
      );
      out.setPair(t, mul(mul(factor, this.shocks.pair(t)), Pair.expNearZero(exponent)));
    }
  }

  /** Each day's typical move over its σ. It overwrites the shocks. */
  invertVolatilities(out: Doubles): void {
    fill(this.shocks, 1, this.n);
    this.standardize(out);
  }

  /** Newton's method. False if it does not converge. */
  maximize(): bool {
    const n = this.n;
    const scores = Doubles.create(n);
    const bends = Doubles.create(n);
    const weighted = Doubles.create(n);
    const step = Doubles.create(SIZE);
    const hessian = Doubles.create(SIZE * SIZE);
    const factor = Doubles.create(SIZE * SIZE);
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      this.standardize(scores);
      // With w = 1/stretch(z), a day's score in ln σ is (nu + 1)·(1 - w) - 1, and its slope is -2·(nu + 1)·w·(1 - w).
      for (let t = 0; t < n; t += 2) {
        const z = scores.pair(t);
        const w = div(both(1), stretch(z));
        const pull = mul(both(NU + 1), sub(both(1), w));
        scores.setPair(t, v128.and(sub(pull, both(1)), f64x2.ne(z, both(0))));
        bends.setPair(t, mul(add(w, w), pull));
      }
      for (let i = 0; i < SIZE; i++) {
        const precision = 1 / (this.priorSpreads[i] * this.priorSpreads[i]);
        step[i] = dot(scores, this.features[i], n) - precision * (this.coefficients[i] - this.priorMeans[i]);
        multiply(weighted, bends, this.features[i], n);
        hessian[i * SIZE] = sum(weighted, n);
        for (let j = 1; j <= i; j++) hessian[i * SIZE + j] = dot(weighted, this.features[j], n);
        hessian[i * SIZE + i] += precision;
      }
      if (!cholesky(factor, hessian, SIZE)) return false;
      choleskySolve(factor, step, SIZE);
      let length: f64 = 0;
      for (let i = 0; i < SIZE; i++) length += Math.abs(step[i]);
      // Far from the peak the likelihood is nearly linear in ln σ, and a full step would overshoot.
      const damping = length > 0.5 ? 0.5 / length : 1;
      for (let i = 0; i < SIZE; i++) this.coefficients[i] += damping * step[i];
      if (length < TOLERANCE) return true;
    }
    return false;
  }
}

function findShocks(track: Track, returns: Doubles, ar: f64, out: Doubles): void {
  for (let t = 0; t < track.n; t += 2) {
    const shock = div(sub(returns.pair(t), mul(both(ar), track.last.pair(t))), track.typical.pair(t));
    out.setPair(t, v128.and(shock, f64x2.ne(returns.pair(t), both(0))));
  }
}

/** The amount added to the next ln σ, because a fit does better on its own window than on new days. */
function optimismOf(dynamics: Dynamics, returns: Doubles, n: i32): f64 {
  let moves = 0;
  for (let t = 0; t < n; t++) moves += i32(returns[t] != 0);
  return Math.log1p(dynamics.optimism / max(moves, MIN_DAYS_OF_OPTIMISM));
}

function adopt(dynamics: Dynamics, state: PooledState, ar: f64, coefficients: Doubles, optimism: f64): void {
  state.ar = ar;
  state.intercept = coefficients[0] + optimism;
  state.leverage = coefficients[1];
  state.surge = coefficients[2];
  state.calm = coefficients[3];
  state.predict(dynamics);
}

/**
 * Fits a window that has at least one move, and overwrites `returns` with the standardised residuals.
 * `ranges` is null, or 0 on days without one. `volatilities`, unless it is null, gets each day's σ.
 */
export function pooledFit(
  dynamics: Dynamics,
  returns: Doubles,
  ranges: Doubles | null,
  n: i32,
  state: PooledState,
  volatilities: Doubles | null,
): bool {
  const optimism = optimismOf(dynamics, returns, n);
  const unit = toMeanMoves(returns, ranges, n);
  let track = ranges ? new Track(returns, ranges, n).run(dynamics) : null;
  const usesRanges = track != null && areSound(dynamics, track);
  if (!track || !usesRanges) track = new Track(returns, Doubles.zeros(n), n).run(dynamics);

  const scale = track.scale(n);
  const ar = fitMean(dynamics, track, returns, scale, dynamics.ar);
  const shocks = Doubles.create(n);
  findShocks(track, returns, ar, shocks);
  const regression = new ScaleRegression(dynamics, track, scale, shocks, n);
  if (!regression.maximize()) return false;
  regression.standardize(returns);
  if (volatilities) {
    regression.invertVolatilities(volatilities);
    for (let t = 0; t < n; t++) volatilities[t] = (unit * track.typical[t]) / volatilities[t];
  }

  state.copyFrom(track.state);
  state.usesRanges = f64(usesRanges);
  state.unit = unit;
  adopt(dynamics, state, ar, regression.coefficients, optimism);
  return true;
}

/**
 * One bootstrap fit. It fits the window under these dynamics, rebuilds the returns from `draws` with the regressors
 * held fixed, and fits again. `draws` is overwritten with the new residuals. `nudges` are five standard normal values
 * that perturb the priors.
 */
export function pooledRefit(
  dynamics: Dynamics,
  returns: Doubles,
  ranges: Doubles | null,
  n: i32,
  state: PooledState,
  draws: Doubles,
  nudges: Doubles,
): bool {
  const optimism = optimismOf(dynamics, returns, n);
  const unit = toMeanMoves(returns, ranges, n);
  const track = new Track(returns, ranges ? ranges : Doubles.zeros(n), n).run(dynamics);
  const scale = track.scale(n);
  const ownAr = fitMean(dynamics, track, returns, scale, dynamics.ar);
  const shocks = Doubles.create(n);
  findShocks(track, returns, ownAr, shocks);
  const regression = new ScaleRegression(dynamics, track, scale, shocks, n);
  if (!regression.maximize()) return false;
  regression.movePriors(nudges);

  const redrawn = Doubles.create(n);
  regression.invertVolatilities(redrawn);
  for (let t = 0; t < n; t += 2) {
    const shock = div(mul(track.typical.pair(t), draws.pair(t)), redrawn.pair(t));
    redrawn.setPair(
      t,
      v128.and(mulAdd(both(ownAr), track.last.pair(t), shock), f64x2.ne(draws.pair(t), both(0))),
    );
  }

  const ar = fitMean(dynamics, track, redrawn, scale, ownAr + dynamics.arSpread * nudges[SIZE]);
  findShocks(track, redrawn, ar, shocks);
  if (!regression.maximize()) return false;
  regression.standardize(draws);
  state.copyFrom(track.state);
  state.usesRanges = f64(ranges != null);
  state.unit = unit;
  adopt(dynamics, state, ar, regression.coefficients, optimism);
  return true;
}
