import { type FitStatus, type Notice, RiskError, type Warned } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkOptions,
  checkScale,
  noticesIf,
  toSample,
  warn,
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

export interface PotFit extends PotTail, Warned {
  method: 'likelihood' | 'moments';
  status: FitStatus;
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
  spread: number,
  hasErrors: boolean,
): Notice[] {
  const ties = excesses.reduce((count, excess) => count + Number(excess === 0), 0);
  const end = shape < 0 ? ': the tail ends at the largest loss seen' : '';
  const tied = "of the tail's losses are tied with the threshold";
  return noticesIf(
    [status === 'boundary', 'ON_BOUND', `The shape is on its bound of ${shape}${end}.`],
    [
      shape >= 1,
      'INFINITE_SHORTFALL',
      'The shape is 1 or more: the tail has no mean, and expected shortfall is infinite.',
    ],
    [
      !hasErrors,
      'NO_STANDARD_ERRORS',
      `Ordinary standard errors are unavailable at a shape of ${shape.toFixed(2)}.`,
    ],
    [
      logLikelihood === -Infinity,
      'TAIL_FIT',
      'The fitted tail ends below the largest loss, which it deems impossible.',
    ],
    [ties > 0, 'TIED_VALUES', `${ties} ${tied}, which biases the shape upward.`],
    [spread > 0, 'TIED_VALUES', `${spread} ${tied}, or nearly, and were spread over half a tick.`],
  );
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
  return {
    threshold,
    ...estimate,
    tailSize: excesses.length,
    observations: sample.length,
    method,
    ...warn(warnAboutTail(estimate, excesses, spread, standardErrors !== null)),
    standardErrors,
    excesses,
  };
}
