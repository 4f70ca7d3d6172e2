import type { ReturnUnits } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkLevel,
  checkOptions,
  invalidArgument,
  RETURN_UNITS,
  toSample,
} from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { maxIndex } from 'd3-array';
import { riskOf } from './quantile-measures.js';

export interface DrawdownOptions {
  /**
   * Returns are compounded, and drawdowns are shares of the peak, in percent if the returns are in percent.
   * With `changes`, the values are added up, and drawdowns are in the same units as the values.
   */
  units: ReturnUnits | 'changes';
}

export interface DrawdownRisk {
  maximum: number;
  average: number;
  /** The drawdown after the last return. */
  current: number;
  /** The VaR of the daily drawdowns, and their ES: Chekhlov, Uryasev and Zabarankin's (2005) CDaR. */
  drawdownAtRisk: number;
  conditionalDrawdownAtRisk: number;
  /**
   * The largest drawdown, as indices into the returns: its start, its trough, and its recovery (null if it has not
   * recovered). Null if there was no drawdown.
   */
  worst: { start: number; trough: number; recovery: number | null } | null;
}

/**
 * How far a long position stands below its highest value so far, after each return. The start counts as a peak.
 * As PerformanceAnalytics' `Drawdowns`, but positive.
 */
export function drawdowns(returns: ArrayLike<number>, options: DrawdownOptions): Float64Array {
  const units = checkChoice(checkOptions(options, ['units']).units, 'units', [
    ...RETURN_UNITS,
    'changes',
  ] as const);
  const whole = units.startsWith('percent') ? 100 : 1;
  const isSimple = units !== 'changes' && !units.includes('log');
  let depth = 0;
  return toSample(returns, 'returns').map((value, t) => {
    if (isSimple && value < -whole)
      throw invalidArgument(`returns[${t}]`, `at least ${-whole}, which loses everything`, value);
    const before = depth;
    depth -= isSimple ? Math.log1p(value / whole) : value / whole;
    // A price that is back at its peak can leave a rounding error in `depth`, which is reset to 0.
    if (depth < 1e-12 * before || depth <= 0) depth = 0;
    return units === 'changes' ? depth : 0 - whole * Math.expm1(-depth);
  });
}

/**
 * The largest, the mean and the tail of a history's drawdowns.
 * @example drawdownRisk(returns, { units: 'percent-log-returns', level: 0.95 }).conditionalDrawdownAtRisk;
 */
export function drawdownRisk(
  returns: ArrayLike<number>,
  options: DrawdownOptions & { level: number },
): DrawdownRisk {
  const { units, level } = checkOptions(options, ['units', 'level']);
  const daily = drawdowns(returns, { units });
  const { valueAtRisk, expectedShortfall } = riskOf(daily, checkLevel(level), 'short');
  const trough = maxIndex(daily);
  const recovery = daily.indexOf(0, trough);
  return {
    maximum: daily[trough],
    average: meanOf(daily),
    current: daily[daily.length - 1],
    drawdownAtRisk: valueAtRisk,
    conditionalDrawdownAtRisk: expectedShortfall,
    worst:
      daily[trough] > 0
        ? { start: daily.lastIndexOf(0, trough) + 1, trough, recovery: recovery < 0 ? null : recovery }
        : null,
  };
}
