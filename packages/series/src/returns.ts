import { type ReturnUnits, RiskError } from '@tailrisk/core-stats';
import {
  bySetting,
  checkChoice,
  checkOptions,
  checkSameLength,
  invalidArgument,
  isArrayLike,
  quote,
  refusal,
  RETURN_UNITS,
  toSample,
} from '@tailrisk/core-stats/checks';
import { checkHasReturns } from './kind-checks.js';
import { isChangeInput } from './kinds.js';
import { INPUT_KINDS } from './options.js';
import { screenRanges } from './ranges.js';
import { mendSuspects } from './repair/adjust.js';
import { periodOf } from './period.js';
import type { ChangeInput, InputKind, Ranges, Series, Suspect } from './types.js';

type Units = ReturnUnits | 'changes';

export interface ReturnOptions<Chosen extends Units = ReturnUnits> {
  /** Default `percent-log-returns`. Levels and changes give only `changes`, in their own units. */
  units?: Chosen;
}

export interface Returns {
  name: string;
  /** The day on which each return ended. */
  times: Float64Array | null;
  returns: Float64Array;
  /**
   * Present if the series has highs and lows. Each return's true range: from the lowest to the highest of that
   * day's prices and the previous close, in the units of the returns. It is 0 on a day without a usable range.
   */
  ranges?: Float64Array;
  /** Present if the series is of levels or changes. `returns` are then changes, in its own units. */
  input?: ChangeInput;
  /** Present if the rows are not daily: their period, such as `hour`, `week` or `month`. */
  period?: string;
  /** Present if the prices seem to have faults: the suspected faults, and the returns and ranges after mending them. */
  mended?: { suspects: Suspect[]; returns: Float64Array; ranges?: Float64Array };
}

/** Whether a move is computed from two rows, as for prices and levels, and not given by one row. */
const isLevel = (input: InputKind): boolean => input === 'prices' || input === 'levels';

const factorOf = (units: string): number => (units.startsWith('percent') ? 100 : 1);

function fromLog(logReturn: number, units: ReturnUnits): number {
  return factorOf(units) * (units.includes('log') ? logReturn : Math.expm1(logReturn));
}

function checkSeries(series: Series): void {
  checkChoice((series as Partial<Series> | undefined)?.input, 'series.input', INPUT_KINDS);
  const { input, times } = series;
  const values = toSample(series.values, 'series.values', isLevel(input) ? 2 : 1);
  if (times) checkSameLength({ values, times: toSample(times, 'series.times') });
  const early = times?.findIndex((time, i) => time <= times[i - 1]) ?? -1;
  if (early >= 0)
    throw refusal(
      'INVALID_ARGUMENT',
      `series.times[${early}]`,
      'is not after the time before it.',
      'Sort the series, oldest first.',
    );
  if (!isChangeInput(input)) checkHasReturns(series);
}

/** Changes are amounts and returns are fractions of a value, so neither can be converted to the other. */
function checkUnits({ name, input }: Series, units: Units): void {
  if (isChangeInput(input) === (units === 'changes')) return;
  throw new RiskError(
    'WRONG_INPUT_KIND',
    `${quote(name)} holds ${input.replaceAll('-', ' ')}, which cannot give ${units.replaceAll('-', ' ')}.`,
    {
      remedy:
        units === 'changes'
          ? { advice: 'Read it as levels or changes.' }
          : bySetting('Keep its own units with', 'units', 'changes'),
    },
  );
}

/**
 * `to - from`, rounded to remove floating-point error.
 * Equal moves then tie exactly, and a move cannot breach a VaR of its own size.
 */
function difference(from: number, to: number): number {
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  if (decimals < 0 || decimals > 22) return to - from;
  return Math.round((to - from) * 10 ** decimals) / 10 ** decimals + 0;
}

/** The change from just after row `from` to row `to`. */
function change({ input, values }: Series, from: number, to: number): number {
  if (input === 'levels') return difference(values[from], values[to]);
  let total = 0;
  for (let i = from + 1; i <= to; i++) total += values[i];
  return total;
}

/** The log return from just after row `from` to row `to`. */
function logReturn({ input, values }: Series, from: number, to: number): number {
  if (input === 'prices') return Math.log(values[to] / values[from]);
  let total = 0;
  for (let i = from + 1; i <= to; i++)
    total += input.includes('log') ? values[i] / factorOf(input) : Math.log1p(values[i] / factorOf(input));
  return total;
}

/** The returns between successive chosen rows. */
function returnsAt(series: Series, rows: number[], units: Units): Float64Array {
  if (units === 'changes')
    return new Float64Array(rows.length - 1).map((_, i) => change(series, rows[i], rows[i + 1]));
  return new Float64Array(rows.length - 1).map((_, i) =>
    series.input === units && rows[i + 1] === rows[i] + 1
      ? series.values[rows[i + 1]]
      : fromLog(logReturn(series, rows[i], rows[i + 1]), units),
  );
}

export interface AlignedReturns<Chosen extends Units = ReturnUnits> {
  names: string[];
  times: Float64Array | null;
  units: Chosen;
  /** One array per series. */
  returns: Float64Array[];
  /** Days that some series have and others lack. */
  droppedDays: number;
}

