// Splits and dividends that the caller or the file states.
// Each is applied only if the prices have not been adjusted for it already.
import type { Notice } from '@tailrisk/core-stats';
import { noticesIf } from '@tailrisk/core-stats/checks';
import { DAY, formatTime, parseDate } from '../time.js';
import type { Adjustment, CorporateEvent, Series } from '../types.js';
import { adjust, nameAdjustment } from './adjust.js';
import type { Bars } from './bars.js';
import { calmBefore, moveAt, usualMove } from './jumps.js';

/** Log odds larger than this in size count as clear evidence from the prices. */
const CLEAR = 2;
/** The standard deviation of returns, as a multiple of their mean absolute size. */
const DEVIATION = 1.3;

/** The log odds that the prices still show these events, against their having been adjusted for them already. */
function oddsOf({ values }: Series, adjustments: Adjustment[], usual: number): number {
  return adjustments.reduce((total, { row, factor }) => {
    const [move, deviation] = [moveAt(values, row), DEVIATION * calmBefore(values, row, usual)];
    // The likelihood is a t distribution with 4 degrees of freedom, so that one wild day does not decide.
    const surprise = (error: number): number => 2.5 * Math.log1p((error / deviation) ** 2 / 2);
    return total + surprise(move) - surprise(move - Math.log(factor));
  }, 0);
}

interface Stated {
  row: number;
  split?: number;
  dividend?: number;
}

const toAdjustment = (
  { times }: Series,
  row: number,
  kind: Adjustment['kind'],
  factor: number,
): Adjustment => ({
  date: times && formatTime(times[row]),
  kind,
  factor,
  row,
});

const splitsOf = (series: Series, stated: Stated[]): Adjustment[] =>
  stated.flatMap(({ row, split = 1 }) =>
    split > 0 && split !== 1 ? toAdjustment(series, row, 'split', 1 / split) : [],
  );

/** `paidOn` must have prices for the same shares (before or after splits) as the dividend amounts. */
const dividendsOf = (paidOn: Series, stated: Stated[]): Adjustment[] =>
  stated.flatMap(({ row, dividend = 0 }) => {
    const factor = 1 - dividend / paidOn.values[row - 1];
    return factor > 0 && factor < 1 ? toAdjustment(paidOn, row, 'dividend', factor) : [];
  });

/**
 * Places each event at the first row on or after its date, or just past the last row.
 * Events on or before the first row are dropped.
 */
function placeEvents({ times, values }: Series, events: readonly CorporateEvent[]): Stated[] {
  return events.flatMap((event) => {
    if (!times) return [];
    const day = parseDate(event.date, 'events.date');
    const found = times.findIndex((time) => time >= day);
    const row = found < 0 ? times.length : found;
    const miss = (at: number): number =>
      Math.abs(Math.log(((event.split ?? 1) * values[at]) / values[at - 1]));
    // Weekly and monthly rows are often dated by their first day, so a split may belong to the row before.
    const span = times[row - 1] - times[row - 2];
    const isInEarlier = span > 4 * DAY && day < times[row - 1] + 1.1 * span && times[row] !== day;
    if (event.split && isInEarlier && (found < 0 || miss(row - 1) < miss(row)))
      return { ...event, row: row - 1 };
    return row > 0 ? { ...event, row } : [];
  });
}

function readColumns({ values }: Series, { split, dividend }: Bars): Stated[] {
  if (!split && !dividend) return [];
  const rows = Array.from(values.subarray(1), (_, i) => ({
    row: i + 1,
    split: split?.(i + 1) || 1,
    dividend: dividend?.(i + 1) || 0,
  }));
  return rows.filter((each) => each.split !== 1 || each.dividend > 0);
}

/**
 * Decides which stated splits and dividends to apply. `isAdjusted` means that the column's name calls it adjusted.
 * The caller applies `repairs`; here they only put the prices in the same shares as the dividends.
 */
export function findStated(
  series: Series,
  bars: Bars,
  events: readonly CorporateEvent[],
  isAdjusted: boolean,
  repairs: Adjustment[] = [],
): { adjustments: Adjustment[]; notices: Notice[] } {
  const name = series.name.toLowerCase();
  const named = events.filter((event) => (event.name?.toLowerCase() ?? name) === name);
  const placed = placeEvents(series, named);
  const given = placed.filter(({ row }) => row < series.values.length);
  const later = placed.flatMap(({ row, split }) => (row === series.values.length && split ? split : []));
  const own = isAdjusted ? [] : readColumns(series, bars);
  if (placed.length + own.length === 0) return { adjustments: [], notices: [] };
  const usual = usualMove(series.values);
  const once = (all: Adjustment[]): Adjustment[] => [
    ...new Map(all.map((each) => [each.row, each])).values(),
  ];
  const splits = once(splitsOf(series, [...own, ...given]));
  // A small split, such as 21 for 20, is lost in the noise. It is applied if the splits together are unadjusted.
  const areRaw = oddsOf(series, splits, usual) > CLEAR;
  const isGiven = ({ row }: Adjustment): boolean => given.some((each) => each.row === row && each.split);
  const made = splits.filter(
    (each) =>
      oddsOf(series, [each], usual) >
      ((areRaw || isGiven(each)) && Math.abs(Math.log(each.factor)) < 0.1 ? -CLEAR : 0.5),
  );
  const split = adjust(series, [...made, ...repairs]);
  // Given dividends are per today's share, but unadjusted prices are per share before any split that follows the
  // last row. The dividends are scaled up to match the prices.
  const shares = areRaw ? later.reduce((product, each) => product * each, 1) : 1;
  const perShare = given.map((each) => ({ ...each, dividend: shares * (each.dividend ?? 0) }));
  const [ofGiven, ofOwn] = [dividendsOf(split, perShare), dividendsOf(series, own)];
  const dividends = once([...ofOwn, ...ofGiven]);
  const arePaid =
    !isAdjusted && (areRaw || oddsOf(split, dividends, usual) > (ofGiven.length > 0 ? -CLEAR : CLEAR));
  const unused = [
    ...splits.filter((each) => isGiven(each) && !made.includes(each)).map(nameAdjustment),
    ...(ofGiven.length > 0 && !arePaid ? ['the dividends'] : []),
  ];
  return {
    adjustments: [...made, ...(arePaid ? dividends : [])],
    notices: noticesIf(
      [
        unused.length > 0,
        'EVENT_UNUSED',
        `The prices do not show ${unused.join(' or ')}, so nothing was changed for that. They are adjusted already, or the date is wrong.`,
      ],
      [
        later.length > 0,
        'EVENT_UNUSED',
        'A stated split comes after the last price, so nothing was changed for it. Unless the prices are adjusted for it already, a quantity must be in pre-split shares.',
      ],
    ),
  };
}
