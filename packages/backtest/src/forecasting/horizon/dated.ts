import type { RollingForecast } from '../ledger.js';

interface Dated {
  times: Float64Array | null;
  returns: Float64Array;
}

/** The days or periods that a rolling forecast is for: each one's last day, and its return. */
export function periodsOf(
  { times, returns }: Dated,
  { horizon, window, valueAtRisk }: RollingForecast,
): Dated {
  if (horizon > 1) {
    const end = (i: number): number => window + (i + 1) * horizon;
    return {
      times: times && valueAtRisk.map((_, i) => times[end(i) - 1]),
      returns: valueAtRisk.map((_, i) =>
        returns.subarray(end(i - 1), end(i)).reduce((total, value) => total + value),
      ),
    };
  }
  const first = returns.length - valueAtRisk.length;
  return { times: times && times.subarray(first), returns: returns.subarray(first) };
}
