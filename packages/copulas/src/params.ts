export interface CopulaParams<Value = number> {
  /** An Archimedean family's, from its value at independence up. Frank's may also be negative, in two dimensions. */
  theta?: Value;
  /** Gaussian and Student t: the correlation in two dimensions, and the correlation matrix in more. */
  rho?: Value | Value[][];
  /** Student t's degrees of freedom. */
  nu?: Value;
}

/** The limits of P(V <= q | U <= q) as q falls to 0, and of P(V > q | U > q) as q rises to 1. */
export interface TailDependence {
  lower: number;
  upper: number;
}
