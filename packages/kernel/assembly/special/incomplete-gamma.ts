import { deviance, logGamma, stirlingError } from './gamma';

const MAX_TERMS = 10_000_000;

/** ln(x^a·e^-x / Γ(a)) */
function logPrefactor(a: f64, x: f64): f64 {
  if (a < 12) return a * Math.log(x) - x - logGamma(a);
  return 0.5 * Math.log(a / (2 * Math.PI)) - stirlingError(a) - deviance(a, x);
}

/** P(a, x) over the prefactor: Σ x^k / (a·(a+1)···(a+k)). */
function lowerSeries(a: f64, x: f64): f64 {
  let term = 1 / a;
  let result = term;
  for (let k = 1; k < MAX_TERMS && term > 1e-17 * result; k++) {
    term *= x / (a + k);
    result += term;
  }
  return result;
}

/** Q(a, x) over the prefactor: Legendre's continued fraction, by Lentz's method. */
function upperFraction(a: f64, x: f64): f64 {
  let c: f64 = Infinity;
  let d = 1 / (x + 1 - a);
  let result = d;
  for (let k = 1; k < MAX_TERMS; k++) {
    const numerator = k * (a - k);
    const denominator = x + 1 - a + 2 * k;
    d = 1 / (denominator + numerator * d);
    c = denominator + numerator / c;
    result *= c * d;
    if (!(Math.abs(c * d - 1) > 3e-16)) break;
  }
  return result;
}

function logTail(a: f64, x: f64, upper: bool): f64 {
  const useFraction = x >= a + 1;
  const direct = logPrefactor(a, x) + Math.log(useFraction ? upperFraction(a, x) : lowerSeries(a, x));
  return useFraction == upper ? direct : Math.log1p(-Math.exp(direct));
}

/** The regularised incomplete gamma function: Q(a, x) if `upper`, else P(a, x). */
export function incompleteGamma(a: f64, x: f64, upper: bool): f64 {
  if (x <= 0) return upper ? 1 : 0;
  if (x == Infinity) return upper ? 0 : 1;
  return Math.exp(logTail(a, x, upper));
}

/** The x with Q(a, x) = p. Newton's method in (ln x, ln tail), where either tail is concave. */
export function inverseUpperGamma(a: f64, p: f64): f64 {
  if (p <= 0) return Infinity;
  if (p >= 1) return 0;
  const upper = p < 0.5;
  const target = upper ? Math.log(p) : Math.log1p(-p);
  // Both starts lie on the side from which the iteration approaches the root monotonically.
  let x = upper ? a - target + Math.sqrt(-2 * a * target) : Math.exp((target + logGamma(a + 1)) / a);
  for (let i = 0; i < 200 && x > 0; i++) {
    const tail = logTail(a, x, upper);
    const step = (tail - target) * Math.exp(tail - logPrefactor(a, x));
    x *= Math.exp(upper ? step : -step);
    if (Math.abs(step) < 1e-9) break;
  }
  return x;
}
