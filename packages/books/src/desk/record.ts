import type { Side } from '@tailrisk/core-stats';

/** One model's forecasts at one level, positive for a loss, as `compareForecasts` takes them. */
export interface DeskForecasts {
  method: string;
  level: number;
  side?: Side;
  valueAtRisk: Float64Array;
  expectedShortfall?: Float64Array | null;
  volatility?: Float64Array | null;
  /** The days on which the P&L or one of the forecast figures is missing. */
  failures?: { index: number }[];
}

/** One P&L column and its forecasts, converted to Tailrisk's conventions but not yet tested. */
export interface DeskRecord {
  name: string;
  horizon: number;
  times: Float64Array | null;
  lines: Int32Array;
  returns: Float64Array;
  forecasts: DeskForecasts[];
}

/** Lists in `failures` the days on which the P&L or one of the forecast figures is missing. */
export function withFailures(returns: Float64Array, forecasts: DeskForecasts): DeskForecasts {
  const needed = [returns, forecasts.valueAtRisk, forecasts.expectedShortfall, forecasts.volatility];
  const failures = [...returns.keys()]
    .filter((t) => needed.some((each) => Number.isNaN(each?.[t])))
    .map((index) => ({ index }));
  return { ...forecasts, failures };
}
