// The plain Student t law, with variance nu/(nu - 2).
import { logBeta } from './gamma';
import { betaFraction } from './incomplete-beta';
import { normalCdf, normalQuantile } from './normal';

/** Beyond this the continued fraction loses more digits than the expansion around the normal law. */
const NEARLY_NORMAL: f64 = 1e5;

/** ln(1 + t²/nu), also where t² overflows. */
function logKernel(t: f64, nu: f64): f64 {
  return t < 1e100 ? Math.log1p((t * t) / nu) : 2 * Math.log(t) - Math.log(nu);
}

/** ln(t·density(t)) for t > 0, given ln B(nu/2, ½). */
function logMass(t: f64, nu: f64, logB: f64): f64 {
  return Math.log(t / Math.sqrt(nu)) - 0.5 * (nu + 1) * logKernel(t, nu) - logB;
}

/** P(T > t) = ½·I_x(nu/2, ½) at x = nu/(nu + t²), over t·density(t). */
function tailOverMass(t: f64, nu: f64, logOfMass: f64): f64 {
  const square = t * t;
  if (nu > NEARLY_NORMAL && square < 1400) return hillTail(t, nu) / Math.exp(logOfMass);
  if (square * (nu + 2) > 3 * nu) return betaFraction(nu / 2, 0.5, nu / (nu + square)) / nu;
  return 0.5 / Math.exp(logOfMass) - betaFraction(0.5, nu / 2, square / (nu + square));
}

/** Hill's (1970) normalising transformation, to its first correction. */
function hillTail(t: f64, nu: f64): f64 {
  const a = nu - 0.5;
  const y = a * logKernel(t, nu);
  return normalCdf(-Math.sqrt(y) * (1 + (y + 3) / (48 * a * a)));
}

export function studentCdf(t: f64, nu: f64): f64 {
  const size = Math.abs(t);
  if (size < 1e-17) return 0.5;
  if (size == Infinity) return t > 0 ? 1 : 0;
  const logOfMass = logMass(size, nu, logBeta(nu / 2, 0.5));
  const tail = Math.exp(logOfMass) * tailOverMass(size, nu, logOfMass);
  return t > 0 ? 1 - tail : tail;
}

/** Fisher's expansion near the normal law, or the power tail far from it. */
function roughUpperQuantile(tail: f64, nu: f64, logB: f64): f64 {
  const z = -normalQuantile(tail);
  const s = z * z;
  if (s > 2 * nu) return Math.sqrt(nu) * Math.exp(-(Math.log(tail * nu) + logB) / nu);
  return z * (1 + ((s + 1) / 4 + ((5 * s + 16) * s + 3) / (96 * nu)) / nu);
}

/** Newton's method on ln P(T > t) against ln t, which is concave. */
export function studentQuantile(p: f64, nu: f64): f64 {
  if (p == 0.5) return 0;
  const tail = min(p, 1 - p);
  if (tail <= 0) return p > 0.5 ? Infinity : -Infinity;
  const logB = logBeta(nu / 2, 0.5);
  const target = Math.log(tail);
  let t = roughUpperQuantile(tail, nu, logB);
  for (let i = 0; i < 100 && t < Infinity; i++) {
    const logOfMass = logMass(t, nu, logB);
    const ratio = tailOverMass(t, nu, logOfMass);
    const miss = logOfMass + Math.log(ratio) - target;
    if (Math.abs(miss) < 1e-15) break;
    t *= Math.exp(miss * ratio);
    if (Math.abs(miss * ratio) < 1e-8) break;
  }
  return p > 0.5 ? t : -t;
}
