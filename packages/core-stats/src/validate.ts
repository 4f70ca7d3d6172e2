import { RiskError } from '@tailrisk/kernel';
import { invalidArgument, quote, refusal } from './refusals.js';
import type { Side } from './types.js';

/** For arguments whose declared type promises an object, which a JavaScript caller need not honour. */
export function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return isObject(value) && Number.isInteger((value as ArrayLike<unknown>).length);
}

/**
 * Checks an argument that must be another function's result.
 * `source` names that function, and each of `fields` must be an object in the result.
 */
export function checkResult<Result>(
  value: Result,
  name: string,
  source: string,
  ...fields: (keyof Result)[]
): Result {
  if (isObject(value) && fields.every((field) => isObject(value[field]))) return value;
  throw invalidArgument(name, `what ${source} gives`, value);
}

/** Checks for finite numbers. The result may be the caller's own array, so it must not be changed. */
export function toSample(values: ArrayLike<number>, name: string, minLength = 1): Float64Array {
  if (!isArrayLike(values)) throw invalidArgument(name, 'an array of numbers', values);
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) {
      throw refusal(
        'NOT_FINITE',
        `${name}[${i}]`,
        `is ${quote(values[i])}, not a finite number.`,
        'Remove or replace it first.',
      );
    }
  }
  if (values.length < minLength) {
    throw refusal(
      'TOO_FEW_OBSERVATIONS',
      name,
      `has too few observations: ${values.length}, and at least ${minLength} are needed.`,
    );
  }
  return values instanceof Float64Array ? values : new Float64Array(values);
}

/** Whether the values differ by no more than rounding error, as the returns of a fixed growth rate do. */
export function isConstant(sample: Float64Array): boolean {
  const tolerance = 1e-12 * Math.abs(sample[0]);
  for (let i = 1; i < sample.length; i++) if (Math.abs(sample[i] - sample[0]) > tolerance) return false;
  return true;
}

/** Between these magnitudes, squares and their sums neither overflow nor underflow. */
const SCALES = [1e-140, 1e140];

export function checkScale(sample: Float64Array, name: string): Float64Array {
  let largest = 0;
  for (let i = 0; i < sample.length; i++) if (Math.abs(sample[i]) > largest) largest = Math.abs(sample[i]);
  if (largest === 0 || (largest >= SCALES[0] && largest <= SCALES[1])) return sample;
  throw refusal(
    'EXTREME_SCALE',
    name,
    `has a largest value of size ${largest}, and only ${SCALES.join(' to ')} can be worked with.`,
    'Rescale the data.',
  );
}

/** As `toSample`, for calculations that divide by the spread. */
export function toVaryingSample(values: ArrayLike<number>, name: string, minLength = 2): Float64Array {
  const sample = toSample(values, name, minLength);
  if (isConstant(sample)) {
    throw refusal(
      'CONSTANT_SERIES',
      name,
      `is constant (every value is ${sample[0]}), so it has no variance to work with.`,
      'Check the data.',
    );
  }
  return checkScale(sample, name);
}

export function checkSameLength(arrays: Record<string, ArrayLike<unknown>>): void {
  const [[firstName, first], ...others] = Object.entries(arrays);
  for (const [name, { length }] of others) {
    if (length === first.length) continue;
    throw refusal(
      'LENGTH_MISMATCH',
      name,
      `has ${length} values but ${firstName} has ${first.length}; they must line up one to one.`,
    );
  }
}

/** Checks a confidence level. Given a tail probability or a percentage, the error suggests the level that was meant. */
export function checkLevel(level: number, name = 'level'): number {
  if (typeof level === 'number' && level >= 0.5 && level < 1) return level;
  const meant = level > 0 && level < 0.5 ? 1 - level : level > 1 ? Math.max(level, 100 - level) / 100 : NaN;
  const hint =
    typeof level === 'number' && meant < 1 ? `Did you mean ${Number(meant.toPrecision(12))}?` : undefined;
  throw refusal(
    'INVALID_LEVEL',
    name,
    `is the confidence, from 0.5 up to but not including 1, such as 0.99; got ${quote(level)}.`,
    hint,
  );
}

