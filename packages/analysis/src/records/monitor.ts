// The morning's row for one series. It reads only the last window and the 250 days before it.
import { nextForecasts, rollingForecasts, type TrafficLight } from '@tailrisk/backtest';
import type { Side, Warned } from '@tailrisk/core-stats';
import {
  checkInteger,
  checkLevel,
  checkOptions,
  checkSide,
  invalidArgument,
  isObject,
  noticesIf,
  noticesOf,
  warn,
} from '@tailrisk/core-stats/checks';
import { findHalts } from '@tailrisk/core-stats/internal';
import { type Series, type SeriesReading, toReturns } from '@tailrisk/series';
import {
  countWeekdays,
  DAY,
  formatTime,
  MAX_WEEKDAYS_BEHIND,
  parseDate,
  skipsWeekends,
  usualGap,
} from '@tailrisk/series/internal';
import { max } from 'd3-array';
import { type StatedUnits, stateUnits } from '../common/own-units.js';
import { requireLength } from '../common/part.js';
import { inPeriod, type Paced, warnInPeriod } from '../common/period.js';
import { differs, nameSuspects } from '../forecast/doubts.js';
import { LEADING_METHOD } from '../forecast/headline.js';
import { chooseWindow } from '../forecast/settings.js';
import { RECORD_DAYS, zoneOf } from './traffic-light.js';

export interface MonitorOptions {
  /** Default 0.99. */
  level?: number;
  side?: Side;
  /** By default as in `analyzeForecasts`. */
  window?: number;
}

export interface MonitorRow extends StatedUnits, Paced, Warned {
  name: string;
  /** The last whole day; null without dates. */
  to: string | null;
  /** That day's loss, the VaR that was forecast the day before, and whether the one passed the other. After a gap the loss is of several days: `breached` is then null, unless it passes the VaR times the root of their number. */
  loss: number;
  limit: number | null;
  breached: boolean | null;
  /** The traffic light on the last 250 days, or on as many as were forecast. Null on under 100, and for rows that are not days. */
  zone: TrafficLight['zone'] | null;
  exceedances: number;
  observations: number;
  /** Tomorrow's. */
  valueAtRisk: number;
  expectedShortfall: number;
  plausible: boolean;
  /** Whether a suspected fault in the prices moves tomorrow's figures by more than a tenth. */
  inDoubt: boolean;
  /** True if the price has stopped moving; `markStale` also judges the date. */
  stale: boolean;
}

/** From the Thursday before Easter to the Tuesday after it. */
const MOST_WEEKDAYS_APART = 3;

/** The usual number of rows that each return spans, where that is more than holidays explain; else 0. */
export function findGaps(times: Float64Array): (row: number) => number {
  const usual = usualGap(times);
  const isByWeekdays = usual === DAY && skipsWeekends(times);
  return (row) => {
    const [from, to] = [times[row - 1], times[row]];
    // Intraday markets shut every night.
    if (usual < DAY) return 0;
    const rows = isByWeekdays ? countWeekdays(from, to) : Math.round((to - from) / usual);
    return rows > (isByWeekdays ? MOST_WEEKDAYS_APART : 1) ? rows : 0;
  };
}

const round = (figure = NaN): number => Number(figure.toPrecision(3));

export const describeGap = (days: number, limit: number): Parameters<typeof noticesIf>[0] => [
  days > 0,
  'DATE_GAP',
  `The last move spans a gap of ${days} days, so it is not held against the VaR of one. Over so many, that would be about ${round(limit * Math.sqrt(days))}.`,
];

