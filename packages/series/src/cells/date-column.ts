import { bySetting, quote } from '@tailrisk/core-stats/checks';
import { lineError } from '../refusals.js';
import { DAY, utcTime } from '../time.js';
import type { DateOrder } from '../types.js';
import { bordersForeignYears, isForeignYear, isLunarYear, isPersianYear, timeOfDate } from './calendars.js';
import type { DateParts } from './date.js';
import { settleEasternDays } from './eastern-days.js';
import { readMonths } from './months.js';

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const NO_SUCH_DATE = 'is not a date and time that exists.';

/** A date that cannot be interpreted until the whole column has been seen. */
interface Pending extends Omit<DateParts, 'clock' | 'offset'> {
  row: number;
  line: number;
  text: string;
}

type Calendar = typeof timeOfDate;

function refuse(line: number, text: string, problem: string, advice = 'Correct it.'): never {
  throw lineError('INVALID_DATE', line, `${quote(text)} ${problem}`, advice);
}

function refuseLunar({ line, text }: Pending): never {
  const advice = 'Write the dates in the Gregorian calendar, as 2020-03-16.';
  refuse(line, text, 'seems to be in the lunar calendar of the Hijra.', advice);
}

const writtenYear = ({ shape, a, c }: Pick<Pending, 'shape' | 'a' | 'c'>): number =>
  shape === 'xxy' ? c : a;

/** The time of a date read in `order`, given its full year. The order affects only the ambiguous numbers. */
function timeOf({ shape, a, b, c }: Pending, order: DateOrder, year: number, calendar: Calendar): number {
  if (shape === 'ymd' || (order === 'ymd' && (shape === 'xxx' || shape === 'xmx')))
    return calendar(year, b, c);
  return order === 'mdy' && (shape === 'xxy' || shape === 'xxx')
    ? calendar(year, a, b)
    : calendar(year, b, a);
}

/**
 * Reads all the dates in one order. A two-digit year takes the century that puts it nearest to the previous row's
 * year, and the latest year falls in 1969 to 2068.
 */
function readAs(dates: Pending[], order: DateOrder, calendar: Calendar): Float64Array {
  const years = new Float64Array(dates.length);
  let [previous, latest] = [NaN, -Infinity];
  for (let i = 0; i < dates.length; i++) {
    const { shape, a, c } = dates[i];
    if (shape === 'xxy' || shape === 'ymd') continue;
    const year = order === 'ymd' && shape !== 'dmy' ? a : c;
    years[i] = previous = year + 100 * (Math.round((previous - year) / 100) || 0);
    latest = Math.max(latest, previous);
  }
  const century = 100 * Math.floor((2068 - latest) / 100);
  for (let i = 0; i < dates.length; i++) {
    const { shape, a, c } = dates[i];
    const year = shape === 'xxy' ? c : shape === 'ymd' ? a : years[i] + century;
    years[i] = timeOf(dates[i], order, year, calendar);
  }
  return years;
}

function spanOf(times: Float64Array): number {
  return times.reduce((a, b) => Math.max(a, b)) - times.reduce((a, b) => Math.min(a, b)) + DAY;
}

/** Refuses the column, naming the first bad line under the date order that has the fewest bad lines. */
function refuseAllOrders(dates: Pending[], readings: { order: DateOrder; times: Float64Array }[]): never {
  const faults = readings.map(({ times }) => times.filter(Number.isNaN).length);
  const { order, times } = readings[faults.indexOf(Math.min(...faults))];
  const { line, text } = dates[times.findIndex(Number.isNaN)];
  if (readings.length === 1 && dates.every(({ shape }) => shape === 'ymd')) refuse(line, text, NO_SUCH_DATE);
  return refuse(
    line,
    text,
    `is not a date when read ${ORDER_NAMES[order]}, as the other rows or the chosen order require.`,
  );
}

export function runsOneWay(times: Float64Array): boolean {
  const never = (sign: number): boolean => !times.some((time, i) => sign * (time - times[i - 1]) > 0);
  return never(1) || never(-1);
}

/** Converts the month names to numbers, using the one language that has all of the names. */
function settleLanguage(dates: Pending[]): void {
  const named = dates.filter(({ monthName }) => monthName);
  const words = [...new Set(named.map(({ monthName = '' }) => monthName))];
  const [months, ...others] = readMonths(words);
  const monthOf = ({ monthName = '' }: Pending, reading: number[]): number =>
    reading[words.indexOf(monthName)];
  const doubtful = named.find((date) =>
    others.some((other) => monthOf(date, other) !== monthOf(date, months)),
  );
  if (doubtful) {
    const problem = `${quote(doubtful.text)} names different months in different languages.`;
    throw lineError('AMBIGUOUS_DATE', doubtful.line, problem, 'Write the dates as 2020-03-16.');
  }
  for (const date of named) date.b = monthOf(date, months);
}

/**
 * Converts Taiwanese years, which count from 1911.
 * They had two digits until 2010, so two-digit years in the same column are converted too.
 */
function settleEra(dates: Pending[], notes: string[]): void {
  if (!dates.some(({ shape }) => shape === 'taiwan')) return;
  for (const date of dates)
    if (date.shape === 'taiwan' || date.shape === 'xxx') [date.shape, date.a] = ['ymd', date.a + 1911];
  notes.push('years counted from 1911, as in Taiwan');
}