export function checkLevels(levels: readonly number[]): number[] {
  if (!isArrayLike(levels) || levels.length === 0)
    throw invalidArgument('levels', 'a list such as [0.99]', levels);
  return Array.from(levels, (level, i) => checkLevel(level, `levels[${i}]`));
}

export function checkInteger(
  value: number,
  name: string,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw invalidArgument(name, `a whole number ${range}`, value);
}

export function checkFinite(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  throw invalidArgument(name, 'a finite number', value);
}

/** As `checkFinite`, but ±Infinity is allowed. */
export function checkNumber(value: number, name: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw invalidArgument(name, 'a number', value);
}

export function checkAbove(value: number, name: string, limit = 0): number {
  if (Number.isFinite(value) && value > limit) return value;
  throw invalidArgument(name, `a finite number above ${limit}`, value);
}

/** Both limits are allowed. */
export function checkWithin(value: number, name: string, min: number, max = Infinity): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  throw invalidArgument(
    name,
    max === Infinity ? `a number of at least ${min}` : `a number from ${min} to ${max}`,
    value,
  );
}

/** Neither limit is allowed. */
export function checkBetween(value: number, name: string, min: number, max: number): number {
  if (typeof value === 'number' && value > min && value < max) return value;
  throw invalidArgument(name, `a number strictly between ${min} and ${max}`, value);
}

export function checkChoice<Choice extends string>(
  value: unknown,
  name: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw invalidArgument(name, `one of ${choices.join(', ')}`, value);
}

/** Checks an on-or-off option. Text and objects are refused, because 'false' would otherwise count as on. */
export function checkFlag(value: unknown, name: string): boolean {
  if (typeof value !== 'string' && !isObject(value)) return Boolean(value);
  throw invalidArgument(name, 'true or false', value);
}

export function checkFunction<Callback>(value: Callback, name: string): Callback {
  if (typeof value === 'function') return value;
  throw invalidArgument(name, 'a function', value);
}

export function checkSeed(seed = 1): number {
  return checkInteger(seed, 'seed', 0);
}

function checkSignal(signal: { aborted?: unknown }): void {
  if (typeof signal.aborted !== 'boolean') throw invalidArgument('signal', 'an AbortSignal', signal);
}

/** Options that are on-or-off flags in every function that takes them. */
const FLAGS = ['expanding', 'population', 'biasCorrected', 'contributions', 'skipNonPositive'];

/**
 * Refuses unknown options, because a misspelt option would silently give the default's answer.
 * Also checks the options that many functions share.
 */
export function checkOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options)[],
): Options {
  if (!isObject(options) || Array.isArray(options)) {
    throw invalidArgument('options', `an object with any of ${known.join(', ')}`, options);
  }
  for (const key in options) {
    if (known.includes(key)) {
      const value: unknown = options[key];
      if (value === undefined || value === null) continue;
      if (key === 'onProgress') checkFunction(value, key);
      else if (key === 'signal') checkSignal(value);
      else if (FLAGS.includes(key)) checkFlag(value, key);
      continue;
    }
    throw new RiskError('INVALID_ARGUMENT', `Unknown option ${quote(key)}.`, {
      remedy: { advice: `The options are ${known.join(', ')}.` },
    });
  }
  return options;
}

export function checkSide(side: Side = 'long'): Side {
  return checkChoice(side, 'side', ['long', 'short']);
}

/** 1 GB of doubles: the same limit as for an array in the kernel. */
const MAX_DOUBLES = 125_000_000;

/** Allocates a zeroed array whose length depends on the caller's options, and refuses a length that is too large. */
export function allocateDoubles(length: number, name: string): Float64Array {
  if (length <= MAX_DOUBLES) return new Float64Array(length);
  throw refusal(
    'TOO_LARGE',
    name,
    `is ${length}, and at most ${MAX_DOUBLES} values fit in memory.`,
    'Ask for fewer.',
  );
}
