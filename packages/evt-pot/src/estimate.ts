import { type FitStatus, RiskError } from '@tailrisk/core-stats';
import { meanOf } from '@tailrisk/core-stats/internal';
import { type Scope, withKernel } from '@tailrisk/kernel/internal';
import { gpdLogLikelihood } from './gpd.js';

/** With fewer excesses than this, the shape and the scale cannot be estimated separately. */
export const MIN_TAIL_SIZE = 10;

export interface GpdEstimate {
  shape: number;
  scale: number;
  logLikelihood: number;
  status: FitStatus;
}

export interface Peaks {
  threshold: number;
  /** In no particular order. */
  excesses: Float64Array;
}

/** The excesses of the `tailSize` largest values over the next largest. */
export function takePeaks(sample: Float64Array, tailSize: number): Peaks {
  return withKernel((scope) => {
    const address = scope.copyIn(sample);
    const threshold = scope.call.selectLargest(address, sample.length, tailSize);
    return { threshold, excesses: scope.view(address, tailSize).map((value) => value - threshold) };
  });
}

export function isFlat({ excesses }: Peaks): boolean {
  return excesses.every((excess) => excess === 0);
}

export function checkSpread(peaks: Peaks): Peaks {
  if (!isFlat(peaks)) return peaks;
  throw new RiskError(
    'CONSTANT_SERIES',
    `The ${peaks.excesses.length + 1} largest losses are constant at ${peaks.threshold}, so there is no tail to fit.`,
  );
}

export function fitInKernel(scope: Scope, excesses: number, count: number): GpdEstimate {
  const out = scope.reserve(3);
  const status = scope.call.fitGpd(excesses, count, out) ? 'converged' : 'boundary';
  return { shape: scope.read(out, 0), scale: scope.read(out, 1), logLikelihood: scope.read(out, 2), status };
}

export function estimateByLikelihood(excesses: Float64Array): GpdEstimate {
  return withKernel((scope) => fitInKernel(scope, scope.copyIn(excesses), excesses.length));
}

/** Hosking and Wallis's (1987) probability-weighted moments, with the unbiased estimate of E[Y·(1 - F(Y))]. */
export function estimateByMoments(excesses: Float64Array): GpdEstimate {
  const k = excesses.length;
  const a0 = meanOf(excesses);
  const a1 = meanOf(excesses.toSorted().map((excess, i) => (excess * (k - 1 - i)) / (k - 1)));
  const shape = 2 - a0 / (a0 - 2 * a1);
  const scale = (2 * a0 * a1) / (a0 - 2 * a1);
  if (!(scale > 0 && a0 - 2 * a1 > 1e-12 * a0)) {
    throw new RiskError(
      'FIT_FAILED',
      'The excesses are too tied for probability-weighted moments. Use a lower threshold.',
    );
  }
  return { shape, scale, logLikelihood: gpdLogLikelihood(excesses, shape, scale), status: 'converged' };
}
