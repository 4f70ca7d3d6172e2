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
} from '@tailrisk/core-stats/internal';
import { DATE_RANGE, INPUT_KINDS } from './options.js';
import { locate } from './locate.js';
import { looksLikeReturns, refuseReturnsAsPrices } from './quality.js';
import { screenRanges } from './ranges.js';
import type { Ranges, Series } from './types.js';

export interface ReturnOptions {
  /** Default `percent-log-returns`. */
  units?: ReturnUnits;
}

export interface Returns {
  name: string;
  /** The day on which each return ended. */
  times: Float64Array | null;
  returns: Float64Array;
  /**
   * Present if the series has highs and lows. Each return's true range: from the lowest to the highest of that
   * day's prices and the close before, in the units of the returns. It is 0 on a day without a usable range.
   */
  ranges?: Float64Array;
}

const factorOf = (units: string): number => (units.startsWith('percent') ? 100 : 1);

function fromLog(logReturn: number, units: ReturnUnits): number {
  return factorOf(units) * (units.includes('log') ? logReturn : Math.expm1(logReturn));
}

function checkSeries(series: Series): void {
  checkChoice((series as Partial<Series> | undefined)?.input, 'series.input', INPUT_KINDS);
  const { input, times } = series;
  const values = toSample(series.values, 'series.values', input === 'prices' ? 2 : 1);
  if (times) checkSameLength({ values, times: toSample(times, 'series.times') });
  const early = times?.findIndex((time, i) => time <= times[i - 1]) ?? -1;
  if (early >= 0)
    throw refusal(
      'INVALID_ARGUMENT',
      `series.times[${early}]`,
      'is not after the time before it.',
      'Sort the series, oldest first.',
    );
  if (input.includes('log')) return;
  const i = values.findIndex((value) => value <= (input === 'prices' ? 0 : -factorOf(input)));
  if (i < 0) return;
  if (input === 'prices' && looksLikeReturns(values, 5)) refuseReturnsAsPrices(series);
  const remedy =
    input === 'returns'
      ? bySetting('If the values are in percent, use', 'input', 'percent-returns')
      : {
          advice: 'Leave it out with',
          settings: [
            ...(input === 'prices' ? [{ option: 'skipNonPositive', value: true }] : []),
            ...DATE_RANGE,
          ],
        };
  const fault =
    input === 'prices'
      ? `a price of ${values[i]}`
      : `a return of ${values[i]}, a loss of everything or more,`;
  throw new RiskError(
    'INVALID_PRICE',
    `${quote(series.name)} has ${fault} on ${locate(series, i)}, so no return can be taken.`,
    { index: i, line: series.lines?.[i], remedy },
  );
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
function returnsAt(series: Series, rows: number[], units: ReturnUnits): Float64Array {
  return new Float64Array(rows.length - 1).map((_, i) =>
    series.input === units && rows[i + 1] === rows[i] + 1
      ? series.values[rows[i + 1]]
      : fromLog(logReturn(series, rows[i], rows[i + 1]), units),
  );
}

export interface AlignedReturns {
  names: string[];
  times: Float64Array | null;
  units: ReturnUnits;
  /** One array per series. */
  returns: Float64Array[];
  /** Days that some series have and others lack. */
  droppedDays: number;
}

/** Each series' rows on the days that all have. */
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
 * Returns on the days that all the series have. Prices are aligned first, and given returns are compounded,
 * so a move on a dropped day is carried into the next common day and is not lost.
 * @example fitPortfolio(alignReturns(series)); // takes the units and names from the result
 */
export function alignReturns(series: readonly Series[], options: ReturnOptions = {}): AlignedReturns {
  const units = checkChoice(
    checkOptions(options, ['units']).units ?? 'percent-log-returns',
    'units',
    RETURN_UNITS,
  );
  if (!(series instanceof Array) || series.length === 0)
    throw invalidArgument('series', 'a list of at least one series', series);
  series.forEach(checkSeries);
  const { rows, droppedDays } = commonRows(series);
  // Returns that all begin on one day have no need of a day before it.
  if (series.every(({ input }, i) => input !== 'prices' && rows[i][0] === 0))
    for (const own of rows) own.unshift(-1);
  const { times } = series[0];
  return {
    names: series.map(({ name }) => name),
    times: times && new Float64Array(rows[0].length - 1).map((_, i) => times[rows[0][i + 1]]),
    units,
    // The list carries its units unseen, so that a portfolio given only the list still converts log returns.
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

/**
 * A series' returns, by default in percent logs.
 * @throws RiskError for a price of zero or below, with its date and line.
 */
export function toReturns(series: Series, options: ReturnOptions = {}): Returns {
  const { times, returns } = alignReturns([series], options);
  const { name, input, values, ranges } = series;
  const { units = 'percent-log-returns' } = options;
  return {
    name,
    times,
    returns: returns[0],
    ...(ranges && input === 'prices' && { ranges: trueRanges(values, ranges, units) }),
  };
}