/** Chooses the calendar from the range of the year numbers, and refuses the lunar Hijri calendar. */
function settleCalendar(dates: Pending[], notes: string[]): Calendar {
  const lunar = dates.find((date) => isLunarYear(writtenYear(date)));
  if (lunar) refuseLunar(lunar);
  if (dates.some((date) => isPersianYear(writtenYear(date))))
    notes.push('dates read in the Persian calendar');
  return timeOfDate;
}

function resolve(
  dates: Pending[],
  wanted: DateOrder | undefined,
  calendar: Calendar,
  notes: string[],
): Float64Array {
  settleLanguage(dates);
  settleEra(dates, notes);
  const has = (shape: string): boolean => dates.some((date) => date.shape === shape);
  const orders: DateOrder[] = ['dmy'];
  if (has('xxy') || has('xxx')) orders.push('mdy');
  if (!has('xxy') && (has('xxx') || has('xmx'))) orders.push('ymd');
  const readings = (wanted && orders.includes(wanted) ? [wanted] : orders).map((order) => ({
    order,
    times: readAs(dates, order, calendar),
  }));
  let valid = readings.filter(({ times }) => !times.some(Number.isNaN));
  if (valid.length === 0) refuseAllOrders(dates, readings);
  // Reading days as years scatters a series over decades, so the order with the much shorter span wins.
  const spanWithYear = (isFirst: boolean): number =>
    Math.min(...valid.filter(({ order }) => (order === 'ymd') === isFirst).map(({ times }) => spanOf(times)));
  const [yearFirst, yearLast] = [spanWithYear(true), spanWithYear(false)];
  if (yearFirst > 1.5 * yearLast) valid = valid.filter(({ order }) => order !== 'ymd');
  else if (yearLast > 1.5 * yearFirst) valid = valid.filter(({ order }) => order === 'ymd');
  // Day first wins in two cases: nobody puts the month first in a date with dots, and 05-Jan-20 is the form
  // that spreadsheets write.
  if (
    valid[0].order === 'dmy' &&
    dates.every(({ shape, text }) => shape === 'xmx' || /^\d\d?\. ?\d\d?\./.test(text))
  )
    valid = [valid[0]];

  const [{ order, times }] = valid;
  const doubtful = dates.find((_, i) => valid.some((other) => other.times[i] !== times[i]));
  if (doubtful) {
    // Suggest only the date orders that keep the rows in time order, if there are any.
    const inOrder = valid.filter((each) => runsOneWay(each.times));
    const choices = (inOrder.length > 0 ? inOrder : valid).map((each) => each.order);
    const names = valid.map((each) => ORDER_NAMES[each.order]).join(' or ');
    const problem = `${quote(doubtful.text)} could be ${names}, and no date in the file settles it.`;
    const remedy = bySetting('Say which with', 'dateOrder', ...choices);
    throw lineError('AMBIGUOUS_DATE', doubtful.line, problem, remedy);
  }
  if (orders.length > 1) notes.push(`dates read ${ORDER_NAMES[order]}`);
  return times;
}

/** Collects a column's dates row by row, then uses the whole column to decide the order of day, month and year. */
export class DateColumn {
  readonly #days: Float64Array;
  /** Each row's time of day in UTC. */
  readonly #clocks: Float64Array;
  readonly #pending: Pending[] = [];
  #count = 0;
  #hasClocks = false;
  #isLocal = false;
  #isWestern = false;

  constructor(capacity: number) {
    this.#days = new Float64Array(capacity);
    this.#clocks = new Float64Array(capacity);
  }

  add(
    { shape, a, b, c, clock, offset, isLocal = false, monthName }: DateParts,
    line: number,
    text: string,
  ): void {
    const row = this.#count++;
    const year = writtenYear({ shape, a, c });
    this.#isWestern ||= bordersForeignYears(year);
    const isSettled = shape === 'ymd' && monthName === undefined && (this.#isWestern || !isForeignYear(year));
    this.#days[row] = isSettled ? utcTime(a, b, c) : 0;
    if (Number.isNaN(this.#days[row] + clock)) refuse(line, text, NO_SUCH_DATE);
    if (!isSettled) this.#pending.push({ shape, a, b, c, monthName, row, line, text });
    this.#isLocal ||= isLocal;
    if (clock === offset) return;
    this.#clocks[row] = clock - offset;
    this.#hasClocks = true;
  }

  /** Each row's day as written, and its instant in UTC. Without times of day, both are the same array. */
  finish(order: DateOrder | undefined, notes: string[]): { days: Float64Array; instants: Float64Array } {
    const days = this.#days.subarray(0, this.#count);
    const calendar = this.#isWestern ? utcTime : settleCalendar(this.#pending, notes);
    if (this.#pending.length > 0)
      resolve(this.#pending, order, calendar, notes).forEach((day, i) => (days[this.#pending[i].row] = day));
    if (!this.#hasClocks) return { days, instants: days };
    const clocks = this.#clocks.subarray(0, days.length);
    const instants = clocks.map((clock, i) => days[i] + clock);
    if (!this.#isLocal) settleEasternDays(days, clocks, notes);
    return { days, instants };
  }
}
