// Blends laws or samples by taking the weighted mean of their quantiles.
// The blend's VaR and ES are then the weighted means of their VaRs and ESs.
import { type Distribution, normalCdf } from '@tailrisk/core-stats';
import { createDistribution, findRoot, isDistribution, meanOf } from '@tailrisk/core-stats/internal';
import { bisectRight } from 'd3-array';
import { PROBABILITY_FUZZ, SAMPLES } from './source.js';

type Moments = Pick<Distribution, 'variance' | 'skewness' | 'kurtosis'>;

function momentsAbout(mean: number, values: Float64Array, weightOf: (i: number) => number): Moments {
  const [variance, third, fourth] = [2, 3, 4].map((order) => {
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const gap = values[i] - mean;
      total += weightOf(i) * gap * gap * (order > 2 ? gap : 1) * (order > 3 ? gap : 1);
    }
    return total;
  });
  return { variance, skewness: third / variance ** 1.5, kurtosis: fourth / variance ** 2 };
}

/**
 * The law in which each of the ascending values is equally likely.
 * A sample has no density, so the density is estimated from the spacing of the nearest √n values on each side.
 */
function sampleLaw(sorted: Float64Array): Distribution {
  const n = sorted.length;
  const mean = meanOf(sorted);
  const placeOf = (p: number): number => Math.min(n - 1, Math.floor(n * (p + PROBABILITY_FUZZ)));
  const tailMean = (p: number, at: (place: number) => number): number => {
    const edge = at(placeOf(p));
    let beyond = 0;
    for (let place = placeOf(p) - 1; place >= 0; place--) beyond += at(place) - edge;
    return edge + beyond / (n * p);
  };
  const reach = Math.ceil(Math.sqrt(n));
  const law = createDistribution({
    name: 'sample',
    mean,
    ...momentsAbout(mean, sorted, () => 1 / n),
    logPdf(x) {
      if (x < sorted[0] || x > sorted[n - 1]) return -Infinity;
      const place = bisectRight(sorted, x);
      const [low, high] = [Math.max(0, place - reach), Math.min(n - 1, place + reach)];
      return Math.log((high - low) / (n * (sorted[high] - sorted[low])));
    },
    cdf: (x) => bisectRight(sorted, x) / n,
    survival: (x) => (n - bisectRight(sorted, x)) / n,
    quantile: (p) => sorted[placeOf(p)],
    upperQuantile: (p) => sorted[n - 1 - placeOf(p)],
    lowerTailMean: (p) => tailMean(p, (place) => sorted[place]),
    upperTailMean: (p) => tailMean(p, (place) => sorted[n - 1 - place]),
  });
  SAMPLES.set(law, sorted);
  return law;
}

// Moments are summed over normal scores sinh(t), which are dense in the body and reach a probability of 1e-200.
const STEP = 0.005;
const STEPS = 820;

/** The blend's variance, skewness and kurtosis. If any of the laws lacks a moment, the blend lacks it too. */
function blendMoments(
  laws: Distribution[],
  blend: Pick<Distribution, 'mean' | 'quantile' | 'upperQuantile'>,
): Moments {
  const scores = new Float64Array(2 * STEPS + 1).map((_, i) => Math.sinh(STEP * (i - STEPS)));
  const values = scores.map((z) =>
    z < 0 ? blend.quantile(normalCdf(z)) : blend.upperQuantile(normalCdf(-z)),
  );
  const weights = scores.map(
    (z) => (STEP * Math.hypot(1, z) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI),
  );
  const found = momentsAbout(blend.mean ?? NaN, values, (i) => weights[i]);
  const lacking = <Name extends keyof Moments>(name: Name): Moments[Name] =>
    (laws.find((law) => !Number.isFinite(law[name])) ?? found)[name];
  return { variance: lacking('variance'), skewness: lacking('skewness'), kurtosis: lacking('kurtosis') };
}

/**
 * The tail probability at which a blend's quantile equals x. `bounds` holds each law's own tail probability at x, and
 * these bracket the answer. `sign` is 1 if the quantile rises with p, and -1 if it falls.
 */
function invert(quantile: (p: number) => number, x: number, bounds: number[], sign: number): number {
  const [low, high] = [Math.max(1e-300, Math.min(...bounds)), Math.min(1 - 1e-16, Math.max(...bounds))];
  const gap = (logP: number): number => sign * (quantile(Math.exp(logP)) - x);
  if (low >= high || gap(Math.log(low)) >= 0) return Math.min(...bounds);
  return gap(Math.log(high)) <= 0
    ? Math.max(...bounds)
    : Math.exp(findRoot(gap, Math.log(low), Math.log(high)));
}

/** `weights` add up to 1. */
export function blendLaws(
  sources: readonly (Distribution | ArrayLike<number>)[],
  weights: readonly number[],
): Distribution {
  const sorted = sources.map((source) =>
    isDistribution(source) ? source : Float64Array.from(source).sort(),
  );
  const [first] = sorted;
  if (
    first instanceof Float64Array &&
    sorted.every((each) => each instanceof Float64Array && each.length === first.length)
  ) {
    const blend = new Float64Array(first.length);
    for (const [m, own] of (sorted as Float64Array[]).entries())
      for (let i = 0; i < blend.length; i++) blend[i] += weights[m] * own[i];
    return sampleLaw(blend);
  }
  const laws = sorted.map((each) => (each instanceof Float64Array ? sampleLaw(each) : each));
  if (laws.length === 1) return laws[0];
  const average = (of: (law: Distribution) => number): number =>
    laws.reduce((total, law, m) => total + weights[m] * of(law), 0);
  const quantile = (p: number): number => average((law) => law.quantile(p));
  const upperQuantile = (p: number): number => average((law) => law.upperQuantile(p));
  const cdf = (x: number): number =>
    invert(
      quantile,
      x,
      laws.map((law) => law.cdf(x)),
      1,
    );
  const survival = (x: number): number =>
    invert(
      upperQuantile,
      x,
      laws.map((law) => law.survival(x)),
      -1,
    );
  const rough = average((law) => law.mean ?? NaN);
  const mean = Number.isNaN(rough) ? null : rough;
  const median = quantile(0.5);
  return createDistribution({
    name: 'blend',
    mean,
    ...blendMoments(laws, { mean, quantile, upperQuantile }),
    // The density is the reciprocal of the quantile's slope, which is the weighted mean of the laws' slopes.
    logPdf(x) {
      const p = x < median ? cdf(x) : survival(x);
      return p === 0
        ? -Infinity
        : -Math.log(average((law) => 1 / law.pdf(x < median ? law.quantile(p) : law.upperQuantile(p))));
    },
    cdf: (x) => (x < median ? cdf(x) : 1 - survival(x)),
    survival: (x) => (x < median ? 1 - cdf(x) : survival(x)),
    quantile,
    upperQuantile,
    lowerTailMean: (p) => average((law) => law.lowerTailMean(p)),
    upperTailMean: (p) => average((law) => law.upperTailMean(p)),
  });
}
