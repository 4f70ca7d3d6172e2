import { skewness } from '@tailrisk/core-stats';
import { maximize, meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { azzaliniSkewNormal, logPdfAt, meanAt } from './azzalini.js';
import type { Estimates } from './estimates.js';

/** The likelihood can rise for ever in alpha; by here the law is a half-normal for all purposes. */
const MAX_ALPHA = 100;

export function fitAzzalini(sample: Float64Array): Estimates {
  const [center, spread] = [meanOf(sample), Math.sqrt(varianceOf(sample))];
  const z = sample.map((value) => (value - center) / spread);
  const logLikelihood = ([location, scale, alpha]: number[]): number =>
    z.reduce(
      (total, value) => total + logPdfAt((value - location) / scale, alpha),
      -z.length * Math.log(scale),
    );
  // alpha = 0 is always a stationary point, so the search starts well to either side of it.
  const lean = skewness(z) < 0 ? -1 : 1;
  const best = [1.5 * lean, 6 * lean, -1.5 * lean]
    .map((alpha) => {
      const scale = 1 / Math.sqrt(1 - meanAt(alpha) ** 2);
      return maximize(logLikelihood, [
        { start: -scale * meanAt(alpha) },
        { start: scale, lower: 1e-3 },
        { start: alpha, lower: -MAX_ALPHA, upper: MAX_ALPHA },
      ]);
    })
    .reduce((a, b) => (b.status !== 'failed' && (a.status === 'failed' || b.value > a.value) ? b : a));
  const params = { location: center + spread * best.x[0], scale: spread * best.x[1], alpha: best.x[2] };
  const [location, scale, alpha] = best.standardErrors;
  return {
    params,
    standardErrors:
      location === null || scale === null
        ? null
        : { location: spread * location, scale: spread * scale, alpha },
    distribution: azzaliniSkewNormal(params),
    logLikelihood: best.value - z.length * Math.log(spread),
    status: best.status,
  };
}
