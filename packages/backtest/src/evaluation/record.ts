import type { LevelOptions, TestResult } from '@tailrisk/core-stats';
import {
  checkLevel,
  checkSameLength,
  checkSide,
  invalidArgument,
  isArrayLike,
  refusal,
  toSample,
} from '@tailrisk/core-stats/checks';

/** Forecasts and the returns that followed, day by day, in the same units. The forecasts may come from any source. */
export interface ForecastRecord extends LevelOptions {
  /** Gains positive. */
  returns: ArrayLike<number>;
  /** Positive for a loss. */
  valueAtRisk: ArrayLike<number>;
  expectedShortfall?: ArrayLike<number> | null;
  /** Standardises the residuals of the McNeil-Frey test. If it is absent, the residuals are divided by ES. */
  volatility?: ArrayLike<number> | null;
}

/** The outcome of a test that cannot be computed on this record. */
export interface Unavailable {
  statistic: null;
  pValue: null;
  reason: string;
}

export type TestOutcome = TestResult | Unavailable;

export function unavailable(reason: string): Unavailable {
  return { statistic: null, pValue: null, reason };
}

export const TOO_FEW_EXCEEDANCES = 'too few exceedances';

export interface CheckedRecord {
  losses: Float64Array;
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array | null;
  /** `expectedShortfall` if every value is finite and positive; otherwise the reason why ES cannot be scored. */
  shortfall: Float64Array | string;
  volatility: Float64Array | null;
  level: number;
  /** The days on which the loss was strictly above VaR. */
  breaches: number[];
}

/** ES may be infinite, but never below VaR. */
function checkShortfall(values: ArrayLike<number>, valueAtRisk: Float64Array): Float64Array {
  if (!isArrayLike(values)) throw invalidArgument('expectedShortfall', 'an array of numbers', values);
  checkSameLength({ valueAtRisk, expectedShortfall: values });
  for (let t = 0; t < values.length; t++) {
    if (typeof values[t] === 'number' && values[t] >= valueAtRisk[t]) continue;
    throw invalidArgument(
      `expectedShortfall[${t}]`,
      `at least that day's VaR of ${valueAtRisk[t]}`,
      values[t],
    );
  }
  return values instanceof Float64Array ? values : new Float64Array(values);
}

function usableShortfall(expectedShortfall: Float64Array | null): Float64Array | string {
  if (!expectedShortfall) return 'no ES forecasts';
  if (expectedShortfall.includes(Infinity)) return 'ES is infinite on some days';
  return expectedShortfall.every((value) => value > 0)
    ? expectedShortfall
    : 'ES is not positive on some days';
}

export function checkRecord(record: ForecastRecord): CheckedRecord {
  if (!isArrayLike((record as Partial<ForecastRecord> | undefined)?.returns)) {
    throw invalidArgument('record', 'an object with returns, valueAtRisk and level', record);
  }
  const sign = checkSide(record.side) === 'long' ? -1 : 1;
  const losses = toSample(record.returns, 'returns').map((value) => sign * value);
  const valueAtRisk = toSample(record.valueAtRisk, 'valueAtRisk');
  const volatility = record.volatility ? toSample(record.volatility, 'volatility') : null;
  checkSameLength({ returns: losses, valueAtRisk, volatility: volatility ?? losses });
  const breaches = [];
  for (let t = 0; t < losses.length; t++) if (losses[t] > valueAtRisk[t]) breaches.push(t);
  if (
    breaches.length > 0.6 * losses.length &&
    losses.length >= 20 &&
    valueAtRisk.every((value) => value < 0)
  ) {
    throw refusal(
      'INVALID_ARGUMENT',
      'valueAtRisk',
      'is negative on every day.',
      'VaR and ES are positive for a loss: negate them.',
    );
  }
  const expectedShortfall = record.expectedShortfall
    ? checkShortfall(record.expectedShortfall, valueAtRisk)
    : null;
  const [level, shortfall] = [checkLevel(record.level), usableShortfall(expectedShortfall)];
  return { losses, valueAtRisk, expectedShortfall, shortfall, volatility, level, breaches };
}

export function lastDays(record: CheckedRecord, days: number): CheckedRecord {
  const first = Math.max(0, record.losses.length - days);
  const expectedShortfall = record.expectedShortfall?.subarray(first) ?? null;
  return {
    level: record.level,
    losses: record.losses.subarray(first),
    valueAtRisk: record.valueAtRisk.subarray(first),
    expectedShortfall,
    shortfall: usableShortfall(expectedShortfall),
    volatility: record.volatility?.subarray(first) ?? null,
    breaches: record.breaches.filter((day) => day >= first).map((day) => day - first),
  };
}
