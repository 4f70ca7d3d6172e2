// Each day's log-density of the residuals. `scratch` has room for 2·days + size² values.
import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { cholesky, inner } from '../arrays/matrix';
import { add, both, mul, mulAdd } from '../arrays/pair';
import { logBeta, logGamma } from '../special/gamma';
import { fallOf, Recursion } from './recursion';

const SMALLEST_DETERMINANT: f64 = 1e-300;

/** Adds ln f to each day, from |R| and z'·R⁻¹·z, for the normal law or the t with unit variances. */
function addDensities(
  out: Doubles,
  determinants: Doubles,
  distances: Doubles,
  days: i32,
  size: f64,
  nu: f64,
): void {
  const half = size / 2;
  const constant = both(
    nu == 0
      ? -half * Math.log(2 * Math.PI)
      : logGamma(half) - logBeta(nu / 2, half) - half * Math.log(Math.PI * (nu - 2)),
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
  addDensities(out, scratch, distances, days, size, model.nu);
  return true;
}

/** The same for assets i and j alone. */
export function dccAddPair(
  model: Recursion,
  residuals: Doubles,
  days: i32,
  scratch: Doubles,
  out: Doubles,
  i: i32,
  j: i32,
): bool {
  const a = model.a;
  const b = model.b;
  const g = model.g;
  const xx = i * model.size + i;
  const yy = j * model.size + j;
  const xy = i * model.size + j;
  const intercept = model.intercept;
  let qxx = model.target[xx];
  let qyy = model.target[yy];
  let qxy = model.target[xy];
  for (let t = 0; t < days; t++) {
    const x = residuals[i * days + t];
    const y = residuals[j * days + t];
    const rho = qxy / Math.sqrt(qxx * qyy);
    const determinant = 1 - rho * rho;
    if (!(determinant > SMALLEST_DETERMINANT)) return false;
    scratch[t] = determinant;
    scratch[days + t] = x * x + ((y - rho * x) * (y - rho * x)) / determinant;
    qxx = intercept[xx] + a * x * x + g * fallOf(x) * fallOf(x) + b * qxx;
    qyy = intercept[yy] + a * y * y + g * fallOf(y) * fallOf(y) + b * qyy;
    qxy = intercept[xy] + a * x * y + g * fallOf(x) * fallOf(y) + b * qxy;
  }
  addDensities(out, scratch, scratch.from(days), days, 2, model.nu);
  return true;
}
