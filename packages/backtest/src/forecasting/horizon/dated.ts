import { sumRows } from '@tailrisk/garch/internal';
import type { RollingForecast } from '../ledger.js';

interface Dated {
  times: Float64Array | null;
  returns: Float64Array;
}

/** The days or periods that a rolling forecast covers: the time of each period's last day, and its return. */
export function periodsOf(
  { times, returns }: Dated,
  { horizon, window, valueAtRisk }: RollingForecast,
): Dated {
  if (horizon > 1) {
    return {
      times: times && valueAtRisk.map((_, i) => times[window + (i + 1) * horizon - 1]),
      returns: sumRows(returns.subarray(window, window + valueAtRisk.length * horizon), horizon),
    };
  }
  const first = returns.length - valueAtRisk.length;
  return { times: times && times.subarray(first), returns: returns.subarray(first) };
}
