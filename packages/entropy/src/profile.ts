import { mean, rollingWindow, variance, variationalMean, type Warned } from '@tailrisk/core-stats';
import {
  checkOptions,
  checkSameLength,
  noticesIf,
  toSample,
  toVaryingSample,
  warn,
} from '@tailrisk/core-stats/checks';
import { type RegularityOptions, rollingApproximateEntropy } from './regularity.js';
import { rollSpacingEntropy } from './spacing.js';

export type DynamicMeasure = 'variance' | 'variationalMean' | 'entropy' | 'approximateEntropy';

/** The defaults are the paper's: a window of 120, step 1, and ApEn with m 1 and r 0.15. */
export interface ProfileOptions extends RegularityOptions {
  window?: number;
  step?: number;
  /** One per return, such as a series' `times`. */
  times?: ArrayLike<number> | null;
}

export interface MeasurePath {
  /** One per window. */
  values: Float64Array;
  /** The mean over the windows that are not constant. Null if every window is constant. */
  mean: number | null;
  /**
   * The root mean square change from one window to the next, in nats. The change is taken in the entropies
   * themselves, and in the logarithms of the standard deviation and the variational mean, so it does not depend on
   * units. Null with fewer than two windows.
   */
  instability: number | null;
}

export interface DynamicRiskProfile extends Record<DynamicMeasure, MeasurePath>, Warned {
  /** The index of each window's last return, and that return's time if `times` were given. */
  ends: Int32Array;
  times: Float64Array | null;
}

/** Variance, variational mean, spacing entropy and ApEn on a moving window, each with its instability. */
export function dynamicRiskProfile(
  returns: ArrayLike<number>,
  options: ProfileOptions = {},
): DynamicRiskProfile {
  const {
    window = 120,
    step = 1,
    m = 1,
    tolerance,
    times,
  } = checkOptions(options, ['window', 'step', 'm', 'r', 'tolerance', 'times']);
  const r = options.r ?? (tolerance === undefined ? 0.15 : undefined);
  const sample = toVaryingSample(returns, 'returns', Number.isInteger(window) ? window : 2);
  if (times) checkSameLength({ returns: sample, times: toSample(times, 'times') });
  const approximateEntropy = rollingApproximateEntropy(sample, { window, step, m, r, tolerance });
  const roll = (statistic: (values: Float64Array) => number): Float64Array =>
    rollingWindow(sample, statistic, { window, step });
  const entropy = rollSpacingEntropy(sample, window, step);

  const path = (values: Float64Array, toNats = (value: number): number => value): MeasurePath => {
    const usable = values.filter((_, i) => entropy[i] > -Infinity);
    return {
      values,
      mean: usable.length > 0 ? mean(usable) : null,
      instability: usable.length > 1 ? variationalMean(usable.map(toNats)) : null,
    };
  };
  const ends = new Int32Array(entropy.length).map((_, i) => window - 1 + i * step);
  const constant = entropy.filter((value) => value === -Infinity).length;
  const message = `${constant} windows are constant. Their entropy is -Infinity, and the summaries leave them out.`;
  return {
    ends,
    times: times ? Float64Array.from(ends, (end) => times[end]) : null,
    variance: path(
      roll((values) => variance(values)),
      (value) => Math.log(value) / 2,
    ),
    variationalMean: path(roll(variationalMean), Math.log),
    entropy: path(entropy),
    approximateEntropy: path(approximateEntropy),
    ...warn(noticesIf([constant > 0, 'CONSTANT_SERIES', message])),
  };
}
