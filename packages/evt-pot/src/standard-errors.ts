import type { GpdEstimate } from './estimate.js';

export interface GpdStandardErrors {
  shape: number;
  scale: number;
}

/** (2u/(1+u) + u²/(1+u)² - 2·ln(1+u))/u³, by its series where the terms cancel. */
function shapeBend(u: number): number {
  const ratio = u / (1 + u);
  if (Math.abs(u) > 0.01) return (2 * ratio + ratio * ratio - 2 * Math.log1p(u)) / (u * u * u);
  let total = 0;
  for (let n = 8; n >= 3; n--) total = -u * total - (n - 3 + 2 / n);
  return total;
}

/** From the observed information. Null at a shape of -0.5 or below, where the estimate is not normal (Smith 1985). */
export function likelihoodErrors(
  excesses: Float64Array,
  { shape, scale, status }: GpdEstimate,
): GpdStandardErrors | null {
  if (shape <= -0.5 || status !== 'converged') return null;
  // Second derivatives of the log-likelihood, with the scale in units of its estimate.
  let [byScale, mixed, byShape] = [excesses.length, 0, 0];
  for (let i = 0; i < excesses.length; i++) {
    const y = excesses[i] / scale;
    const w = y / (1 + shape * y);
    byScale -= (1 + shape) * (w + w / (1 + shape * y));
    mixed += w - (1 + shape) * w * w;
    byShape += w * w + y * y * y * shapeBend(shape * y);
  }
  const determinant = byScale * byShape - mixed * mixed;
  if (!(determinant > 0 && byScale < 0)) return null;
  return { shape: Math.sqrt(-byScale / determinant), scale: scale * Math.sqrt(-byShape / determinant) };
}

/** Hosking and Wallis's asymptotic variances, which exist below a shape of 0.5. */
export function momentErrors(
  excesses: Float64Array,
  { shape, scale }: GpdEstimate,
): GpdStandardErrors | null {
  if (shape >= 0.5) return null;
  const divisor = excesses.length * (1 - 2 * shape) * (3 - 2 * shape);
  return {
    shape: Math.sqrt(((1 - shape) * (2 - shape) ** 2 * (1 - shape + 2 * shape ** 2)) / divisor),
    scale: scale * Math.sqrt((7 - 18 * shape + 11 * shape ** 2 - 2 * shape ** 3) / divisor),
  };
}
