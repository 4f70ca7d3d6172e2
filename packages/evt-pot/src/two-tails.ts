import type { Distribution } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, toVaryingSample } from '@tailrisk/core-stats/checks';
import { createDistribution, quantileOfSorted } from '@tailrisk/core-stats/internal';
import { withKernel } from '@tailrisk/kernel/internal';
import { bisectLeft, bisectRight } from 'd3-array';
import { MIN_TAIL_SIZE } from './estimate.js';
import { defaultTailSize, fitPot, type PotFit } from './fit.js';
import { gpdFormulas } from './gpd.js';
import { estimateLargest } from './ties.js';

export interface TwoTailedDistribution extends Distribution {
  /** The lower tail is fitted to the negated sample, so its threshold is minus the point where it meets the body. */
  readonly lowerTail: PotFit;
  readonly upperTail: PotFit;
}

type Tail = Pick<PotFit, 'threshold' | 'shape' | 'scale'>;

/** E[(X - center)^order] for X = threshold + a GPD excess, by the binomial theorem. */
function tailMoment({ threshold, shape, scale }: Tail, center: number, order: number): number {
  if (shape * order >= 1) return Infinity;
  let total = 0;
  for (let j = 0, weight = 1; j <= order; weight *= (scale * (order - j)) / (1 - ++j * shape)) {
    total += weight * (threshold - center) ** (order - j);
  }
  return total;
}

/** E[(X - center)^order] at the orders 1 to 4, for X uniform between each pair of neighbouring knots. */
function bodyMoments(knots: Float64Array, center: number): number[] {
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let i = 1; i < knots.length; i++) {
    // Σ low^j·high^(order - j), by Horner's rule
    const low = knots[i - 1] - center;
    const high = knots[i] - center;
    const ofSecond = (high + low) * high + low * low;
    const ofThird = ofSecond * high + low * low * low;
    first += high + low;
    second += ofSecond;
    third += ofThird;
    fourth += ofThird * high + low * low * low * low;
  }
  return [first, second, third, fourth].map((total, i) => total / ((i + 2) * (knots.length - 1)));
}

/** The upper-side functions of a law with tails of probability `mass` and ascending `knots` between them. */
function upperSide(near: Tail, far: Tail, knots: Float64Array, mass: number, tiesCount: boolean) {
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

/** Returns the sample in ascending order, the negated sample in ascending order, and the checked tail size. */
function sortBothWays(
  x: ArrayLike<number>,
  tailSize: number | undefined,
): [Float64Array, Float64Array, number] {
  const sample = toVaryingSample(x, 'x', 2 * MIN_TAIL_SIZE + 2);
  const n = sample.length;
  const size = checkInteger(
    tailSize === undefined ? defaultTailSize(n) : tailSize,
    'tailSize',
    MIN_TAIL_SIZE,
    Math.floor(n / 2) - 1,
  );
  const both = withKernel((scope) => {
    const address = scope.reserve(2 * n);
    scope.call.sortBothWays(scope.copyIn(sample), n, address, address + 8 * n);
    return scope.copyOut(address, 2 * n);
  });
  return [both.subarray(0, n), both.subarray(n), size];
}

function joinTails(
  sorted: Float64Array,
  negated: Float64Array,
  tailSize: number,
  lowerTail: Tail,
  upperTail: Tail,
): Distribution {
  const n = sorted.length;
  const mass = tailSize / n;
  const knots = sorted.subarray(tailSize, n - tailSize);
  const upper = upperSide(upperTail, lowerTail, knots, mass, false);
  const mirrored = upperSide(lowerTail, upperTail, negated.subarray(tailSize, n - tailSize), mass, true);

  const moments = (center: number): number[] =>
    bodyMoments(knots, center).map(
      (ofBody, i) =>
        mass * (tailMoment(upperTail, center, i + 1) - (-1) ** i * tailMoment(lowerTail, -center, i + 1)) +
        (1 - 2 * mass) * ofBody,
    );
  const defined = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const [mean] = moments(0);
  const [, second, third, fourth] = moments(mean);
  const variance = Number.isFinite(mean) ? second : Infinity;
  return createDistribution({
    name: 'two-tailed-pareto',
    mean: defined(mean),
    variance,
    skewness: defined(third / variance ** 1.5),
    kurtosis: defined(fourth / variance ** 2),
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
}

/**
 * A law for a whole sample: a generalised Pareto tail over the `tailSize` most extreme values on each side
 * (default a tenth), and the empirical law between them, interpolated linearly. Tied values stay atoms.
 */
export function fitTwoTails(
  x: ArrayLike<number>,
  options: { tailSize?: number } = {},
): TwoTailedDistribution {
  const [sorted, negated, tailSize] = sortBothWays(x, checkOptions(options, ['tailSize']).tailSize);
  const [lowerTail, upperTail] = [negated, sorted].map((losses) => fitPot(losses, { tailSize }));
  return { ...joinTails(sorted, negated, tailSize, lowerTail, upperTail), lowerTail, upperTail };
}

/** The law of `fitTwoTails`, without the standard errors and warnings of its tails. */
export function twoTailedLaw(sample: Float64Array, tailSize: number): Distribution {
  const [sorted, negated] = sortBothWays(sample, tailSize);
  // A tail of equal values has no estimate. `fitPot` is then called only to throw the right error.
  const [lowerTail, upperTail] = [negated, sorted].map(
    (losses) => estimateLargest(losses.subarray(-tailSize - 1), tailSize, 1) ?? fitPot(losses, { tailSize }),
  );
  return joinTails(sorted, negated, tailSize, lowerTail, upperTail);
}
