// `auto` needs only a year of returns, so its record starts then, and its window grows to that of the other methods.
import type { Backtest, MethodResult, RollingForecast } from '@tailrisk/backtest';
import type { Rolled } from '@tailrisk/backtest/internal';
import type { ForecastAnalysis } from './types.js';

const FIRST_WINDOW = 250;

/** The returns before its first forecast. Whole periods lead from there to the end of the usual window. */
export const earlyStart = (window: number, horizon: number): number =>
  window - horizon * Math.floor(Math.max(0, window - FIRST_WINDOW) / horizon);

function concat(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function joinRows(early: RollingForecast, later: RollingForecast): RollingForecast {
  const count = early.valueAtRisk.length;
  return {
    ...later,
    window: early.window,
    valueAtRisk: concat(early.valueAtRisk, later.valueAtRisk),
    expectedShortfall: concat(early.expectedShortfall, later.expectedShortfall),
    volatility: early.volatility && later.volatility && concat(early.volatility, later.volatility),
    failures: [...early.failures, ...later.failures.map((each) => ({ ...each, index: each.index + count }))],
    boundaryWindows: early.boundaryWindows + later.boundaryWindows,
    implausibleDays: [...early.implausibleDays, ...later.implausibleDays.map((day) => day + count)],
  };
}

/** `early` has one method, and `later` has it among others. */
export function joinRolled(early: Rolled, later: Rolled): Rolled {
  const [first] = early.methods;
  const methods = later.methods
    .filter(({ name }) => name === first.name)
    .map((own) => ({
      ...own,
      rows: own.rows.map((row, i) => joinRows(first.rows[i], row)),
      scaledRows: own.scaledRows.map((row, i) => joinRows(first.scaledRows[i], row)),
    }));
  return { outcomes: concat(early.outcomes, later.outcomes), methods };
}

type Record = NonNullable<ForecastAnalysis['backtest']['data']>;

/** The verdict is that of the longer record. Losses and ranks stay those of the days that all methods share. */
export function withLongerRecord(shared: Record, longer: Backtest): Record {
  const isSame =
    (a: { method: string; level: number }) =>
    (b: { method: string; level: number }): boolean =>
      a.method === b.method && a.level === b.level;
  const results = shared.results.map((each): MethodResult => {
    const own = longer.results.find(isSame(each));
    const { lopez, quantileLoss, fisslerZiegelLoss, rank, versusBest, confidenceSet } = each;
    return own ? { ...own, lopez, quantileLoss, fisslerZiegelLoss, rank, versusBest, confidenceSet } : each;
  });
  const rolling = shared.rolling.map((row) => {
    const own = longer.rolling.find(isSame(row));
    return own ? { ...own, outcomes: longer.outcomes } : row;
  });
  return { ...shared, results, rolling };
}
