// Compares a book's risk figures with its limits.
import type { Risk } from '@tailrisk/core-stats';
import {
  bySetting,
  checkAbove,
  checkChoice,
  invalidArgument,
  isObject,
  quote,
  refusal,
} from '@tailrisk/core-stats/checks';
import { describeNearest } from '@tailrisk/market/internal';

const NAMES = ['var', 'es', 'ratio'] as const;

export interface Limit {
  /** The figure that is limited. `ratio` is the book's VaR divided by the benchmark's. */
  name: (typeof NAMES)[number];
  limit: number;
  /** For `var` and `es`, the unit is `money` (the default) or `percent` of the net value. */
  unit?: 'money' | 'percent' | 'ratio';
}

export interface LimitUse extends Required<Limit> {
  /** The book's figure, in the limit's unit. A percentage is infinite if the book's net value is 0 or less. */
  figure: number;
  /** `figure` divided by `limit`. */
  used: number;
  exceeded: boolean;
}

export function checkLimits(limits: readonly Limit[], hasBenchmark: boolean): Required<Limit>[] {
  if (!(limits instanceof Array) || !limits.every(isObject))
    throw invalidArgument('limits', 'a list of { name, limit, unit }', limits);
  return limits.map(({ name, limit, unit = name === 'ratio' ? 'ratio' : 'money' }: Limit, i) => {
    if (typeof name !== 'string') throw invalidArgument(`limits[${i}].name`, 'text', name);
    if (!NAMES.includes(name))
      throw refusal(
        'INVALID_ARGUMENT',
        'limits',
        `names ${quote(name)}, which is not one of ${NAMES.join(', ')}.${describeNearest(name, NAMES)}`,
      );
    if (name === 'ratio' && !hasBenchmark)
      throw refusal(
        'INVALID_ARGUMENT',
        'limits',
        'has a ratio, which needs a benchmark.',
        bySetting('Give one with', 'benchmark'),
      );
    return {
      name,
      limit: checkAbove(limit, `limits[${i}].limit`),
      unit: checkChoice(unit, `limits[${i}].unit`, name === 'ratio' ? ['ratio'] : ['money', 'percent']),
    };
  });
}

/** Null for a book that is worth nothing or less. */
export const toPercentOfValue = ({ valueAtRisk, expectedShortfall }: Risk, value: number): Risk | null =>
  value > 0
    ? { valueAtRisk: (100 * valueAtRisk) / value, expectedShortfall: (100 * expectedShortfall) / value }
    : null;

export function useLimits(
  limits: Required<Limit>[],
  risk: Risk,
  value: number,
  benchmarkValueAtRisk = NaN,
): LimitUse[] {
  return limits.map(({ name, limit, unit }) => {
    const measure = name === 'es' ? 'expectedShortfall' : 'valueAtRisk';
    const figure = {
      money: risk[measure],
      percent: toPercentOfValue(risk, value)?.[measure] ?? Infinity,
      ratio: risk.valueAtRisk / benchmarkValueAtRisk,
    }[unit];
    return { name, limit, unit, figure, used: figure / limit, exceeded: figure > limit };
  });
}
