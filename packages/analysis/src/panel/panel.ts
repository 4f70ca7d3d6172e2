// Ragged histories as complete columns, with an account of what was estimated.
import { listSome, quote } from '@tailrisk/core-stats/checks';
import { formatTime } from '@tailrisk/series/internal';
import { sum } from 'd3-array';
import { countWeekdays, MAX_WEEKDAYS_BEHIND } from '../dates.js';
import { type Calendar, planCalendar, sampleOn } from './calendar.js';
import { type Exposure, type Factor, factorsOf, lastTime, withoutFrozenRuns } from './factor.js';
import { type Filled, fillGaps, MIN_KNOWN } from './fill.js';

/** An asset or a currency whose returns are partly estimated from the others'. */
export interface FilledHistory {
  name: string;
  /** Its first and last real price. */
  from: string;
  to: string;
  /** The estimated returns, and their share of all. */
  days: number;
  share: number;
  /** Whether its prices stop, or stop moving, more than two weekdays before the others'. */
  stale: boolean;
}

export interface Panel extends Calendar {
  columns: Map<Factor, Filled>;
  filled: FilledHistory[];
  warnings: string[];
}

/** Less is a few bridged holidays, which the result lists without a warning. */
const SHARE_TO_WARN = 0.01;

function describeGaps(
  filled: (FilledHistory & { isAssumed: boolean; isFrozen: boolean })[],
  end: number,
): string[] {
  const percent = (share: number): string => `${Math.max(1, Math.round(100 * share))}%`;
  const say = (some: string[], sentence: (list: string) => string): string[] =>
    some.length > 0 ? [sentence(listSome(some))] : [];
  return [
    ...say(
      filled
        .filter(({ stale }) => stale)
        .map(
          ({ name, to, isFrozen }) => `${quote(name)} ${isFrozen ? 'has not moved since' : 'ends on'} ${to}`,
        ),
      (list) =>
        `Delisted or stale: ${list}, and the others go on to ${formatTime(end)}. What is still held counts at its last price, with estimated moves since.`,
    ),
    ...say(
      filled
        .filter(({ share }) => share >= SHARE_TO_WARN)
        .sort((a, b) => b.days - a.days)
        .map(
          ({ name, from, days, share }) =>
            `${quote(name)} on ${days} days (${percent(share)}; its prices start on ${from})`,
        ),
      (list) => `Missing returns are estimated from the other assets, and count like real ones: ${list}.`,
    ),
    ...say(
      filled.filter(({ isAssumed }) => isAssumed).map(({ name }) => quote(name)),
      (list) => `With under ${MIN_KNOWN} returns to learn from, the risk of ${list} is a guess.`,
    ),
  ];
}

export function fillOn(times: Float64Array, factors: Factor[]): Filled[] {
  return fillGaps(
    factors.map((factor) => sampleOn(times, factor)),
    factors.map(({ isRate }) => isRate),
  );
}

/** `others` are factors that nothing is held in. */
export function createPanel(exposures: Exposure[], lastHoliday: number, others: Factor[] = []): Panel {
  const held = factorsOf(exposures);
  const given = [...held, ...others];
  const factors = given.map(withoutFrozenRuns);
  const sizes = held.map((factor) =>
    sum(exposures, ({ asset, rate, value }) => (asset === factor || rate === factor ? Math.abs(value) : 0)),
  );
  // What nothing is held in sets no dates.
  const counts = (_: unknown, j: number): boolean => sizes[j] > 0;
  const calendar = planCalendar(factors.filter(counts), { sizes: sizes.filter(counts), lastHoliday });
  const end = lastTime(calendar);
  const columns = fillOn(calendar.times, factors);
  const gaps = factors.flatMap((factor, j) => {
    const { missing, isAssumed } = columns[j];
    if (missing === 0 || j >= held.length) return [];
    return {
      name: factor.name,
      from: formatTime(factor.times[0]),
      to: formatTime(lastTime(factor)),
      days: missing,
      share: missing / (calendar.times.length - 1),
      stale: countWeekdays(lastTime(factor), end) > MAX_WEEKDAYS_BEHIND,
      isAssumed,
      isFrozen: lastTime(factor) < lastTime(given[j]),
    };
  });
  return {
    ...calendar,
    columns: new Map(given.map((factor, j) => [factor, columns[j]])),
    filled: gaps.map(({ name, from, to, days, share, stale }) => ({ name, from, to, days, share, stale })),
    warnings: describeGaps(gaps, end),
  };
}

/** A position's simple returns in percent, and the part of them that is its currency's. */
export function returnsOf(
  { times, columns }: Panel,
  { asset, rate }: Exposure,
): { returns: Float64Array; ofCurrency: Float64Array | null } {
  const still = new Float64Array(times.length - 1);
  const [own, ofRate] = [asset, rate].map((factor) => (factor && columns.get(factor)?.returns) ?? still);
  const returns = own.map((value, t) => 100 * Math.expm1(value + ofRate[t]));
  return { returns, ofCurrency: rate && returns.map((value, t) => value - 100 * Math.expm1(own[t])) };
}
