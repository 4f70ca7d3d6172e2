import { checkResult } from '@tailrisk/core-stats/checks';
import { formatTimes, type Returns } from '@tailrisk/series';
import { type StatedUnits, stateUnits } from './own-units.js';
import type { Paced } from './period.js';

/** What was analysed. Each summary opens with these fields. */
export interface Span extends StatedUnits, Paced {
  name: string;
  /** The number of returns. */
  observations: number;
  /** The ISO dates of the first and last return; null without dates. */
  from: string | null;
  to: string | null;
}

export function spanOf(series: Returns): Span {
  const { name, times, returns, input, period } = checkResult(series, 'returns', 'toReturns', 'returns');
  const [from = null, to = null] = times ? formatTimes([times[0], times[times.length - 1]]) : [];
  return { name, observations: returns.length, from, to, ...stateUnits(input), ...(period && { period }) };
}
