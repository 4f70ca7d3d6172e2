import type { Notice } from '@tailrisk/core-stats';
import { checkSameLength, invalidArgument, isArrayLike, notice } from '@tailrisk/core-stats/checks';
import { findHalts, withoutHalts } from '@tailrisk/core-stats/internal';

/** Some days of one series, oldest first. */
export interface Window {
  returns: Float64Array;
  /** Each day's true range, or 0 if it has none. Null if none were given. */
  ranges: Float64Array | null;
  /** The index of the window's first day in the series. Set only if no day after it has been removed. */
  firstDay?: number;
  /** Whether the window is expanding, so that the next day's window will still hold all of these days. */
  isGrowing?: boolean;
}

const ROUNDING = 1e-9;

export const isSoundRange = (range: number, value: number): boolean =>
  Number.isFinite(range) && range >= Math.abs(value) * (1 - ROUNDING);

/**
 * Pairs checked returns with their ranges.
 * A range that is not finite, or is narrower than its return, is replaced by 0.
 */
export function toHistory(
  returns: Float64Array,
  given: ArrayLike<number> | undefined,
): Window & { notices: Notice[] } {
  if (given === undefined) return { returns, ranges: null, notices: [] };
  if (!isArrayLike(given))
    throw invalidArgument('ranges', 'an array with a true range for each return', given);
  checkSameLength({ returns, ranges: given });
  let faulty = 0;
  const ranges = returns.map((value, t) => {
    const range = given[t];
    if (isSoundRange(range, value)) return range;
    if (range) faulty++;
    return 0;
  });
  const warning =
    `${faulty} of the ranges are narrower than their day's move, or not finite, and were set aside. ` +
    'A range must be in the units of the moves, and span the close before.';
  return { returns, ranges, notices: faulty > 0 ? [notice('RANGES_UNUSED', warning)] : [] };
}

/** The window without its halts, whose days say nothing about the risk when trading resumes. */
export function tradingDays(window: Window): Window {
  const { returns, ranges } = window;
  const halts = findHalts(returns);
  if (halts.length === 0) return window;
  return {
    returns: withoutHalts(returns, halts),
    ranges: ranges && withoutHalts(ranges, halts),
    isGrowing: window.isGrowing,
  };
}

export function sliceWindow({ returns, ranges }: Window, start: number, end: number): Window {
  return { returns: returns.subarray(start, end), ranges: ranges && ranges.subarray(start, end) };
}
