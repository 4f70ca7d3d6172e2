// Works out which kinds of input fit a series. Error messages suggest only those kinds, since a wrong kind gives
// a figure that looks right.
import type { Remedy } from '@tailrisk/core-stats';
import { bySetting } from '@tailrisk/core-stats/checks';
import { movesByHeight, rootOfSpacing, roughness, usualSize, WILD_MOVE } from './behaviour.js';
import type { ChangeInput, InputKind, Series } from './types.js';

/** A series with what its file says about it. */
export interface Labelled extends Series {
  column?: string;
  /** The currency or percent sign in its cells. */
  unit?: string;
  /** If prices of zero or below were skipped, all the values including the skipped ones. */
  unskipped?: Float64Array;
}

/**
 * Returns whose usual daily size is above LARGEST_FRACTION must be in percent.
 * Values whose usual size is above LARGEST_PERCENT are not returns at all.
 */
const LARGEST_FRACTION = 0.05;
export const LARGEST_PERCENT = 8;
const MIN_ROWS = 5;

export const isChangeInput = (input: unknown): input is ChangeInput =>
  input === 'levels' || input === 'changes';

export const isNamedPnl = ({ name, column = name }: Labelled): boolean =>
  /p ?[&/] ?l|pnl|profit/i.test(column) && !/%|pct|percent|ret/i.test(column);

export function isMoney(series: Labelled): boolean {
  const { name, column = name, unit } = series;
  return unit ? unit !== '%' : isNamedPnl(series) || /[$€£¥]/.test(column);
}

/** Whether positive values behave as a yield does near zero, where ratios mean nothing. */
export function nearsZero(series: Series): boolean {
  const { values } = series;
  const isSmall = values.every((x) => x < 20) && values.some((x) => x < 1);
  // Counting large moves first rules out most prices without the sort in `movesByHeight`.
  let leaps = 0;
  for (let i = 1; i < values.length; i++)
    leaps += Number(Math.abs(values[i] - values[i - 1]) > WILD_MOVE * Math.min(values[i], values[i - 1]));
  if (!isSmall && leaps < Math.max(5, values.length / 200)) return false;
  const { low, high } = movesByHeight(series);
  return low > WILD_MOVE || (isSmall && low > 0.03 && low > 2.5 * high);
}

/**
 * The kinds that fit values which are each one day's gain or loss. `changes` always fits, since it converts nothing.
 */
function kindsOfGain(series: Labelled): InputKind[] {
  const { values, unit } = series;
  const size = usualSize(values);
  const staysAbove = (floor: number): boolean => values.every((value) => value > floor);
  if (isMoney(series) || size > LARGEST_PERCENT || !staysAbove(-100)) return ['changes'];
  return unit !== '%' && size < Math.min(LARGEST_FRACTION * rootOfSpacing(series), 0.3) && staysAbove(-1)
    ? ['returns', 'log-returns', 'changes']
    : ['percent-returns', 'percent-log-returns', 'changes'];
}

export function fittingKinds(series: Labelled): InputKind[] {
  const { values, unit } = series;
  if (values.length >= MIN_ROWS && roughness(values) > 1) return kindsOfGain(series);
  const canBePrices =
    unit !== '%' && !isNamedPnl(series) && values.every((value) => value > 0) && !nearsZero(series);
  return canBePrices ? ['prices', 'levels'] : ['levels'];
}

const ADVICE: Partial<Record<InputKind, string>> = {
  prices: 'Say whether they are prices, or a yield, spread or running total, with',
  levels: 'For a yield, a spread, a running total or a price that can reach zero, analyse its changes with',
  changes: 'For a P&L, keep its own units with',
  returns: 'Say whether they are returns with 0.01 for 1%, or a P&L in its own units, with',
  'percent-returns': 'Say whether they are returns in percent, or a P&L in its own units, with',
};

export function adviseKind(series: Labelled): Remedy {
  const kinds = fittingKinds(series);
  return bySetting(ADVICE[kinds[0]] ?? 'Use', 'input', ...kinds);
}
