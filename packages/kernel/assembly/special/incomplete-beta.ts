import { deviance, logBeta, stirlingError } from './gamma';

/** The continued fraction of I_x(a, b) (DLMF 8.17.22), by Lentz's method. Quick for x < (a+1)/(a+b+2). */
export function betaFraction(a: f64, b: f64, x: f64): f64 {
  let c: f64 = 1;
  let d = 1 / (1 - ((a + b) * x) / (a + 1));
  let result = d;
  for (let m: f64 = 1; m < 1e6; m++) {
    const even = (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m));
    d = 1 / (1 + even * d);
    c = 1 + even / c;
    result *= c * d;
    const odd = -((a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    d = 1 / (1 + odd * d);
    c = 1 + odd / c;
    result *= c * d;
    if (!(Math.abs(c * d - 1) > 3e-16)) break;
  }
  return result;
}

/** ln(x^a·(1-x)^b / B(a, b)) */
function logPrefactor(a: f64, b: f64, x: f64): f64 {
  if (min(a, b) < 12) return a * Math.log(x) + b * Math.log1p(-x) - logBeta(a, b);
  const n = a + b;
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  return 0.5 * Math.log((a * b) / (2 * Math.PI * n)) + errors - deviance(a, n * x) - deviance(b, n * (1 - x));
}

/** The regularised incomplete beta function I_x(a, b), or 1 - I_x(a, b) if `upper`. */
export function incompleteBeta(a: f64, b: f64, x: f64, upper: bool): f64 {
  if (x <= 0) return upper ? 1 : 0;
  if (x >= 1) return upper ? 0 : 1;
  const mirrored = x > (a + 1) / (a + b + 2);
  const fraction = mirrored ? betaFraction(b, a, 1 - x) / b : betaFraction(a, b, x) / a;
  const direct = Math.exp(logPrefactor(a, b, x)) * fraction;
  return mirrored == upper ? direct : 1 - direct;
}
