import { skewness } from '@tailrisk/core-stats';
import { maximize, meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { withKernel } from '@tailrisk/kernel/internal';
import { azzaliniSkewNormal, meanAt } from './azzalini.js';
import type { Estimates } from './estimates.js';

/** The likelihood can rise without end as alpha grows. At this bound the law is practically a half-normal. */
const MAX_ALPHA = 100;

export function fitAzzalini(sample: Float64Array): Estimates {
  const [center, spread] = [meanOf(sample), Math.sqrt(varianceOf(sample))];
  const z = sample.map((value) => (value - center) / spread);
  const n = z.length;
  // z has a mean of 0, and its squares add up to n - 1.
  const logLikelihood = ([location, scale, alpha]: number[]): number =>
    n * Math.log(Math.sqrt(2 / Math.PI) / scale) -
    (n - 1 + n * location * location) / (2 * scale * scale) +
    withKernel((scope) =>
      scope.call.sumLogNormalCdfs(scope.copyIn(z), n, alpha / scale, (-alpha * location) / scale),
    );
  // alpha = 0 is always a stationary point, so the search starts well to either side of it.
  const lean = skewness(z) < 0 ? -1 : 1;
  const best = [1.5 * lean, 6 * lean, -1.5 * lean]
    .map((alpha) => {
      const scale = 1 / Math.sqrt(1 - meanAt(alpha) ** 2);
      return maximize(
        logLikelihood,
        [
          { start: -scale * meanAt(alpha) },
          { start: scale, lower: 1e-3 },
          { start: alpha, lower: -MAX_ALPHA, upper: MAX_ALPHA },
        ],
        true,
      );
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
