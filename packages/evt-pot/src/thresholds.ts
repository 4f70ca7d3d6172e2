import { type ProgressOptions, RiskError, type SeedOptions, type Warned } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkOptions,
  checkSeed,
  notice,
  PROGRESS_OPTIONS,
  toSample,
  toVaryingSample,
  trackProgress,
  warn,
} from '@tailrisk/core-stats/checks';
import { meanOf, quantileOfSorted, uniforms, varianceOf } from '@tailrisk/core-stats/internal';
import { estimateByLikelihood, type GpdEstimate, isFlat, MIN_TAIL_SIZE, type Peaks } from './estimate.js';
import { excessAt } from './gpd.js';
import { likelihoodErrors } from './standard-errors.js';
import { estimateWithTies } from './ties.js';

export interface TailSizeOptions {
  /**
   * The tail sizes to try.
   * By default they run from 1% of the sample (at least 20) to 25%, and `chooseThreshold` may go further.
   */
  tailSizes?: ArrayLike<number>;
}

export interface Estimate {
  estimate: number;
  standardError: number | null;
}

/**
 * Above a good threshold, the mean excess is linear in the threshold, and `shape`, `modifiedScale`
 * and `hill` are constant.
 */
export interface ThresholdDiagnostic {
  tailSize: number;
  threshold: number;
  meanExcess: Estimate;
  shape: Estimate;
  /** scale - shape·threshold */
  modifiedScale: number;
  /** Hill's estimate of a positive shape; null unless the threshold is positive. */
  hill: Estimate | null;
}

/** The peaks and their fit at each tail size, excesses ascending, leaving out tails that are all ties. */
function candidatePeaks(
  losses: ArrayLike<number>,
  tailSizes: ArrayLike<number> | undefined,
  count: number,
  most: (sorted: Float64Array) => number = (sorted) => sorted.length / 4,
): (Peaks & GpdEstimate)[] {
  const sorted = toVaryingSample(losses, 'losses', tailSizes ? MIN_TAIL_SIZE + 1 : 100).toSorted();
  const n = sorted.length;
  const fewest = Math.max(20, n / 100);
  const widest = most(sorted);
  const even = (i: number): number => fewest + ((n / 4 - fewest) * i) / (count - 1);
  // Beyond a quarter of the sample, each tail is a tenth larger than the last.
  const further = Math.ceil(Math.log(widest / (n / 4)) / Math.log(1.1));
  const spaced = (): number[] =>
    Array.from({ length: count + further }, (_, i) =>
      Math.round(i < count ? even(i) : Math.min(widest, (n / 4) * 1.1 ** (i + 1 - count))),
    );
  return [...new Set(tailSizes ? toSample(tailSizes, 'tailSizes') : spaced())]
    .map((size, i) => {
      const threshold = sorted[n - 1 - checkInteger(size, `tailSizes[${i}]`, MIN_TAIL_SIZE, n - 1)];
      return { threshold, excesses: sorted.slice(n - size).map((loss) => loss - threshold) };
    })
    .filter((peaks) => !isFlat(peaks))
    .map((peaks) => {
      const fit = estimateWithTies(peaks);
      return { ...peaks, ...fit, excesses: fit.excesses.sort() };
    });
}

/** The data of the mean-excess, parameter-stability and Hill plots, one row per tail size. */
export function thresholdDiagnostics(
  losses: ArrayLike<number>,
  options: TailSizeOptions = {},
): ThresholdDiagnostic[] {
  return candidatePeaks(losses, checkOptions(options, ['tailSizes']).tailSizes, 40).map(
    ({ threshold, excesses, ...fit }) => {
      const tailSize = excesses.length;
      const hill = meanOf(excesses.map((excess) => Math.log1p(excess / threshold)));
      return {
        tailSize,
        threshold,
        meanExcess: { estimate: meanOf(excesses), standardError: Math.sqrt(varianceOf(excesses) / tailSize) },
        shape: { estimate: fit.shape, standardError: likelihoodErrors(excesses, fit)?.shape ?? null },
        modifiedScale: fit.scale - fit.shape * threshold,
        hill: threshold > 0 ? { estimate: hill, standardError: hill / Math.sqrt(tailSize) } : null,
      };
    },
  );
}

