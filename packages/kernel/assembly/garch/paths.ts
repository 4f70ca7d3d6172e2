import { Doubles } from '../arrays/doubles';
import { add, both, mul, mulAdd } from '../arrays/pair';
import { sum } from '../arrays/vector';
import { Random } from '../random';
import { GarchLikelihood } from './likelihood';
import { createLikelihood, Specification } from './process';
import { Regressors } from './regressors';

/**
 * What regressors add to a future day's state: a known part, plus multiples of the previous day's
 * squared shock and state.
 */
@unmanaged
class Drive {
  perSquaredShock: f64 = 0;
  perState: f64 = 0;

  /** The known part for a day. These values are stored directly after the fields, one per day. */
  known(day: i32): f64 {
    return changetype<Doubles>(this)[offsetof<Drive>() / 8 + day];
  }
}

/** A process with fixed parameters, walked forward one day at a time from its recent past. */
class Path {
  readonly model: GarchLikelihood;
  /** Day 0 is the first day ahead; negative indices are the past. */
  readonly returns: Doubles;
  private readonly shocks: Doubles;
  private readonly states: Doubles;
  mean: f64 = 0;
  volatility: f64 = 0;

  /** `past` holds the last `lags` returns, then as many shocks, then as many volatilities, oldest first. */
  constructor(
    spec: Specification,
    private readonly params: Doubles,
    past: Doubles,
    lags: i32,
    private readonly drive: Drive | null,
    horizon: i32,
  ) {
    const model = createLikelihood(spec, past, i32(spec.ar) + 1, Regressors.none());
    this.model = model;
    this.returns = Doubles.withHistory(horizon, lags);
    this.shocks = Doubles.withHistory(horizon, lags);
    this.states = Doubles.withHistory(horizon, lags);
    model.law.convert(params.from(model.firstShape));
    model.select(params);
    for (let i = 0; i < lags; i++) {
      this.returns[i - lags] = past[i];
      this.shocks[i - lags] = past[lags + i];
      this.states[i - lags] = model.variance.stateOf(past[2 * lags + i]);
    }
  }

  /** Sets `mean` and `volatility` for a day whose predecessors are known. */
  predict(day: i32): void {
    const variance = this.model.variance;
    this.mean = this.model.mean.predict(this.params, this.returns.from(day), this.shocks.from(day));
    this.states[day] = variance.predict(this.shocks.from(day), this.states.from(day));
    const drive = this.drive;
    if (drive) this.states[day] += drive.known(day);
    if (drive && day > 0) {
      const shock = this.shocks[day - 1];
      this.states[day] += drive.perSquaredShock * shock * shock + drive.perState * this.states[day - 1];
    }
    this.volatility = variance.volatilityOf(this.states[day]);
  }

  walk(horizon: i32, innovations: Doubles, volatilities: Doubles): void {
    for (let day = 0; day < horizon; day++) {
      this.predict(day);
      volatilities[day] = this.volatility;
      this.shocks[day] = this.volatility * innovations[day];
      this.returns[day] = this.mean + this.shocks[day];
    }
  }

  get isFirstOrder(): bool {
    const mean = this.model.mean;
    return this.model.variance.isFirstOrderGarch && mean.ar <= 1 && mean.ma == 0 && !this.drive;
  }

  /** The sums of what `walk` gives, two paths at a time, for GARCH(1,1) with at most an AR(1) mean. */
  sumFirstOrder(horizon: i32, paths: i32, innovations: Doubles, totals: Doubles): void {
    this.predict(0);
    const own = this.model.variance.params;
    const mu = both(this.params[0]);
    const phi = both(this.model.mean.ar > 0 ? this.params[1] : 0);
    const omega = both(own[0]);
    const alpha = both(own[1]);
    const beta = both(own[2]);
    for (let path = 0; path < paths; path += 2) {
      const other = min(path + 1, paths - 1) * horizon;
      let mean = both(this.mean);
      let variance = both(this.states[0]);
      let total = both(0);
      for (let day = 0; day < horizon; day++) {
        const z = innovations.gather(path * horizon + day, other + day);
        const value = mulAdd(f64x2.sqrt(variance), z, mean);
        total = add(total, value);
        mean = mulAdd(phi, value, mu);
        variance = mulAdd(variance, mulAdd(alpha, mul(z, z), beta), omega);
      }
      totals.setPair(path, total);
    }
  }

  draw(out: Doubles, count: i32, random: Random): void {
    for (let i = 0; i < count; i++) out[i] = this.model.law.draw(random);
  }
}

/** Writes the next day's mean and volatility. */
export function garchPredict(
  spec: Specification,
  params: Doubles,
  past: Doubles,
  lags: i32,
  drive: Drive | null,
  out: Doubles,
): void {
  const path = new Path(spec, params, past, lags, drive, 1);
  path.predict(0);
  out[0] = path.mean;
  out[1] = path.volatility;
}

/**
 * Simulates paths, one after another in `returns` and `volatilities`. With a negative seed, `returns`
 * holds the innovations on entry; otherwise they are drawn from the model's law.
 */
export function garchSimulate(
  spec: Specification,
  params: Doubles,
  past: Doubles,
  lags: i32,
  drive: Drive | null,
  horizon: i32,
  paths: i32,
  seed: f64,
  stream: f64,
  returns: Doubles,
  volatilities: Doubles,
): void {
  const path = new Path(spec, params, past, lags, drive, horizon);
  const random = new Random(seed, stream);
  for (let i = 0; i < paths; i++) {
    const row = returns.from(i * horizon);
    if (seed >= 0) path.draw(row, horizon, random);
    path.walk(horizon, row, volatilities.from(i * horizon));
    row.copyFrom(path.returns, horizon);
  }
}

/** The sum of each path that `garchSimulate` would give. With a negative seed, the caller supplies `innovations`. */
export function garchTotals(
  spec: Specification,
  params: Doubles,
  past: Doubles,
  lags: i32,
  drive: Drive | null,
  horizon: i32,
  paths: i32,
  seed: f64,
  stream: f64,
  innovations: Doubles,
  totals: Doubles,
): void {
  const path = new Path(spec, params, past, lags, drive, horizon);
  if (seed >= 0) path.draw(innovations, horizon * paths, new Random(seed, stream));
  if (path.isFirstOrder) return path.sumFirstOrder(horizon, paths, innovations, totals);
  const volatilities = Doubles.create(horizon);
  for (let i = 0; i < paths; i++) {
    path.walk(horizon, innovations.from(i * horizon), volatilities);
    totals[i] = sum(path.returns, horizon);
  }
}
