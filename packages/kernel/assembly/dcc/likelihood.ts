// Each day's log-density of the residuals. `scratch` has room for (size + 4)·(days + 4) + size² values.
import { Doubles, rowStride } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { cholesky, inner } from '../arrays/matrix';
import { add, both, div, mul, mulAdd, sub } from '../arrays/pair';
import { recurForward } from '../arrays/recursion';
import { fill } from '../arrays/vector';
import { logBeta, logGamma } from '../special/gamma';
import { Recursion } from './recursion';

const SMALLEST_DETERMINANT: f64 = 1e-300;

/**
 * Adds each day's log density to `out`, from |R| and z'·R⁻¹·z, for the normal law (`nu` of 0) or the t law with unit
 * variances. The density's constant is added `copies` times.
 */
function addDensities(
  out: Doubles,
  determinants: Doubles,
  distances: Doubles,
  days: i32,
  size: f64,
  nu: f64,
  copies: f64,
): void {
  const half = size / 2;
  const constant = both(
    copies *
      (nu == 0
        ? -half * Math.log(2 * Math.PI)
        : logGamma(half) - logBeta(nu / 2, half) - half * Math.log(Math.PI * (nu - 2))),
  );
  const inverseSpread = both(1 / (nu - 2));
  for (let t = 0; t < days; t += 2) {
    let penalty = distances.pair(t);
    if (nu != 0) penalty = mul(both(nu + size), Pair.log(mulAdd(penalty, inverseSpread, both(1))));
    const density = mulAdd(both(-0.5), add(Pair.log(determinants.pair(t)), penalty), constant);
    out.setPair(t, add(out.pair(t), density));
  }
}

/** Adds the joint log-density of all assets to `out`. False if some day's R is singular. */
export function dccAddJoint(
  model: Recursion,
  residuals: Doubles,
  days: i32,
  scratch: Doubles,
  out: Doubles,
): bool {
  const size = model.size;
  const distances = scratch.from(days);
  const factor = scratch.from(2 * days);
  const z = model.z;
  model.startAt(model.target);
  for (let t = 0; t < days; t++) {
    if (!cholesky(factor, model.q, size)) return false;
    // With Q = L·L', R's factor is L with row i over √Q[i][i]. z is solved against it in place.
    model.read(residuals, days, t);
    let determinant: f64 = 1;
    for (let i = 0; i < size; i++) {
      const row = factor.from(i * size);
      const variance = model.q[i * size + i];
      determinant *= (row[i] * row[i]) / variance;
      z[i] = (z[i] * Math.sqrt(variance) - inner(row, z, i)) / row[i];
    }
    if (!(determinant > SMALLEST_DETERMINANT)) return false;
    scratch[t] = determinant;
    distances[t] = inner(z, z, size);
    model.read(residuals, days, t);
    model.advance();
  }
  addDensities(out, scratch, distances, days, size, model.nu, 1);
  return true;
}

/**
 * Pairs are multiplied in groups of this size before one logarithm is taken. The group is small enough that the
 * product of its determinants, or of its terms 1 + distance/(nu - 2), stays within the range of a double.
 */
const PAIRS_PER_LOGARITHM = 8;

/** Q[i][j] on each day. `room` is as long as `out`. */
function followEntry(
  model: Recursion,
  residuals: Doubles,
  days: i32,
  i: i32,
  j: i32,
  room: Doubles,
  out: Doubles,
): void {
  const x = residuals.from(i * days);
  const y = residuals.from(j * days);
  const a = both(model.a);
  const g = both(model.g);
  const intercept = both(model.intercept[i * model.size + j]);
  room[0] = model.target[i * model.size + j];
  for (let t = 0; t < days; t += 2) {
    const falls = mul(f64x2.pmin(x.pair(t), both(0)), f64x2.pmin(y.pair(t), both(0)));
    room.setPair(t + 1, mulAdd(g, falls, mulAdd(a, mul(x.pair(t), y.pair(t)), intercept)));
  }
  model.z[0] = model.b;
  recurForward(out, room, model.z, 1, days);
}

/**
 * Like `dccAddJoint`, but adds the bivariate log-densities of `count` pairs of assets.
 * `pairs` holds two asset indices per pair.
 */
export function dccAddPairs(
  model: Recursion,
  residuals: Doubles,
  days: i32,
  scratch: Doubles,
  out: Doubles,
  pairs: Doubles,
  count: i32,
): bool {
  const nu = model.nu;
  const stride = rowStride(days);
  const determinants = scratch;
  const distances = scratch.from(stride);
  const q = scratch.from(2 * stride);
  const room = scratch.from(3 * stride);
  const scales = scratch.from(4 * stride);
  for (let i = 0; i < model.size; i++) {
    const own = scales.from(i * stride);
    followEntry(model, residuals, days, i, i, room, own);
    for (let t = 0; t < days; t += 2) own.setPair(t, div(both(1), f64x2.sqrt(own.pair(t))));
  }
  const spread = both(nu - 2);
  const inverseSpread = both(1 / (nu - 2));
  for (let first = 0; first < count; first += PAIRS_PER_LOGARITHM) {
    const end = min(count, first + PAIRS_PER_LOGARITHM);
    fill(determinants, 1, days);
    fill(distances, 0, days);
    for (let pair = first; pair < end; pair++) {
      const i = i32(pairs[2 * pair]);
      const j = i32(pairs[2 * pair + 1]);
      followEntry(model, residuals, days, i, j, room, q);
      const xs = residuals.from(i * days);
      const ys = residuals.from(j * days);
      const ofX = scales.from(i * stride);
      const ofY = scales.from(j * stride);
      for (let t = 0; t < days; t += 2) {
        const x = xs.pair(t);
        const rho = mul(q.pair(t), mul(ofX.pair(t), ofY.pair(t)));
        const determinant = f64x2.pmax(both(0), sub(both(1), mul(rho, rho)));
        const rest = sub(ys.pair(t), mul(rho, x));
        let distance = mulAdd(x, x, div(mul(rest, rest), determinant));
        // Under the t law, this makes 1 + distances/(nu - 2) the product of the pairs' own such terms.
        if (nu != 0) distance = mul(mul(distance, add(spread, distances.pair(t))), inverseSpread);
        determinants.setPair(t, mul(determinants.pair(t), determinant));
        distances.setPair(t, add(distances.pair(t), distance));
      }
    }
    for (let t = 0; t < days; t++)
      if (!(determinants[t] > SMALLEST_DETERMINANT && distances[t] < Infinity)) return false;
    addDensities(out, determinants, distances, days, 2, nu, end - first);
  }
  return true;
}
