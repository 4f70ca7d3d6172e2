import { RiskError } from '@tailrisk/core-stats';
import { integrate } from '@tailrisk/core-stats/internal';
import { withDependence } from '@tailrisk/kernel/internal';
import { logDeterminant, type Matrix, whiten } from '../matrix.js';
import type { EllipticalLaw } from './elliptical-laws.js';
import type { Formulas } from './family.js';
import { sumOver } from './log-space.js';

/** Three-point Gauss-Legendre on [0, 1]. */
const GAUSS = [
  [0.1127016653792583, 5 / 18],
  [0.5, 8 / 18],
  [0.8872983346207417, 5 / 18],
];

/** Plackett's identity, integrated from rho = -1 in the angle asin(rho). Every term is positive. */
function bivariateCdf(law: EllipticalLaw, rho: number, u: number, v: number): number {
  const [x, y] = [law.quantile(u), law.quantile(v)];
  const density = (angle: number): number => {
    const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
    const side = sine < 0 ? -1 : 1;
    return law.radialTail(((x - side * y) / cosine) ** 2 + (2 * side * x * y) / (1 + side * sine));
  };
  const floor = Math.max(0, u + v - 1);
  return floor + integrate(density, -Math.PI / 2, Math.asin(rho), floor) / (2 * Math.PI);
}

export function ellipticalFormulas(
  law: EllipticalLaw,
  factor: Matrix,
  tailDependence: (rho: number) => number,
): Formulas {
  const dimension = factor.length;
  const [rho, residual] = factor[1];
  const [joint, single] = [law.logDensity(dimension), law.logDensity(1)];
  const conditional = law.conditional();
  const given = (y: number, x: number): number => conditional.cdf((y - rho * x) / (residual * law.spread(x)));
  return {
    cdf(u) {
      if (dimension === 2) return bivariateCdf(law, rho, u[0], u[1]);
      throw new RiskError(
        'INVALID_ARGUMENT',
        'The CDF of a Gaussian or Student t copula is available in two dimensions only.',
      );
    },
    logPdf(u) {
      const x = Float64Array.from(u, (value) => law.quantile(value));
      const margins = sumOver(x, (value) => single(value * value));
      return joint(whiten(factor, x)) - logDeterminant(factor) / 2 - margins;
    },
    conditionalCdf: (v, u) => given(law.quantile(v), law.quantile(u)),
    conditionalQuantile(p, u) {
      const x = law.quantile(u);
      return law.cdf(rho * x + residual * law.spread(x) * conditional.quantile(p));
    },
    kendallTau: () => (2 / Math.PI) * Math.asin(rho),
    tailDependence: () => ({ lower: tailDependence(rho), upper: tailDependence(rho) }),

    // Each row is the row before plus ∫ P(Y <= y | x)·f(x) dx over the strip between them.
    // Only half of the grid is computed, and symmetry gives the other half.
    cdfGrid(points) {
      const size = points.length;
      const x = points.map((p) => law.quantile(p));
      const grid = new Float64Array(size * size);
      const firstRow = points.map((v) => bivariateCdf(law, rho, points[0], v));
      withDependence((scope) => {
        const [table, sums, places] = [conditional.openTable(scope), scope.copyIn(firstRow), scope.copyIn(x)];
        const room = scope.reserve(size);
        for (let i = 0; i < size; i++) {
          const width = i === 0 ? 0 : x[i] - x[i - 1];
          const pieces = Math.min(200, Math.ceil((5 * width) / residual));
          for (let piece = 0; piece < pieces; piece++) {
            for (const [node, weight] of GAUSS) {
              const at = x[i - 1] + (width * (piece + node)) / pieces;
              const mass = (weight * width * Math.exp(single(at * at))) / pieces;
              const slope = 1 / (residual * law.spread(at));
              scope.call.addCdfs(
                table,
                sums + 8 * i,
                places + 8 * i,
                size - i,
                mass,
                slope,
                -slope * rho * at,
                room,
              );
            }
          }
          const row = scope.view(sums, size);
          for (let j = i; j < size; j++) grid[i * size + j] = grid[j * size + i] = row[j];
        }
      });
      return grid;
    },
  };
}
