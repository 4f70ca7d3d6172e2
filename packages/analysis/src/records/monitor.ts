// The morning's row for one series. It reads only the last window and the 250 days before it.
import { nextForecasts, rollingForecasts, type TrafficLight, trafficLight } from '@tailrisk/backtest';
import type { Side, Warned } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkLevel,
  checkOptions,
  checkSide,
  invalidArgument,
  isObject,
  notice,
  noticesOf,
  warn,
} from '@tailrisk/core-stats/checks';
import { findHalts } from '@tailrisk/core-stats/internal';
import { type Series, type SeriesReading, toReturns } from '@tailrisk/series';
import { countWeekdays, formatTime, MAX_WEEKDAYS_BEHIND, parseDate } from '@tailrisk/series/internal';
import { max } from 'd3-array';
import { type StatedUnits, stateUnits } from '../common/own-units.js';
import { requireLength } from '../common/part.js';
import { LEADING_METHOD } from '../forecast/headline.js';
import { chooseWindow } from '../forecast/settings.js';

export interface MonitorOptions {
  /** Default 0.99. */
  level?: number;
  side?: Side;
  /** By default as in `analyzeForecasts`. */
  window?: number;
}

export interface MonitorRow extends StatedUnits, Warned {
  name: string;
  /** The last day; null without dates. */
  to: string | null;
  /** That day's loss, the VaR that was forecast the day before, and whether the one passed the other. */
  loss: number;
  limit: number | null;
  breached: boolean | null;
  /** The traffic light on the last 250 days, or on as many as were forecast. Null on under 100. */
  zone: TrafficLight['zone'] | null;
  exceedances: number;
  observations: number;
  /** Tomorrow's. */
  valueAtRisk: number;
  expectedShortfall: number;
  plausible: boolean;
  /** True if the price has stopped moving; `markStale` also judges the date. */
  stale: boolean;
}

const RECORD_DAYS = 250;
const MIN_DAYS_FOR_ZONE = 100;

/** `auto` on one series: the last day against its forecast, the traffic light, and tomorrow's VaR and ES. */
export function monitorSeries(series: Series, options: MonitorOptions = {}): MonitorRow {
  const { name, times, returns, ranges, input } = toReturns(series);
  const { level = 0.99, window = chooseWindow(returns.length) } = checkOptions(options, [
    'level',
    'side',
    'window',
  ]);
  const side = checkSide(options.side);
  requireLength(returns, checkInteger(window, 'window', 2));
  const request = (days: number) =>
    ({
      methods: [LEADING_METHOD],
      levels: [checkLevel(level)],
      side,
      ranges: ranges?.subarray(-days),
    }) as const;
  const [next] = nextForecasts(returns.subarray(-window), { ...request(window), window });
  // A series with no day to spare has a window one shorter for yesterday's forecast.
  const pastWindow = Math.min(window, returns.length - 1);
  const days = pastWindow + RECORD_DAYS;
  const [{ valueAtRisk: limits, failures }] = rollingForecasts(returns.subarray(-days), {
    ...request(days),
    window: pastWindow,
  });
  const losses = returns.slice(-limits.length).map((value) => (side === 'long' ? 0 - value : value));
  const exceedances = losses.filter((loss, t) => loss > limits[t]).length;
  const observations = limits.length - failures.length;
  const [loss, limit] = [losses[losses.length - 1], limits[limits.length - 1]];
  const halt = findHalts(returns).find(({ start, length }) => start + length === returns.length);
  return {
    name,
    to: times && formatTime(times[times.length - 1]),
    ...stateUnits(input),
    loss,
    limit: Number.isNaN(limit) ? null : limit,
    breached: Number.isNaN(limit) ? null : loss > limit,
    zone: observations < MIN_DAYS_FOR_ZONE ? null : trafficLight({ exceedances, observations, level }).zone,
    exceedances,
    observations,
    valueAtRisk: next.valueAtRisk,
    expectedShortfall: next.expectedShortfall,
    plausible: next.plausible,
    stale: halt !== undefined,
    ...warn([
      ...noticesOf(series as SeriesReading),
      ...(halt
        ? [notice('HALT', `The ${input ? 'value' : 'price'} has not moved for ${halt.length} days.`)]
        : []),
      ...noticesOf(next),
    ]),
  };
}

export interface StaleOptions {
  /** An ISO date. By default, the last day of the newest row. */
  asOf?: string;
  /** The weekdays that a row may be behind. Default 2, which allows for a holiday. */
  staleAfter?: number;
}

/** Marks the rows that end too long before the others, or before a given date. */
export function markStale<Row extends Pick<MonitorRow, 'to'> & { stale: boolean | null }>(
  rows: readonly Row[],
  options: StaleOptions = {},
): Row[] {
  const { asOf, staleAfter = MAX_WEEKDAYS_BEHIND } = checkOptions(options, ['asOf', 'staleAfter']);
  if (!(rows instanceof Array) || !rows.every(isObject))
    throw invalidArgument('rows', 'a list of what monitorSeries gives', rows);
  checkInteger(staleAfter, 'staleAfter', 0);
  const ends = rows.map(({ to }) => (to === null ? NaN : parseDate(to.slice(0, 10), 'to')));
  const today = asOf === undefined ? (max(ends) ?? NaN) : parseDate(asOf, 'asOf');
  return rows.map((row, i) => (countWeekdays(ends[i], today) > staleAfter ? { ...row, stale: true } : row));
}
