import type { MethodForecasts } from '@tailrisk/backtest';

/** One P&L column and its forecasts, in Tailrisk's conventions and not yet judged. */
export interface DeskRecord {
  name: string;
  horizon: number;
  times: Float64Array | null;
  lines: Int32Array;
  returns: Float64Array;
  forecasts: MethodForecasts[];
}

/** Marks the days that lack one of the figures. */
export function withFailures(returns: Float64Array, forecasts: MethodForecasts): MethodForecasts {
  const needed = [returns, forecasts.valueAtRisk, forecasts.expectedShortfall, forecasts.volatility];
  const failures = [...returns.keys()]
    .filter((t) => needed.some((each) => Number.isNaN(each?.[t])))
    .map((index) => ({ index }));
  return { ...forecasts, failures };
}
