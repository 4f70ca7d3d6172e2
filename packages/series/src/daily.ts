// Turns intraday bars into daily bars.
import { RiskError } from '@tailrisk/core-stats';
import { quote } from '@tailrisk/core-stats/checks';
import type { Bars } from './repair/bars.js';
import type { Series } from './types.js';

/**
 * `days` has each row's day in the file's own time zone.
 * A day's close is that of its last bar, and its high and low cover all of its bars.
 */
export function toDaily<Each extends Series & { lines: Int32Array }>(
  series: Each,
  days: Float64Array,
  bars: Bars,
  wantsRanges: boolean,
): { series: Each; bars: Bars } {
  const { name, input, values, lines } = series;
  const ends = [...days.keys()].filter((i) => days[i] !== days[i + 1]);
  if (ends.length === days.length) return { series: { ...series, times: days }, bars };
  if (input !== 'prices' && input !== 'levels')
    throw new RiskError(
      'WRONG_INPUT_KIND',
      `${quote(name)} holds ${input.replaceAll('-', ' ')}, and only prices and levels can be made daily.`,
    );
  const over = (combine: (total: number, row: number) => number, start: number): Float64Array =>
    Float64Array.from(ends, (end, day) => {
      let total = start;
      for (let row = day > 0 ? ends[day - 1] + 1 : 0; row <= end; row++) total = combine(total, row);
      return total;
    });
  const priceAt = (field: 'open' | 'high' | 'low', row: number): number =>
    values[row] * (bars[field]?.(row) || 1);
  const closes = over((_, row) => values[row], NaN);
  const ranges = {
    open: over((first, row) => first || priceAt('open', row), 0),
    high: over((most, row) => Math.max(most, values[row], priceAt('high', row)), -Infinity),
    low: over((least, row) => Math.min(least, values[row], priceAt('low', row)), Infinity),
  };
  const volumes = over((total, row) => total + (bars.volume?.(row) || 0), 0);
  const shareOf =
    (prices: Float64Array) =>
    (day: number): number =>
      prices[day] / closes[day];
  return {
    series: {
      ...series,
      times: over((_, row) => days[row], NaN),
      values: closes,
      lines: Int32Array.from(ends, (end) => lines[end]),
      ...(wantsRanges && input === 'prices' && { ranges }),
    },
    bars: {
      open: shareOf(ranges.open),
      high: shareOf(ranges.high),
      low: shareOf(ranges.low),
      volume: (day) => volumes[day],
    },
  };
}
