const HALF_LN_2PI: f64 = 0.9189385332046728;
/** From here on the asymptotic series below are exact to double precision. */
const ASYMPTOTIC: f64 = 12;

/** ln Γ(x) minus Stirling's formula (x - ½)·ln x - x + ½·ln 2π. */
export function stirlingError(x: f64): f64 {
  if (x < ASYMPTOTIC) return logGamma(x) - ((x - 0.5) * Math.log(x) - x + HALF_LN_2PI);
  const w = 1 / (x * x);
  const high = 1.0 / 1188 - w * (691.0 / 360360 - w / 156);
  return (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * (1.0 / 1680 - w * high)))) / x;
}

/** ln Γ(x) for x > 0. */
export function logGamma(x: f64): f64 {
  if (x == 1 || x == 2) return 0;
  let product: f64 = 1;
  for (; x < ASYMPTOTIC; x += 1) product *= x;
  return (x - 0.5) * Math.log(x) - x + HALF_LN_2PI + stirlingError(x) - Math.log(product);
}

/** ln B(a, b), without the cancellation of three large ln Γ. */
export function logBeta(a: f64, b: f64): f64 {
  const small = min(a, b);
  const large = max(a, b);
  if (large < ASYMPTOTIC) return logGamma(a) + logGamma(b) - logGamma(a + b);
  const errors = stirlingError(large) - stirlingError(a + b);
  return (
    logGamma(small) + errors + small - small * Math.log(a + b) - (large - 0.5) * Math.log1p(small / large)
  );
}

/** ψ(x) = d ln Γ(x)/dx for x > 0. */
export function digamma(x: f64): f64 {
  let shift: f64 = 0;
  for (; x < ASYMPTOTIC; x += 1) shift += 1 / x;
  const w = 1 / (x * x);
  const high = 1.0 / 132 - w * (691.0 / 32760 - w / 12);
  const series = w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w * (1.0 / 240 - w * high))));
  return Math.log(x) - 0.5 / x - series - shift;
}

/** k·ln(k/m) + m - k >= 0: the part of a gamma or beta density that cancels when k is near m. */
export function deviance(k: f64, m: f64): f64 {
  const excess = (m - k) / k;
  return Math.abs(excess) < 0.5 ? k * (excess - Math.log1p(excess)) : k * (Math.log(k) - Math.log(m)) + m - k;
}