/** `auto` on one series: the last day against its forecast, the traffic light, and tomorrow's VaR and ES. */
export function monitorSeries(series: Series, options: MonitorOptions = {}): MonitorRow {
  const whole = toReturns(series);
  // A day that has just begun would hide the one before it.
  const count = whole.returns.length - Number((series as Partial<SeriesReading>).isUnfinished === true);
  const [returns, ranges, times] = [
    whole.returns.subarray(0, count),
    whole.ranges?.subarray(0, count),
    whole.times?.subarray(0, count),
  ];
  const { name, input, period, mended } = whole;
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
  const [{ valueAtRisk: limits }] = rollingForecasts(returns.subarray(-days), {
    ...request(days),
    window: pastWindow,
  });
  const losses = returns.slice(-limits.length).map((value) => (side === 'long' ? 0 - value : value));
  const gapAt = times && findGaps(times);
  const spanOf = (t: number): number => gapAt?.(count - limits.length + t) ?? 0;
  const isJudged = (t: number): boolean => !Number.isNaN(limits[t]) && spanOf(t) === 0;
  const judged = [...limits.keys()].filter(isJudged);
  const [exceedances, observations] = [judged.filter((t) => losses[t] > limits[t]).length, judged.length];
  const last = limits.length - 1;
  const [loss, limit, gap] = [losses[last], limits[last], spanOf(last)];
  const soFar = (side === 'long' ? -1 : 1) * whole.returns[count];
  const halt = findHalts(returns).find(({ start, length }) => start + length === returns.length);
  const other =
    mended &&
    nextForecasts(mended.returns.subarray(count - window, count), {
      ...request(window),
      window,
      ranges: mended.ranges?.subarray(count - window, count),
    })[0];
  const inDoubt = other !== undefined && differs(next, other);
  const own = noticesIf(
    [halt !== undefined, 'HALT', `The ${input ? 'value' : 'price'} has not moved for ${halt?.length} days.`],
    describeGap(gap, limit),
    [
      soFar > next.valueAtRisk,
      'UNFINISHED_DAY',
      `The unfinished day has lost ${round(soFar)} so far, which is more than its VaR.`,
    ],
    [
      inDoubt,
      'IN_DOUBT',
      `The VaR is in doubt: it is ${round(other?.valueAtRisk)} if the prices are mended for ${nameSuspects(mended?.suspects ?? [])}.`,
    ],
  );
  return {
    name,
    to: times ? formatTime(times[times.length - 1]) : null,
    ...stateUnits(input),
    ...(period && { period }),
    loss,
    limit: Number.isNaN(limit) ? null : limit,
    breached:
      soFar > next.valueAtRisk || (isJudged(last) ? loss > limit : loss > limit * Math.sqrt(gap) || null),
    zone: period ? null : zoneOf(exceedances, observations, level),
    exceedances,
    observations,
    valueAtRisk: next.valueAtRisk,
    expectedShortfall: next.expectedShortfall,
    plausible: next.plausible,
    inDoubt,
    stale: halt !== undefined,
    ...warn([
      ...noticesOf(series as SeriesReading),
      ...own.map((each) => ({ ...each, message: inPeriod(each.message, period) })),
      ...noticesOf(warnInPeriod(next, period)),
    ]),
  };
}

export interface StaleOptions {
  /** An ISO date. By default, the last day of the newest row. */
  asOf?: string;
  /** The weekdays that a row may be behind, beyond its own period if that is longer than a day. Default 2, which allows for a holiday. */
  staleAfter?: number;
}

const WEEKDAYS_IN: Partial<Record<string, number>> = {
  week: 5,
  fortnight: 10,
  month: 23,
  quarter: 66,
  'half-year': 132,
  year: 262,
};

/** Marks the rows that end too long before the others, or before a given date. */
export function markStale<Row extends Pick<MonitorRow, 'to' | 'period'> & { stale: boolean | null }>(
  rows: readonly Row[],
  options: StaleOptions = {},
): Row[] {
  const { asOf, staleAfter = MAX_WEEKDAYS_BEHIND } = checkOptions(options, ['asOf', 'staleAfter']);
  if (!(rows instanceof Array) || !rows.every(isObject))
    throw invalidArgument('rows', 'a list of what monitorSeries gives', rows);
  checkInteger(staleAfter, 'staleAfter', 0);
  const ends = rows.map(({ to }) => (to === null ? NaN : parseDate(to.slice(0, 10), 'to')));
  const today = asOf === undefined ? (max(ends) ?? NaN) : parseDate(asOf, 'asOf');
  return rows.map((row, i) =>
    countWeekdays(ends[i], today) > staleAfter + (WEEKDAYS_IN[row.period ?? ''] ?? 0)
      ? { ...row, stale: true }
      : row,
  );
}