export interface ThresholdOptions extends TailSizeOptions, SeedOptions, ProgressOptions {
  /** Bootstrap samples per candidate. Default 100. */
  replications?: number;
}

export interface ThresholdCandidate {
  tailSize: number;
  threshold: number;
  /** The mean distance between fitted and sample quantiles, in the units of the losses. */
  discrepancy: number;
}

const QUANTILES = 500;

function quantileDiscrepancy(sorted: Float64Array): number {
  const { shape, scale } = estimateByLikelihood(sorted);
  let total = 0;
  for (let j = 1; j <= QUANTILES; j++) {
    const p = j / (QUANTILES + 1);
    total += Math.abs(scale * excessAt(shape, -Math.log1p(-p)) - quantileOfSorted(sorted, p));
  }
  return total / QUANTILES;
}

function expectedDiscrepancy(excesses: Float64Array, replications: number, seed: number): number {
  const tailSize = excesses.length;
  let total = 0;
  for (let stream = 0; stream < replications; stream++) {
    const resampled = uniforms(tailSize, seed, stream)
      .map((u) => excesses[Math.floor(u * tailSize)])
      .sort();
    total += resampled[tailSize - 1] > 0 ? quantileDiscrepancy(resampled) : Infinity;
  }
  return total / replications;
}

/** Beyond a quarter of the sample, the search stops after this many candidates that do not improve on the best. */
const PATIENCE = 3;

/**
 * Chooses the threshold with the least expected quantile discrepancy (Murphy, Tawn and Varty): the mean distance
 * on the QQ plot over bootstrap samples of the excesses, which weighs misfit against estimation error.
 * By default it tries tails of up to a quarter of the sample, and goes on, up to 95% of the positive losses,
 * while they improve. It warns if the best is at an end of the search.
 * @example fitPot(losses, { tailSize: chooseThreshold(losses).tailSize });
 */
export function chooseThreshold(
  losses: ArrayLike<number>,
  options: ThresholdOptions = {},
): ThresholdCandidate & { candidates: ThresholdCandidate[] } & Warned {
  const { tailSizes, replications = 100 } = checkOptions(options, [
    'tailSizes',
    'replications',
    'seed',
    ...PROGRESS_OPTIONS,
  ]);
  const report = trackProgress(options);
  const seed = checkSeed(options.seed);
  checkInteger(replications, 'replications', 1);
  const most = (sorted: Float64Array): number =>
    Math.max(sorted.length / 4, 0.95 * sorted.filter((loss) => loss > 0).length);
  const all = candidatePeaks(losses, tailSizes, 20, most);
  if (all.length === 0)
    throw new RiskError('CONSTANT_SERIES', 'The largest losses are constant, so there is no tail to fit.');
  const candidates: ThresholdCandidate[] = [];
  let leader = 0;
  for (const [i, { threshold, excesses }] of all.entries()) {
    const tailSize = excesses.length;
    // A wide tail has small excesses, and so a small discrepancy however poor its fit.
    // Wide tails are therefore tried only while the discrepancy keeps improving.
    const isOver = !tailSizes && tailSize > losses.length / 4 + 1 && i > leader + PATIENCE;
    if (!isOver) {
      candidates.push({
        tailSize,
        threshold,
        discrepancy: expectedDiscrepancy(excesses, replications, seed),
      });
      if (candidates[i].discrepancy < candidates[leader].discrepancy) leader = i;
    }
    report(i + 1, all.length);
  }
  const best = candidates[leader];
  const sizes = candidates.map(({ tailSize }) => tailSize);
  const edge =
    best.tailSize === Math.max(...sizes) ? 'largest' : best.tailSize === Math.min(...sizes) && 'smallest';
  const warning = `The best tail, of ${best.tailSize}, is the ${String(edge)} that was tried, so a better one may lie beyond the edge of the search. Widen it with tailSizes.`;
  return { ...best, candidates, ...warn(edge ? [notice('LOCAL_OPTIMUM', warning)] : []) };
}
