import type { FitStatus, Notice } from '@tailrisk/core-stats';
import { Estimation, withModels } from '@tailrisk/kernel/internal';
import { type FilterSummary, readFilter } from './filter.js';
import { momentsOf } from './moments.js';
import { persistenceOf } from './params.js';
import type { Specification } from './types.js';
import { listDoubts } from './warnings.js';

/** The warm start that one window's search leaves for the next. */
export interface TrackerMemory {
  trail?: Float64Array;
}

/**
 * Fits successive windows of one series, each warm-started from the last. The caller has checked that
 * every window is finite, long enough and not constant. Each fit overwrites the residuals of the one before.
 */
export function createTracker(
  spec: Specification,
  memory: TrackerMemory = {},
): (
  window: Float64Array,
  regressors: readonly Float64Array[],
) => { status: FitStatus; fit: FilterSummary; doubts: Notice[] } {
  let room = new ArrayBuffer(0);
  return (window, regressors) =>
    withModels((scope) => {
      const estimation = new Estimation(scope, spec, window, regressors);
      // A trail that is missing, or was saved in a layout of another length, is reset, and the search starts afresh.
      if (memory.trail?.length !== estimation.trailLength)
        memory.trail = new Float64Array(estimation.trailLength);
      const status = estimation.maximize(memory.trail);
      const logLikelihood = status === 'failed' ? estimation.filter() : estimation.filterAtMaximum();
      if (room.byteLength < window.byteLength) room = new ArrayBuffer(2 * window.byteLength);
      const fit = readFilter(estimation, spec, window, regressors, logLikelihood, estimation.residuals(room));
      const persistence = persistenceOf(fit, {
        halves: momentsOf(fit).halves,
        fallShare: () => estimation.fallShare(),
      });
      return { status, fit, doubts: listDoubts(fit, persistence, window.length) };
    });
}
