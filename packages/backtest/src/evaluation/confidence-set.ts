// Hansen, Lunde and Nason's (2011) model confidence set.
import { createRandom, type SeedOptions } from '@tailrisk/core-stats';
import {
  checkBetween,
  checkChoice,
  checkInteger,
  checkOptions,
  checkSameLength,
  checkScale,
  checkSeed,
  checkWithin,
  invalidArgument,
  toSample,
} from '@tailrisk/core-stats/checks';
import { dot, meanOf } from '@tailrisk/core-stats/internal';
import { greatest } from 'd3-array';

export const MIN_COMPARED_DAYS = 10;
/** Limits memory: every pair of methods stores one bootstrap error for each resample. */
export const MAX_RESAMPLES = 100_000;

export interface ConfidenceSetOptions extends SeedOptions {
  /** The chance of leaving out a best method. Default 0.05. */
  significance?: number;
  /**
   * `range` (the default) compares each pair of methods.
   * `max` compares each method with the mean of the methods that are still in the set.
   */
  statistic?: 'range' | 'max';
  /** Default 1,999. */
  replications?: number;
  /**
   * The mean length of the stationary bootstrap's blocks.
   * Default: the square root of the number of days, rounded down.
   */
  blockLength?: number;
}

export interface ConfidenceSetMember {
  /** The method is in the set at any significance below this p-value. The method with the lowest loss has 1. */
  pValue: number;
  included: boolean;
}

/** A difference in mean loss, and its bootstrap errors. */
interface Contrast {
  /** The method that is shown to be worse if the difference is large. */
  method: number;
  difference: number;
  errors: Float64Array;
}

/**
 * Each method's mean loss in every resample, minus its mean loss in the data.
 * A block's sum is taken as the difference of two running totals.
 */
function resampleMeans(
  losses: Float64Array[],
  replications: number,
  blockLength: number,
  seed: number,
): Float64Array[] {
  const n = losses[0].length;
  const methods = losses.length;
  // Running totals of the centred losses, stored by day: element `t·methods + m` belongs to method m.
  const totals = new Float64Array(n * methods);
  losses.forEach((daily, m) => {
    const mean = meanOf(daily);
    for (let t = 1; t < n; t++)
      totals[t * methods + m] = totals[(t - 1) * methods + m] + (daily[t - 1] - mean);
  });
  const errors = losses.map(() => new Float64Array(replications));
  const sums = new Float64Array(methods);
  const { uniform } = createRandom(seed);
  const logOfStaying = Math.log1p(-1 / blockLength);
  for (let r = 0; r < replications; r++) {
    sums.fill(0);
    for (let left = n; left > 0;) {
      const start = Math.floor(n * uniform()) | 0;
      const length = Math.min(left, 1 + Math.floor(Math.log(uniform()) / logOfStaying)) | 0;
      // The centred losses add up to 0, so a block that wraps around the end needs no further term.
      const end = (start + length) % n;
      for (let m = 0; m < methods; m++) sums[m] += totals[end * methods + m] - totals[start * methods + m];
      left -= length;
    }
    for (let m = 0; m < methods; m++) errors[m][r] = sums[m] / n;
  }
  return errors;
}

/**
 * Divides a contrast by its bootstrap standard error, overwriting `errors`. A difference that does not vary between
 * resamples becomes 0 if it is within `rounding` of 0, and ±Infinity otherwise.
 */
function studentize({ method, difference, errors }: Contrast, rounding: number): Contrast {
  const deviation = Math.sqrt(dot(errors, errors) / errors.length);
  if (!(deviation > rounding))
    return {
      method,
      difference: Math.abs(difference) > rounding ? difference * Infinity : 0,
      errors: errors.fill(0),
    };
  for (let r = 0; r < errors.length; r++) errors[r] /= deviation;
  return { method, difference: difference / deviation, errors };
}

function subtract(errors: Float64Array, others: Float64Array, share: number): void {
  for (let r = 0; r < errors.length; r++) errors[r] -= share * others[r];
}

/** The share of the resamples in which some contrast's error is at least `difference`. */
function shareReaching(contrasts: Contrast[], difference: number): number {
  const reached = new Uint8Array(contrasts[0].errors.length);
  let count = 0;
  for (const { errors } of contrasts)
    for (let r = 0; r < errors.length; r++)
      if (errors[r] >= difference && reached[r] === 0) count += reached[r] = 1;
  return count / reached.length;
}

export function findConfidenceSet(
  losses: Float64Array[],
  options: ConfidenceSetOptions,
): ConfidenceSetMember[] {
  const { significance = 0.05, statistic = 'range', replications = 1999, seed = 1 } = options;
  const pValues = losses.map(() => 1);
  const means = losses.map(meanOf);
  const blockLength = options.blockLength ?? Math.floor(Math.sqrt(losses[0].length));
  const errors = losses.length > 1 ? resampleMeans(losses, replications, blockLength, seed) : [];
  const rounding = 1e-12 * Math.max(...losses.map((daily) => meanOf(daily.map(Math.abs))));
  const against = (method: number, others: number[]): Contrast => {
    const contrast = { method, difference: means[method], errors: errors[method].slice() };
    for (const other of others) {
      contrast.difference -= means[other] / others.length;
      subtract(contrast.errors, errors[other], 1 / others.length);
    }
    return studentize(contrast, rounding);
  };
  let left = [...losses.keys()];
  let pairs =
    statistic === 'range'
      ? left.flatMap((i) => left.filter((j) => j !== i).map((j) => ({ ...against(i, [j]), other: j })))
      : [];
  for (let pValue = 0; left.length > 1;) {
    const contrasts = statistic === 'range' ? pairs : left.map((method) => against(method, left));
    const worst = greatest(contrasts, ({ difference }) => difference) ?? contrasts[0];
    pValues[worst.method] = pValue = Math.max(pValue, shareReaching(contrasts, worst.difference));
    left = left.filter((method) => method !== worst.method);
    pairs = pairs.filter(({ method, other }) => method !== worst.method && other !== worst.method);
  }
  return pValues.map((pValue) => ({ pValue, included: pValue > significance }));
}

/**
 * The model confidence set: the methods that cannot be told apart from the best, given each method's daily losses on
 * the same days. The result has one entry per method, in the order given.
 * @example modelConfidenceSet(records.map(quantileLosses)).map(({ included }) => included);
 */
export function modelConfidenceSet(
  losses: readonly ArrayLike<number>[],
  options: ConfidenceSetOptions = {},
): ConfidenceSetMember[] {
  const { significance, statistic, replications, blockLength, seed } = checkOptions(options, [
    'significance',
    'statistic',
    'replications',
    'blockLength',
    'seed',
  ]);
  if (!(losses instanceof Array) || losses.length === 0)
    throw invalidArgument('losses', 'a list of arrays, one per method', losses);
  const samples = losses.map((daily: ArrayLike<number>, m) =>
    checkScale(toSample(daily, `losses[${m}]`, MIN_COMPARED_DAYS), `losses[${m}]`),
  );
  checkSameLength(Object.fromEntries(samples.map((daily, m) => [`losses[${m}]`, daily])));
  if (significance !== undefined) checkBetween(significance, 'significance', 0, 0.5);
  if (statistic !== undefined) checkChoice(statistic, 'statistic', ['range', 'max']);
  if (replications !== undefined) checkInteger(replications, 'replications', 99, MAX_RESAMPLES);
  if (blockLength !== undefined) checkWithin(blockLength, 'blockLength', 1, samples[0].length / 2);
  return findConfidenceSet(samples, { ...options, seed: checkSeed(seed) });
}
