// A forecaster as plain data, and the checks that detect a damaged state. docs/library.md describes the format.
import { RiskError } from '@tailrisk/core-stats';
import { isObject, quote } from '@tailrisk/core-stats/checks';
import type { CustomMethod, Method } from '../methods.js';

export const FORECASTER_FORMAT = 1;

/** All that a method needs to go on from one day to the next. It survives JSON, and must not be edited. */
export interface ForecasterState {
  readonly format: typeof FORECASTER_FORMAT;
  readonly method: Exclude<Method, CustomMethod>;
  /** The most returns that the state keeps. */
  readonly window: number;
  readonly tailSize: number | null;
  /** The total number of returns that the forecaster has been given. */
  readonly days: number;
  /** The latest returns, oldest first. `ranges` holds their ranges, or is null if no range was given. */
  readonly returns: readonly number[];
  readonly ranges: readonly number[] | null;
  /**
   * Where each GARCH search ended the day before, for a warm start.
   * The numbers are stored as text, because some are infinite and JSON cannot hold those.
   */
  readonly searches: readonly string[];
  readonly checksum: number;
}

const doubles = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(16));

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * One day's hash. The window's hash is the sum of its days' hashes, so a day can enter or leave the window without a
 * pass over the others.
 */
export function hashDay(day: number, value: number, range: number): number {
  doubles.setFloat64(0, value);
  doubles.setFloat64(8, range);
  let hash = mix(1, day);
  for (let byte = 0; byte < 16; byte += 4) hash = mix(hash, doubles.getInt32(byte));
  return hash;
}

export function hashDays({
  days,
  returns,
  ranges,
}: Pick<ForecasterState, 'days' | 'returns' | 'ranges'>): number {
  return returns.reduce(
    (total, value, t) => (total + hashDay(days - returns.length + t, value, ranges?.[t] ?? 0)) | 0,
    0,
  );
}

/** A JSON replacer that sorts keys, so that the checksum survives a database that reorders an object's keys. */
const sortKeys = (_: string, value: unknown): unknown =>
  isObject(value) && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

export function checksumOf(
  state: Omit<ForecasterState, 'checksum'>,
  hasRanges: boolean,
  ofDays: number,
): number {
  const { method, window, tailSize, days, searches } = state;
  const name = typeof method === 'string' ? method : JSON.stringify(method, sortKeys);
  const text = `${name} ${window} ${tailSize} ${days} ${Number(hasRanges)} ${searches.join()}`;
  let hash = ofDays;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash >>> 0;
}

const areNumbers = (values: unknown): values is number[] =>
  Array.isArray(values) && values.every(Number.isFinite);

function findDamage(state: Partial<Record<keyof ForecasterState, unknown>>): string | undefined {
  const { method, window, tailSize, days, returns, ranges, searches } = state;
  if (typeof method !== 'string' && !isObject(method)) return 'it names no method';
  if (![window, days, tailSize === null ? 0 : tailSize].every(Number.isInteger))
    return 'its window, tailSize or days is not a whole number';
  if (!areNumbers(returns) || returns.length !== Math.min(window as number, days as number))
    return 'some of its returns are missing, or are not numbers';
  if (ranges !== null && !(areNumbers(ranges) && ranges.length === returns.length))
    return 'some of its ranges are missing, or are not numbers';
  if (!Array.isArray(searches) || !searches.every((each) => typeof each === 'string'))
    return 'its searches are missing';
  const whole = state as ForecasterState;
  return checksumOf(whole, ranges !== null, hashDays(whole)) === whole.checksum
    ? undefined
    : 'its checksum does not match its contents';
}

export function checkState(state: ForecasterState): ForecasterState {
  const refuse = (problem: string, advice: string): never => {
    throw new RiskError('INVALID_ARGUMENT', `state ${problem}.`, { remedy: { advice } });
  };
  const { format } = (isObject(state) ? state : {}) as { format?: unknown };
  if (format === undefined)
    refuse(
      "is not a forecaster's state",
      'Give what fitForecaster or updateForecaster gave, parsed if it was saved as JSON.',
    );
  if (format !== FORECASTER_FORMAT)
    refuse(
      `has the format ${quote(format)}, and this release reads format ${FORECASTER_FORMAT}`,
      'Upgrade Tailrisk, or call fitForecaster again.',
    );
  const damage = findDamage(state);
  return damage === undefined
    ? state
    : refuse(`is damaged: ${damage}`, 'Call fitForecaster again, on the latest returns.');
}