/** For each series, its rows on the days that all the series have. */
function commonRows(all: readonly Series[]): { rows: number[][]; droppedDays: number } {
  const calendars = all.flatMap(({ times }) => (times ? [times] : []));
  if (calendars.length === 0 || all.length === 1) {
    checkSameLength(
      Object.fromEntries(all.map(({ name, values }, i) => [`series ${i + 1} (${name})`, values])),
    );
    return { rows: all.map(({ values }) => [...values.keys()]), droppedDays: 0 };
  }
  if (calendars.length < all.length)
    throw new RiskError('INVALID_ARGUMENT', 'Series with dates cannot be aligned with series without.');
  const counts = new Map<number, number>();
  for (const times of calendars) for (const time of times) counts.set(time, (counts.get(time) ?? 0) + 1);
  const rows = calendars.map((times) =>
    [...times.keys()].filter((row) => counts.get(times[row]) === all.length),
  );
  if (rows[0].length < 2)
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `The series have ${rows[0].length} dates in common, too few for a return.`,
    );
  return { rows, droppedDays: counts.size - rows[0].length };
}

/**
 * Returns on the days that all the series have. Prices are aligned first, and given returns are compounded, so a
 * move on a dropped day is carried into the next common day and is not lost.
 * Levels and changes need `units: 'changes'`, and their moves are added up. A portfolio cannot be fitted to changes.
 * @example fitPortfolio(alignReturns(series)); // takes the units and names from the result
 */
export function alignReturns<Chosen extends Units = ReturnUnits>(
  series: readonly Series[],
  options?: ReturnOptions<Chosen>,
): AlignedReturns<Chosen | ReturnUnits>;
export function alignReturns(
  series: readonly Series[],
  options: ReturnOptions<Units> = {},
): AlignedReturns<Units> {
  const units = checkChoice(checkOptions(options, ['units']).units ?? 'percent-log-returns', 'units', [
    ...RETURN_UNITS,
    'changes',
  ] as const);
  if (!(series instanceof Array) || series.length === 0)
    throw invalidArgument('series', 'a list of at least one series', series);
  series.forEach(checkSeries);
  for (const each of series) checkUnits(each, units);
  const { rows, droppedDays } = commonRows(series);
  // If every series holds returns or changes and starts on the same day, that first day is kept too.
  if (series.every(({ input }, i) => !isLevel(input) && rows[i][0] === 0))
    for (const own of rows) own.unshift(-1);
  const { times } = series[0];
  return {
    names: series.map(({ name }) => name),
    times: times && new Float64Array(rows[0].length - 1).map((_, i) => times[rows[0][i + 1]]),
    units,
    // The list has a hidden `units` property, so that a portfolio given only the list still converts log returns.
    returns: Object.defineProperty(
      series.map((each, i) => returnsAt(each, rows[i], units)),
      'units',
      { value: units },
    ),
    droppedDays,
  };
}

function trueRanges(closes: Float64Array, ranges: Ranges, units: ReturnUnits): Float64Array {
  const { high, low } = ranges;
  if (!isArrayLike(high) || !isArrayLike(low))
    throw invalidArgument('series.ranges', 'an object with the arrays high and low', ranges);
  checkSameLength({ 'series.values': closes, 'series.ranges.high': high, 'series.ranges.low': low });
  const result = new Float64Array(closes.length - 1);
  screenRanges(closes, ranges, (day, fault) => {
    if (fault || day === 0) return;
    const [before, close] = [closes[day - 1], closes[day]];
    const returnTo = (price: number): number => fromLog(Math.log(price / before), units);
    result[day - 1] =
      returnTo(Math.max(high[day], close, before)) - returnTo(Math.min(low[day], close, before));
  });
  return result;
}

function fromPrices(prices: ArrayLike<number>): Series {
  const values = toSample(prices, 'prices', 2);
  const index = values.findIndex((price) => price <= 0);
  if (index < 0) return { name: 'prices', input: 'prices', times: null, values };
  throw new RiskError('INVALID_PRICE', `prices[${index}] is ${values[index]}, so no return can be taken.`, {
    index,
    remedy: { advice: 'Give prices above 0, and not returns.' },
  });
}

/**
 * The returns of a series, or of a plain list of prices, oldest first. By default they are log returns in percent.
 * For levels or changes, the result is the changes in the series' own units.
 * @throws RiskError for a price of zero or below, with its date and line.
 */
export function toReturns(given: Series | ArrayLike<number>, options: ReturnOptions<Units> = {}): Returns {
  const series = isArrayLike(given) ? fromPrices(given) : given;
  const usual = isChangeInput((series as Partial<Series> | undefined)?.input) ? 'changes' : undefined;
  const { times, returns, units } = alignReturns([series], {
    units: checkOptions(options, ['units']).units ?? usual,
  });
  const { name, input, values, ranges, suspects } = series;
  const period = series.times && periodOf(series.times);
  const mended = suspects?.length ? toReturns(mendSuspects(series), options) : undefined;
  return {
    name,
    times,
    returns: returns[0],
    ...(ranges && input === 'prices' && units !== 'changes' && { ranges: trueRanges(values, ranges, units) }),
    ...(isChangeInput(input) && { input }),
    ...(period && period !== 'day' && { period }),
    ...(suspects && mended && { mended: { suspects, returns: mended.returns, ranges: mended.ranges } }),
  };
}
