import { type FitStatus, RiskError } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkOptions,
  checkScale,
  toSample,
} from '@tailrisk/core-stats/checks';
import {
  checkSpread,
  estimateByMoments,
  type GpdEstimate,
  MIN_TAIL_SIZE,
  type Peaks,
  takePeaks,
} from './estimate.js';
import { type GpdStandardErrors, likelihoodErrors, momentErrors } from './standard-errors.js';
import { estimateWithTies } from './ties.js';

export interface PotOptions {
  /** How many of the largest losses form the tail; the next one is the threshold. Default a tenth of the sample. */
  tailSize?: number;
  /** In place of `tailSize`: the tail is every loss strictly above this. */
  threshold?: number;
  /** Maximum likelihood (the default) or probability-weighted moments. */
  method?: 'likelihood' | 'moments';
}

/** A generalised Pareto tail over the top `tailSize` of `observations` losses. */
export interface PotTail {
  threshold: number;
  shape: number;
  scale: number;
  tailSize: number;
  observations: number;
}

export interface PotFit extends PotTail {
  method: 'likelihood' | 'moments';
  status: FitStatus;
  warnings: string[];
  logLikelihood: number;
  /** Null where the usual theory does not hold; a warning says why. */
  standardErrors: GpdStandardErrors | null;
  /** The tail's distances above the threshold, in no particular order. */
  excesses: Float64Array;
}

export function defaultTailSize(observations: number): number {
  return Math.max(MIN_TAIL_SIZE, Math.round(observations / 10));
}

function choosePeaks(sample: Float64Array, { tailSize, threshold }: PotOptions): Peaks {
  if (threshold === undefined) {
    return takePeaks(
      sample,
      checkInteger(tailSize ?? defaultTailSize(sample.length), 'tailSize', MIN_TAIL_SIZE, sample.length - 1),
    );
  }
  if (tailSize !== undefined)
    throw new RiskError('INVALID_ARGUMENT', 'Give tailSize or threshold, not both.');
  checkFinite(threshold, 'threshold');
  const excesses = sample.filter((loss) => loss > threshold).map((loss) => loss - threshold);
  if (excesses.length >= MIN_TAIL_SIZE) return { threshold, excesses };
  throw new RiskError(
    'TOO_FEW_OBSERVATIONS',
    `Only ${excesses.length} losses exceed the threshold ${threshold}, and at least ${MIN_TAIL_SIZE} are needed. Lower it.`,
  );
}

function warnAboutTail(
  { shape, status, logLikelihood }: GpdEstimate,
  excesses: Float64Array,
  hasErrors: boolean,
): string[] {
  const warnings = [];
  if (status === 'boundary') {
    warnings.push(
      `The shape is on its bound of ${shape}${shape < 0 ? ': the tail ends at the largest loss seen' : ''}.`,
    );
  }
  if (shape >= 1)
    warnings.push('The shape is 1 or more: the tail has no mean, and expected shortfall is infinite.');
  if (!hasErrors)
    warnings.push(`Ordinary standard errors are unavailable at a shape of ${shape.toFixed(2)}.`);
  if (logLikelihood === -Infinity)
    warnings.push('The fitted tail ends below the largest loss, which it deems impossible.');
  const ties = excesses.reduce((count, excess) => count + Number(excess === 0), 0);
  if (ties > 0)
    warnings.push(`${ties} of the tail's losses are tied with the threshold, which biases the shape upward.`);
  return warnings;
}

/**
 * Fits a generalised Pareto law to the upper tail of `losses`, as evd's `fpot`. The likelihood's global maximum
 * is found over shapes from -1 to 10. For returns, negate them first.
 * @example fitPot(losses, { tailSize: 100 }).shape;
 */
export function fitPot(losses: ArrayLike<number>, options: PotOptions = {}): PotFit {
  checkOptions(options, ['tailSize', 'threshold', 'method']);
  const method = checkChoice(options.method ?? 'likelihood', 'method', ['likelihood', 'moments']);
  const sample = toSample(losses, 'losses', MIN_TAIL_SIZE + Number(options.threshold === undefined));
  const peaks = checkSpread(choosePeaks(checkScale(sample, 'losses'), options));
  const { threshold } = peaks;
  const { excesses, spread, ...estimate } =
    method === 'likelihood'
      ? estimateWithTies(peaks)
      : { ...estimateByMoments(peaks.excesses), excesses: peaks.excesses, spread: 0 };
  const standardErrors = (method === 'likelihood' ? likelihoodErrors : momentErrors)(excesses, estimate);
  const warnings = warnAboutTail(estimate, excesses, standardErrors !== null);
  if (spread > 0)
    warnings.push(
      `${spread} of the tail's losses are tied with the threshold, or nearly, and were spread over half a tick.`,
    );
  return {
    threshold,
    ...estimate,
    tailSize: excesses.length,
    observations: sample.length,
    method,
    warnings,
    standardErrors,
    excesses,
  };
}
