// The daily check of one series. Its forecasts use only the last 250 days and one window before them.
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
  /** The returns behind each forecast. The default is the same as in `analyzeForecasts`. */
  window?: number;
}

export interface MonitorRow extends StatedUnits, Paced, Warned {
  name: string;
  /** The last complete day, or null without dates. */
  to: string | null;
  /**
   * The last day's loss. `limit` is the VaR that was forecast for that day, and `breached` says whether the loss
   * exceeded it. After a gap in the dates, the loss covers several days: `breached` is then true if the loss exceeds
   * the VaR times the square root of the number of days, and null otherwise.
   */
  loss: number;
  limit: number | null;
  breached: boolean | null;
  /**
   * The traffic light of the last 250 days, or of as many as were forecast. Null with fewer than 100 days, or if
   * the rows are not days.
   */
  zone: TrafficLight['zone'] | null;
  exceedances: number;
  observations: number;
  /** The forecast for the next day. */
  valueAtRisk: number;
  expectedShortfall: number;
  plausible: boolean;
  /** Whether a suspected fault in the prices moves tomorrow's figures by more than a tenth. */
  inDoubt: boolean;
  /** True if the price has stopped moving. `markStale` also sets it if the series ends too early. */
  stale: boolean;
}

/** The longest gap that holidays explain: from the Thursday before Easter to the Tuesday after it. */
const MOST_WEEKDAYS_APART = 3;

/** Makes a function that gives how many normal rows the return at `row` spans, or 0 if holidays can explain the gap. */
export function findGaps(times: Float64Array): (row: number) => number {
  const usual = usualGap(times);
  const isByWeekdays = usual === DAY && skipsWeekends(times);
  return (row) => {
    const [from, to] = [times[row - 1], times[row]];
    // Intraday series have a gap every night, so their gaps are ignored.
    if (usual < DAY) return 0;
    const rows = isByWeekdays ? countWeekdays(from, to) : Math.round((to - from) / usual);
    return rows > (isByWeekdays ? MOST_WEEKDAYS_APART : 1) ? rows : 0;
  };
}

const round = (figure = NaN): number => Number(figure.toPrecision(3));

export const describeGap = (days: number, limit: number): Parameters<typeof noticesIf>[0] => [
  days > 0,
  'DATE_GAP',
  `The last move spans a gap of ${days} days, so it is not tested against the one-day VaR. The VaR over that gap is about ${round(limit * Math.sqrt(days))}.`,
];

/**
 * Checks one series with `auto`: the last day against its forecast, the traffic light, and the
 * next day's VaR and ES.
 */
export function monitorSeries(series: Series, options: MonitorOptions = {}): MonitorRow {
  const whole = toReturns(series);
  // An unfinished last day is set aside, because it would hide a breach on the day before.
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
  // If the window takes up the whole series, the forecast for the last day uses a window that is one return shorter.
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
  /** The ISO date that the rows are compared with. The default is the latest `to` among the rows. */
  asOf?: string;
  /**
   * How many weekdays a row may end before `asOf`. Default 2, which allows for a holiday. A series whose period is
   * longer than a day is allowed one period more.
   */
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

/** Sets `stale` on the rows that end too long before the newest row, or before `asOf`. */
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
