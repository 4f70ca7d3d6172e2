import { type Distribution, RiskError, type Side } from '@tailrisk/core-stats';
import { checkSameLength, invalidArgument, isArrayLike, toSample } from '@tailrisk/core-stats/checks';
import {
  createDistribution,
  type Formulas,
  isDistribution,
  reflect,
  shiftAndScale,
} from '@tailrisk/core-stats/internal';
import type { Atoms } from './atoms.js';
import { TailCollector } from './tail-collector.js';

/** Outcomes with their own probabilities, which must add up to 1. */
export interface Scenarios {
  returns: ArrayLike<number>;
  probabilities: ArrayLike<number>;
}

/** Returns, gains positive: an equally likely sample, weighted scenarios, or a law. */
export type RiskSource = ArrayLike<number> | Scenarios | Distribution;

/** Any function from returns to the capital that they need. */
export type RiskMeasure<Source extends RiskSource = RiskSource> = (returns: Source) => number;

/** Probabilities closer than this are equal: 1 - 0.9 is not quite 10/100 in floating point. */
export const PROBABILITY_FUZZ = 1e-14;

export function isAtoms(losses: Atoms | Formulas): losses is Atoms {
  return 'cumulative' in losses;
}

function sampleAtoms(sample: Float64Array, sign: number, tail: number): Atoms {
  const collector = new TailCollector(sample.length, tail);
  collector.add(sample, sign);
  return collector.atoms();
}

/** Running sums with Kahan's compensation, so that a million small probabilities still meet a level exactly. */
function accumulate(values: Float64Array): Float64Array {
  let total = 0;
  let lost = 0;
  return values.map((value) => {
    const before = total;
    total += value - lost;
    lost = total - before - (value - lost);
    return total;
  });
}

function scenarioAtoms(scenarios: Scenarios, sign: number): Atoms {
  const returns = toSample(scenarios.returns, 'returns');
  const weights = toSample(scenarios.probabilities, 'probabilities');
  checkSameLength({ returns, probabilities: weights });
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) throw invalidArgument(`probabilities[${negative}]`, 'at least 0', weights[negative]);
  const order = [...returns.keys()]
    .filter((i) => weights[i] > 0)
    .sort((i, j) => sign * (returns[j] - returns[i]));
  const probabilities = Float64Array.from(order, (i) => weights[i]);
  const cumulative = accumulate(probabilities);
  const total = cumulative.at(-1) ?? 0;
  if (Math.abs(total - 1) > 1e-9) {
    throw new RiskError(
      'INVALID_ARGUMENT',
      `probabilities add up to ${total}, not 1. Divide each by their sum.`,
    );
  }
  return {
    losses: Float64Array.from(order, (i) => sign * returns[i] + 0),
    probabilities: probabilities.map((p) => p / total),
    cumulative: cumulative.map((p) => Math.min(1, p / total)),
  };
}

function isScenarios(source: unknown): source is Scenarios {
  return typeof source === 'object' && source !== null && 'probabilities' in source;
}

/**
 * Maps each law that represents a sample to that sample.
 * A measure of such a law is then a sum over the values, and not an integral of a step function.
 */
export const SAMPLES = /* @__PURE__ */ new WeakMap<object, Float64Array>();

/**
 * The position's losses.
 * For a plain sample, only the largest are kept: just enough that their probability exceeds `tail`.
 */
export function toLosses(source: RiskSource, side: Side, tail = 1): Atoms | Formulas {
  const sign = side === 'long' ? -1 : 1;
  const sample = SAMPLES.get(source);
  if (sample) return sampleAtoms(sample, sign, tail);
  if (isDistribution(source)) return side === 'long' ? reflect(source) : source;
  if (isScenarios(source)) return scenarioAtoms(source, sign);
  if (isArrayLike(source)) return sampleAtoms(toSample(source, 'returns'), sign, tail);
  throw invalidArgument(
    'returns',
    'an array of numbers, { returns, probabilities } or a Distribution',
    source,
  );
}

/** The same kind of source, with returns `shift + scale·x` for a positive scale. */
export function transform<Source extends RiskSource>(source: Source, shift: number, scale = 1): Source {
  const move = (returns: ArrayLike<number>): Float64Array =>
    toSample(returns, 'returns').map((x) => shift + scale * x);
  if (isDistribution(source)) return createDistribution(shiftAndScale(source, shift, scale)) as Source;
  if (isScenarios(source)) return { ...source, returns: move(source.returns) };
  return move(source) as ArrayLike<number> as Source;
}

/**
 * A typical width of the law, to scale integrals and searches: the interquartile range, or a far wider range of
 * quantiles if ties make that zero.
 */
export function widthOf(law: Formulas): number {
  return law.quantile(0.75) - law.quantile(0.25) || law.upperQuantile(1e-6) - law.quantile(1e-6);
}

export function expectation({ losses, probabilities }: Atoms, f: (loss: number) => number): number {
  return losses.reduce((total, loss, i) => total + probabilities[i] * f(loss), 0);
}

/** The mean loss, for measures that are undefined without one. */
export function meanLoss(losses: Atoms | Formulas): number {
  const mean = isAtoms(losses) ? expectation(losses, (loss) => loss) : losses.mean;
  if (mean !== null && Number.isFinite(mean)) return mean;
  throw new RiskError('INVALID_ARGUMENT', 'This measure needs a finite mean, and the distribution has none.');
}
