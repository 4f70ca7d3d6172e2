import { Doubles } from '../arrays/doubles';
import { Pair } from '../arrays/elementary';
import { add, both, choose, div, first, isNegative, mul, mulAdd, second, sub, total } from '../arrays/pair';

const SQRT_2PI: f64 = 2.5066282746310007;

/**
 * Mills' ratio over √(2π): e^(x²/2)·P(Z > x) for 0 <= x <= 40, as a polynomial in t = (x - 4)/(x + 4).
 * tools/reference/normal_tail_coefficients.py derives it.
 */
// prettier-ignore
function scaledTail(x: v128): v128 {
  const inverse = div(both(1), add(x, both(4)));
  const t = mul(sub(x, both(4)), inverse);
  const t2 = mul(t, t);
  const t4 = mul(t2, t2);
  let p = Pair.cubic(t, t2, 1.9572634363629615e-8, 1.91704657169936e-9, -2.506409232706025e-9, -7.21117984625581e-10);
  p = mulAdd(p, t4, Pair.cubic(t, t2, 2.717688394422627e-7, -1.549103550354694e-7, -8.535108764876556e-8, 1.3252768349590029e-8));
  p = mulAdd(p, t4, Pair.cubic(t, t2, 7.166656932237928e-7, -5.9201482127588715e-6, -6.296856296466017e-7, 1.0215052506669676e-6));
  p = mulAdd(p, t4, Pair.cubic(t, t2, 1.3334431261448766e-4, -2.3109493363328756e-4, -1.908259109652203e-6, 3.514467813587957e-5));
  p = mulAdd(p, t4, Pair.cubic(t, t2, 0.060396574890938165, -0.00754018896671571, -0.0034796923674206446, 0.0016308184574118302));
  p = mulAdd(p, t4, Pair.cubic(t, t2, 0.7552851304157515, -0.6078966419718921, 0.38713740074221453, -0.18652185795965756));
  return mul(p, inverse);
}

function clampedSize(z: v128): v128 {
  return f64x2.pmin(f64x2.abs(z), both(40));
}

function fromScaledTail(z: v128, scaled: v128): v128 {
  const tail = mul(Pair.exp(mul(mul(z, z), both(-0.5))), scaled);
  return choose(isNegative(z), tail, sub(both(1), tail));
}

/** Φ on a pair, with full relative accuracy in the lower tail. */
export function normalCdfPair(z: v128): v128 {
  return fromScaledTail(z, scaledTail(clampedSize(z)));
}

export function normalCdf(z: f64): f64 {
  return z == 0 ? 0.5 : first(normalCdfPair(both(z)));
}

/** ln Φ(z), finite far beyond the point where Φ underflows. */
export function logNormalCdf(z: f64): f64 {
  if (z > 0) return Math.log1p(-normalCdf(-z));
  if (z >= -40) return Math.log(first(scaledTail(both(-z)))) - 0.5 * z * z;
  const w = 1 / (z * z);
  return Math.log1p(-w * (1 - w * (3 - w * (15 - 105 * w)))) - Math.log(-z * SQRT_2PI) - 0.5 * z * z;
}

/** Σ ln Φ(slope·x + offset) */
export function sumLogNormalCdfs(x: Doubles, n: i32, slope: f64, offset: f64): f64 {
  let sum = both(0);
  let rest = n & 1 ? logNormalCdf(slope * x[n - 1] + offset) : 0;
  for (let i = 0; i + 1 < n; i += 2) {
    const z = mulAdd(both(slope), x.pair(i), both(offset));
    // Φ itself underflows near -38.
    if (v128.any_true(f64x2.lt(z, both(-30)))) rest += logNormalCdf(first(z)) + logNormalCdf(second(z));
    else sum = add(sum, Pair.log(normalCdfPair(z)));
  }
  return rest + total(sum);
}

/** Φ⁻¹(p): Abramowitz and Stegun's 26.2.23 (error 4.5e-4), then two Halley steps. */
export function normalQuantile(p: f64): f64 {
  if (p == 0.5) return 0;
  const tail = min(p, 1 - p);
  if (tail <= 0) return p > 0.5 ? Infinity : -Infinity;
  const logTail = Math.log(tail);
  const s = Math.sqrt(-2 * logTail);
  let x =
    s - (2.515517 + s * (0.802853 + s * 0.010328)) / (1 + s * (1.432788 + s * (0.189269 + s * 0.001308)));
  for (let i = 0; i < 2; i++) {
    const newton = SQRT_2PI * (first(scaledTail(both(x))) - Math.exp(logTail + 0.5 * x * x));
    x += newton / (1 - 0.5 * x * newton);
  }
  return p > 0.5 ? x : -x;
}

/** Replaces each probability by Φ⁻¹ of it, as `normalQuantile` does. They must lie in [1e-300, 1). */
export function takeNormalQuantiles(p: Doubles, n: i32): void {
  for (let i = 0; i < n; i += 2) {
    const logTail = Pair.log(f64x2.pmin(p.pair(i), sub(both(1), p.pair(i))));
    const s = f64x2.sqrt(mul(both(-2), logTail));
    const s2 = mul(s, s);
    let x = sub(
      s,
      div(
        Pair.cubic(s, s2, 2.515517, 0.802853, 0.010328, 0),
        Pair.cubic(s, s2, 1, 1.432788, 0.189269, 0.001308),
      ),
    );
    for (let step = 0; step < 2; step++) {
      const half = mul(both(0.5), x);
      const newton = mul(both(SQRT_2PI), sub(scaledTail(x), Pair.exp(mulAdd(half, x, logTail))));
      x = add(x, div(newton, sub(both(1), mul(half, newton))));
    }
    p.setPair(i, Pair.copySign(x, sub(p.pair(i), both(0.5))));
  }
}
