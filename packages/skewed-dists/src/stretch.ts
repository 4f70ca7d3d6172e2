import { type Formulas, shiftAndScale } from '@tailrisk/core-stats/internal';
import type { Symmetric } from './symmetric.js';

/** The upper-tail functions of a law whose right half is stretched by `near` and left half by `far`. */
function upperSide(
  half: Symmetric,
  near: number,
  far: number,
  mean: number,
): Pick<Formulas, 'survival' | 'upperQuantile' | 'upperTailMean'> {
  const nearMass = near / (near + far);
  const farMass = far / (near + far);
  const beyond = (p: number): number => half.tailMean(half.tailQuantile(p), p);
  return {
    survival: (y) => (y >= 0 ? 2 * nearMass * half.tail(y / near) : 1 - 2 * farMass * half.tail(-y / far)),
    upperQuantile: (p) =>
      p <= nearMass
        ? near * half.tailQuantile(p / (2 * nearMass))
        : -far * half.tailQuantile(Math.min(0.5, (1 - p) / (2 * farMass))),
    upperTailMean(p) {
      if (p <= nearMass) return near * beyond(p / (2 * nearMass));
      return p === 1 ? mean : (mean + (1 - p) * far * beyond(Math.min(0.5, (1 - p) / (2 * farMass)))) / p;
    },
  };
}

/**
 * Skews a symmetric density g by stretching its halves, 2/(left + right)·g(y/left or y/right),
 * and brings the result back to mean 0 and variance 1.
 */
export function stretch(half: Symmetric, left: number, right: number): Formulas {
  const weigh = (order: number): number =>
    (right ** (order + 1) + (-1) ** order * left ** (order + 1)) / (left + right);
  const m1 = half.absoluteMoment(1) * (right - left);
  const m2 = weigh(2);
  const m3 = half.absoluteMoment(3) * weigh(3);
  const m4 = half.absoluteMoment(4) * weigh(4);
  const variance = m2 - m1 * m1;
  const sd = Math.sqrt(variance);
  const upper = upperSide(half, right, left, m1);
  const mirrored = upperSide(half, left, right, -m1);
  const stretched: Formulas = {
    name: `skew-${half.name}`,
    mean: m1,
    variance,
    skewness: Number.isFinite(m3) ? (m3 - 3 * m1 * m2 + 2 * m1 ** 3) / (variance * sd) : null,
    kurtosis:
      m4 === Infinity ? m4 : (m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * m1 ** 4) / (variance * variance),
    logPdf: (y) => Math.log(2 / (left + right)) + half.logPdf(y / (y < 0 ? left : right)),
    cdf: (y) => mirrored.survival(-y),
    survival: upper.survival,
    quantile: (p) => -mirrored.upperQuantile(p),
    upperQuantile: upper.upperQuantile,
    lowerTailMean: (p) => -mirrored.upperTailMean(p),
    upperTailMean: upper.upperTailMean,
  };
  return { ...shiftAndScale(stretched, -m1 / sd, 1 / sd), mean: 0, variance: 1 };
}
