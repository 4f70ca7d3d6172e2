import { type DependenceScope, scalars } from '@tailrisk/kernel/internal';

/** The multivariate normal or t law behind an elliptical copula. q is a squared Mahalanobis distance. */
export interface EllipticalLaw {
  cdf: (x: number) => number;
  quantile: (p: number) => number;
  /** The log density as a function of q, in `dimension` dimensions and with the identity as correlation matrix. */
  logDensity: (dimension: number) => (q: number) => number;
  /** P(distance² > q) in two dimensions. */
  radialTail: (q: number) => number;
  /** Given X = x, (Y - rho·x)/(√(1 - rho²)·spread(x)) follows `conditional`. */
  spread: (x: number) => number;
  conditional: () => EllipticalLaw;
  /** The table argument of the kernel's `addCdfs`, for this law's CDF. The normal law needs no table, and gives 0. */
  openTable: (scope: DependenceScope) => number;
}

export function normalLaw(): EllipticalLaw {
  const kernel = scalars();
  return {
    cdf: kernel.normalCdf,
    quantile: kernel.normalQuantile,
    logDensity: (dimension) => (q) => -0.5 * (dimension * Math.log(2 * Math.PI) + q),
    radialTail: (q) => Math.exp(-q / 2),
    spread: () => 1,
    conditional: normalLaw,
    openTable: () => 0,
  };
}

export function studentLaw(nu: number): EllipticalLaw {
  const kernel = scalars();
  return {
    cdf: (x) => kernel.studentCdf(x, nu),
    // The cap keeps squares finite; it binds only below a probability of 1e-150.
    quantile: (p) => Math.max(-1e150, kernel.studentQuantile(p, nu)),
    logDensity(dimension) {
      const constant =
        kernel.logGamma(dimension / 2) -
        kernel.logBeta(nu / 2, dimension / 2) -
        (dimension / 2) * Math.log(nu * Math.PI);
      return (q) => constant - ((nu + dimension) / 2) * Math.log1p(q / nu);
    },
    radialTail: (q) => Math.exp((-nu / 2) * Math.log1p(q / nu)),
    spread: (x) => Math.sqrt((nu + x * x) / (nu + 1)),
    conditional: () => studentLaw(nu + 1),
    openTable: (scope) => scope.call.openStudentTable(nu),
  };
}
