import type { Distribution } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, toVaryingSample } from '@tailrisk/core-stats/checks';
import { createDistribution, quantileOfSorted } from '@tailrisk/core-stats/internal';
import { bisectLeft, bisectRight } from 'd3-array';
import { MIN_TAIL_SIZE } from './estimate.js';
import { defaultTailSize, fitPot, type PotFit } from './fit.js';
import { gpdFormulas } from './gpd.js';

export interface TwoTailedDistribution extends Distribution {
  /** Fitted to the negated sample, so its threshold is minus the lower junction. */
  readonly lowerTail: PotFit;
  readonly upperTail: PotFit;
}

/** E[(X - center)^order] for X = threshold + a GPD excess, by the binomial theorem. */
function tailMoment({ threshold, shape, scale }: PotFit, center: number, order: number): number {
  if (shape * order >= 1) return Infinity;
  let total = 0;
  for (let j = 0, weight = 1; j <= order; weight *= (scale * (order - j)) / (1 - ++j * shape)) {
    total += weight * (threshold - center) ** (order - j);
  }
  return total;
}

/** E[(X - center)^order] for X uniform between each pair of neighbouring knots. */
function bodyMoment(knots: Float64Array, center: number, order: number): number {
  let total = 0;
  for (let i = 1; i < knots.length; i++) {
    // Σ low^j·high^(order - j), by Horner's rule
    let sum = 1;
    for (let j = 1, power = 1; j <= order; j++)
      sum = sum * (knots[i] - center) + (power *= knots[i - 1] - center);
    total += sum;
  }
  return total / ((order + 1) * (knots.length - 1));
}

/** The upper-side functions of a law with tails of probability `mass` and ascending `knots` between them. */
function upperSide(near: PotFit, far: PotFit, knots: Float64Array, mass: number, tiesCount: boolean) {
  const nearLaw = gpdFormulas(near.shape, near.scale, near.threshold);
  const farLaw = gpdFormulas(far.shape, far.scale, far.threshold);
  const last = knots.length - 1;
  const step = (1 - 2 * mass) / last;
  const upperQuantile = (p: number): number => {
    if (p <= mass) return nearLaw.upperQuantile(p / mass);
    if (1 - p <= mass) return -farLaw.upperQuantile((1 - p) / mass);
    return quantileOfSorted(knots, Math.min(1, (1 - p - mass) / (1 - 2 * mass)));
  };
  return {
    upperQuantile,
    logPdfInTail: (x: number): number => Math.log(mass) + nearLaw.logPdf(x),
    survival(x: number): number {
      const above = (tiesCount ? bisectLeft : bisectRight)(knots, x);
      if (above > last) return mass * nearLaw.survival(x);
      if (above === 0) return 1 - mass * farLaw.survival(-x);
      return mass + step * (last - above + (knots[above] - x) / (knots[above] - knots[above - 1]));
    },
    upperTailMean(p: number): number {
      let total = Math.min(p, mass) * nearLaw.upperTailMean(Math.min(1, p / mass));
      for (let i = last, from = mass; i > 0 && from < p; from = mass + step * (last - --i)) {
        const to = Math.min(p, from + step);
        total += ((to - from) * (knots[i] + upperQuantile(to))) / 2;
      }
      if (p > 1 - mass)
        total -= (p - 1 + mass) * farLaw.lowerTailMean(Math.min(1, 1 - (1 - p) / mass) || Number.MIN_VALUE);
      return total / p;
    },
  };
}

/**
 * A law for a whole sample: a generalised Pareto tail over the `tailSize` most extreme values on each side
 * (default a tenth), and the empirical law between them, interpolated linearly. Tied values stay atoms.
 */
export function fitTwoTails(
  x: ArrayLike<number>,
  options: { tailSize?: number } = {},
): TwoTailedDistribution {
  const sorted = toVaryingSample(x, 'x', 2 * MIN_TAIL_SIZE + 2).toSorted();
  const n = sorted.length;
  const { tailSize = defaultTailSize(n) } = checkOptions(options, ['tailSize']);
  checkInteger(tailSize, 'tailSize', MIN_TAIL_SIZE, Math.floor(n / 2) - 1);
  const lowerTail = fitPot(
    sorted.map((value) => -value),
    { tailSize },
  );
  const upperTail = fitPot(sorted, { tailSize });
  const mass = tailSize / n;
  const knots = sorted.subarray(tailSize, n - tailSize);
  const upper = upperSide(upperTail, lowerTail, knots, mass, false);
  const mirrored = upperSide(lowerTail, upperTail, knots.map((value) => -value).reverse(), mass, true);

  const moment = (center: number, order: number): number =>
    mass * (tailMoment(upperTail, center, order) + (-1) ** order * tailMoment(lowerTail, -center, order)) +
    (1 - 2 * mass) * bodyMoment(knots, center, order);
  const defined = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const mean = moment(0, 1);
  const variance = Number.isFinite(mean) ? moment(mean, 2) : Infinity;
  const law = createDistribution({
    name: 'two-tailed-pareto',
    mean: defined(mean),
    variance,
    skewness: defined(moment(mean, 3) / variance ** 1.5),
    kurtosis: defined(moment(mean, 4) / variance ** 2),
    logPdf(value) {
      const above = bisectRight(knots, value);
      if (above === knots.length) return upper.logPdfInTail(value);
      if (above === 0) return mirrored.logPdfInTail(-value);
      return Math.log((1 - 2 * mass) / (knots.length - 1) / (knots[above] - knots[above - 1]));
    },
    cdf: (value) => mirrored.survival(-value),
    survival: (value) => upper.survival(value),
    quantile: (p) => 0 - mirrored.upperQuantile(p),
    upperQuantile: upper.upperQuantile,
    lowerTailMean: (p) => 0 - mirrored.upperTailMean(p),
    upperTailMean: (p) => upper.upperTailMean(p),
  });
  return { ...law, lowerTail, upperTail };
}
