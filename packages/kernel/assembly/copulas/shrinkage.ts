// Makes sample correlations positive definite, and changes them as little as the number of rows allows.
import { Doubles } from '../arrays/doubles';

/**
 * With at least this many rows per variable, nothing is shrunk, because shrinking would only bias a portfolio's risk.
 */
const ENOUGH_ROWS = 2;
const RIDGE: f64 = 1e-9;
const LEAST_SHRINKAGE: f64 = 0.01;
/** A pair is close if its correlation is at least `CLOSE` in size, and `STANDARD_ERRORS` above the mean correlation. */
const CLOSE: f64 = 0.9;
const STANDARD_ERRORS: f64 = 5;

/**
 * The target has equal correlations, except that a variable close to an earlier one is taken as that one plus noise.
 * Shrinking such a pair would undo a hedge, or make one bet look like two.
 */
function fillTarget(target: Doubles, rho: Doubles, d: i32, n: i32): void {
  let total: f64 = 0;
  for (let i = 0; i < d; i++) for (let j = 0; j < i; j++) total += rho[i * d + j];
  const mean = min(0.99, max(0, total / ((d * (d - 1)) / 2)));
  const gap = Math.exp((2 * STANDARD_ERRORS) / Math.sqrt(n - 3));
  const close = max(CLOSE, 1 - 2 / (1 + (gap * (1 + mean)) / (1 - mean)));
  // Each variable's correlation with the first of its chain.
  const loadings = Doubles.create(d);
  for (let i = 0; i < d; i++) {
    let nearest = -1;
    let link: f64 = 0;
    for (let j = 0; j < i; j++) {
      if (Math.abs(rho[i * d + j]) <= max(close, Math.abs(link))) continue;
      nearest = j;
      link = rho[i * d + j];
    }
    loadings[i] = nearest < 0 ? 1 : link * loadings[nearest];
    target[i * d + i] = 1;
    for (let j = 0; j < i; j++)
      target[i * d + j] = target[j * d + i] =
        nearest < 0 ? mean * loadings[j] : link * target[nearest * d + j];
  }
}

/** Moves rho toward the target by the share of their gap that is noise (Schäfer and Strimmer), and returns that share. */
function shrink(rho: Doubles, target: Doubles, d: i32, n: i32): f64 {
  let gaps: f64 = 1e-300;
  let noise: f64 = 0;
  for (let k = 0; k < d * d; k++) {
    const r = rho[k];
    gaps += (r - target[k]) * (r - target[k]);
    noise += ((1 - r * r) * (1 - r * r)) / n;
  }
  const share = max(LEAST_SHRINKAGE, min(1, noise / gaps));
  for (let k = 0; k < d * d; k++) rho[k] += share * (target[k] - rho[k]);
  return share;
}

/** Returns the share by which rho was shrunk. `work` is as large as rho. */
export function regularize(rho: Doubles, work: Doubles, d: i32, n: i32): f64 {
  let share: f64 = 0;
  if (n < ENOUGH_ROWS * d) {
    fillTarget(work, rho, d, n);
    share = shrink(rho, work, d, n);
  }
  for (let k = 0; k < d * d; k++) if (k % (d + 1) != 0) rho[k] *= 1 - RIDGE;
  return share;
}
