import { checkFunction, checkInteger, checkOptions, toSample } from './validate.js';

export interface WindowOptions {
  window: number;
  /** How far the window moves each time. Default 1. */
  step?: number;
}

/** Checks a moving window's settings, and counts its positions. */
export function planWindows(
  x: ArrayLike<number>,
  { window, step = 1 }: WindowOptions,
  minWindow = 1,
): { sample: Float64Array; step: number; count: number } {
  const sample = toSample(x, 'x', checkInteger(window, 'window', minWindow));
  return { sample, step, count: Math.floor((sample.length - window) / checkInteger(step, 'step', 1)) + 1 };
}

/**
 * A statistic on a moving window. Element i is for the window that ends at `x[window - 1 + i·step]`.
 * The statistic gets a scratch copy, which it may reorder but must not keep.
 * @example rollingWindow(returns, variance, { window: 120 });
 */
export function rollingWindow(
  x: ArrayLike<number>,
  statistic: (window: Float64Array) => number,
  options: WindowOptions,
): Float64Array {
  const { sample, step, count } = planWindows(x, checkOptions(options, ['window', 'step']));
  checkFunction(statistic, 'statistic');
  const scratch = new Float64Array(options.window);
  return new Float64Array(count).map((_, i) => {
    scratch.set(sample.subarray(i * step, i * step + scratch.length));
    return statistic(scratch);
  });
}
