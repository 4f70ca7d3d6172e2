// Detects rows for days on which the market was shut, which some sources fill with the last price.
import type { Notice } from '@tailrisk/core-stats';
import { notice } from '@tailrisk/core-stats/checks';
import { locate } from './locate.js';
import { DAY } from './time.js';
import type { Series } from './types.js';

const FEWEST = 8;
const LEAST_SHARE = 0.02;

/** The rows that repeat the previous price, on weekdays (such as Sundays) when the price almost never moves. */
function findOnWeekdays({ times, values }: Series): number[] {
  if (!times) return [];
  const weekdayOf = (i: number): number => ((Math.floor(times[i] / DAY) % 7) + 7) % 7;
  const [rows, repeats] = [new Int32Array(7), [] as number[]];
  for (let i = 1; i < values.length; i++) if (values[i] === values[i - 1]) repeats.push(i);
  if (repeats.length < FEWEST || repeats.length > values.length / 2) return [];
  for (let i = 1; i < values.length; i++) rows[weekdayOf(i)]++;
  const isShut = Array.from(
    rows,
    (count, weekday) => repeats.filter((i) => weekdayOf(i) === weekday).length > 0.9 * count,
  );
  return repeats.filter((i) => isShut[weekdayOf(i)]);
}

/** `flatDays` are the days with no range and no move, or undefined if the file has no highs and lows. */
export function warnAboutShutDays(series: Series, flatDays: number[] | undefined): Notice[] {
  const days = flatDays ?? findOnWeekdays(series);
  if (days.length < Math.max(FEWEST, LEAST_SHARE * series.values.length)) return [];
  const message = `${days.length} flat rows, from ${locate(series, days[0])}, repeat the price before, as on days when the market was shut. Each counts as a day without a move, which lowers the risk; remove them.`;
  return [notice('STALE_VALUES', message)];
}
