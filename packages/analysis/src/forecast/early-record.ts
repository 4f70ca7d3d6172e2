// `auto` needs only a year of returns, so its record starts earlier than those of the other methods. During that early
// part, its window grows until it reaches the usual length.
import type { Backtest, MethodResult, RollingForecast } from '@tailrisk/backtest';
import type { Rolled } from '@tailrisk/backtest/internal';
import type { ForecastAnalysis } from './types.js';

const FIRST_WINDOW = 250;

/**
 * The number of returns before `auto`'s first forecast: at least 250 unless `window` is shorter, and chosen so that
 * a whole number of horizons fits between that day and the end of the usual window.
 */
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

/**
 * Joins one method's early forecasts to its later ones. `early` holds only that method; `later` may hold others too.
 */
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

/**
 * Replaces a method's results with those of its longer record, including the verdict. Loss scores and ranks still
 * come from the days that all methods share, so that they stay comparable.
 */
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
