// Prices in ticks heap losses on the threshold. The likelihood then has a spike at a huge shape, which fits the heap.
import { withKernel } from '@tailrisk/kernel/internal';
import { estimateByLikelihood, fitInKernel, type GpdEstimate, type Peaks } from './estimate.js';

/** Ties only raise the shape, so a fit below this has not been misled by them. */
const SUSPECT_SHAPE = 0.3;
/** As a share of the threshold: a tick is worth a little more or less as the price drifts. */
const MAX_HEAP_WIDTH = 0.15;
const MIN_GAP = 3;
/** Of continuous excesses, the (j+1)-th is over r times the j-th with probability r^-j. */
const BY_CHANCE = 1e-8;

/** How many of the ascending excesses are heaped on the threshold, before a gap that is no chance. */
function countHeap(sorted: Float64Array, threshold: number): number {
  let heap = 0;
  for (let j = 2; j < sorted.length && sorted[j - 1] <= MAX_HEAP_WIDTH * Math.abs(threshold); j++) {
    const ratio = sorted[j] / sorted[j - 1];
    if (ratio > MIN_GAP && ratio ** -j < BY_CHANCE) heap = j;
  }
  return heap;
}

/** Fits by likelihood. If a heap has misled the fit, it is spread evenly over the half tick that was rounded onto it. */
export function estimateWithTies({
  threshold,
  excesses,
}: Peaks): GpdEstimate & { excesses: Float64Array; spread: number } {
  const estimate = estimateByLikelihood(excesses);
  const sorted = estimate.shape > SUSPECT_SHAPE ? excesses.toSorted() : undefined;
  const heap = sorted ? countHeap(sorted, threshold) : 0;
  if (!sorted || heap === 0) return { ...estimate, excesses, spread: 0 };
  const tick = Math.min(sorted[(heap + sorted.length - 1) >> 1], Math.abs(threshold) || Infinity);
  for (let j = 0; j < heap; j++) sorted[j] = ((j + 0.5) / heap) * (tick / 2);
  return { ...estimateByLikelihood(sorted), excesses: sorted, spread: heap };
}

/** As `takePeaks` and then `estimateWithTies`, but the excesses leave the kernel only if they may be heaped. Undefined if all are 0. */
export function estimateLargest(
  sample: Float64Array,
  tailSize: number,
  sign: 1 | -1,
): (Pick<GpdEstimate, 'shape' | 'scale' | 'status'> & { threshold: number; spread: number }) | undefined {
  return withKernel((scope) => {
    const address = scope.copyIn(sample);
    const threshold = scope.call.takeExcesses(address, sample.length, tailSize, sign);
    if (scope.read(address) === 0 && scope.view(address, tailSize).every((excess) => excess === 0))
      return undefined;
    const { shape, scale, status } = fitInKernel(scope, address, tailSize);
    const mayBeHeaped =
      shape > SUSPECT_SHAPE && countHeap(scope.view(address, tailSize).sort(), threshold) > 0;
    if (!mayBeHeaped) return { threshold, shape, scale, status, spread: 0 };
    return { threshold, ...estimateWithTies({ threshold, excesses: scope.copyOut(address, tailSize) }) };
  });
}
