// Sums and differences of exponentials, without overflow or cancellation.

/** ln(1 + e^x) */
export function softplus(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** ln|e^x - 1| */
export function logAbsExpm1(x: number): number {
  const size = Math.abs(x);
  return Math.max(x, 0) + (size < Math.LN2 ? Math.log(-Math.expm1(-size)) : Math.log1p(-Math.exp(-size)));
}

/** ln(e^a + e^b) */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/**
 * Builds a polynomial with positive coefficients c, and returns their logarithms.
 * It starts from the constant 1, and step n replaces each c[k] by own·c[k] + lower·c[k - 1].
 */
export function growPolynomial(
  degree: number,
  factors: (n: number, k: number) => [own: number, lower: number],
): number[] {
  let logs = [0];
  for (let n = 1; n <= degree; n++) {
    logs = [...logs, -Infinity].map((log, k, previous) => {
      const [own, lower] = factors(n, k);
      return logAdd(k < n ? log + Math.log(own) : log, k > 0 ? previous[k - 1] + Math.log(lower) : -Infinity);
    });
  }
  return logs;
}

/** ln Σ coefficient[k]·x^k, from the logarithms of the coefficients and of x. */
export function logPolynomial(logCoefficients: number[], logX: number): number {
  let total = -Infinity;
  for (let k = logCoefficients.length - 1; k >= 0; k--) total = logAdd(total + logX, logCoefficients[k]);
  return total;
}

export function sumOver(u: ArrayLike<number>, term: (value: number) => number): number {
  let total = 0;
  for (let i = 0; i < u.length; i++) total += term(u[i]);
  return total;
}

export function smallest(u: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < u.length; i++) if (u[i] < least) least = u[i];
  return least;
}
