import { type Notice, RiskError, type Side } from '@tailrisk/core-stats';
import { bySetting, checkInteger, checkLevels, checkSide, refusal } from '@tailrisk/core-stats/checks';
import { defaultTailSize, depthInTail, MIN_TAIL_SIZE } from '@tailrisk/evt-pot/internal';
import {
  DEFAULT_METHODS,
  type Method,
  type Pairing,
  type ResolvedMethod,
  resolveMethods,
} from './methods.js';

import { sliceWindow, toHistory, type Window } from './window.js';

export interface MethodOptions {
  /** Default: the seven of `DEFAULT_METHODS`. */
  methods?: readonly Method[];
  /** Confidence levels. Default `[0.99]`. */
  levels?: readonly number[];
  /**
   * The number of returns that each forecast is fitted to. Default 1,000.
   * By default, `nextForecasts` uses the whole of a shorter series, if it has at least a year of returns.
   */
  window?: number;
  /** Keep every earlier return, so that `window` is only the first window's length. Default false. */
  expanding?: boolean;
  /** The number of excesses in a generalised Pareto tail. Default a tenth of each window. */
  tailSize?: number;
  /** Default `long`. */
  side?: Side;
  /**
   * Each return's true range in the same units, as `toReturns` gives it; 0 or NaN on a day without a range.
   * `auto` and `gjr-range-skew-t` use the ranges. A day's range affects the forecasts from the next day on.
   */
  ranges?: ArrayLike<number>;
}

export const USUAL_WINDOW = 1000;
/** The returns in a year of trading days, on the market with the most holidays. */
export const ONE_YEAR = 240;

export const METHOD_OPTIONS = [
  'methods',
  'levels',
  'window',
  'expanding',
  'tailSize',
  'side',
  'ranges',
] as const;

export interface Plan {
  methods: ResolvedMethod[];
  levels: number[];
  window: number;
  side: Side;
  /** The days that the forecast for `day` may use. */
  windowFor: (day: number) => Window;
  tailSizeFor: (days: number) => number;
  /** Warnings about the ranges. */
  notices: Notice[];
}

function checkWindowSuits(name: string, { filter, tail }: Pairing, plan: Plan, longest: number): void {
  const { window, levels, tailSizeFor } = plan;
  if (window < filter.minimumWindow) {
    throw refusal(
      'INVALID_ARGUMENT',
      'window',
      `is ${window}, and ${name} needs at least ${filter.minimumWindow} days.`,
    );
  }
  if (tail !== 'evt') return;
  checkInteger(tailSizeFor(window), 'tailSize', MIN_TAIL_SIZE, window - 1 - filter.lostDays);
  depthInTail(Math.min(...levels), tailSizeFor(longest), longest - filter.lostDays);
}

/** Checks the options before any fitting. `lastDay` is the index of the last day to be forecast. */
export function createPlan(options: MethodOptions, returns: Float64Array, lastDay: number): Plan {
  const { methods = DEFAULT_METHODS, levels = [0.99], window = USUAL_WINDOW, expanding, tailSize } = options;
  const available = returns.length;
  const history = toHistory(returns, options.ranges);
  const plan: Plan = {
    methods: resolveMethods(methods),
    levels: [...new Set(checkLevels(levels))],
    window: checkInteger(window, 'window', 2),
    side: checkSide(options.side),
    windowFor(day) {
      const firstDay = expanding ? 0 : day - window;
      const days = sliceWindow(history, firstDay, day);
      return { returns: days.returns, ranges: days.ranges, firstDay, isGrowing: expanding };
    },
    tailSizeFor: (days) => tailSize ?? defaultTailSize(days),
    notices: history.notices,
  };
  const longest = expanding ? Math.max(window, lastDay) : window;
  for (const { name, members } of plan.methods)
    for (const member of members) if ('filter' in member) checkWindowSuits(name, member, plan, longest);
  if (lastDay < window) {
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `Too few observations: there are ${available}, and a window of ${window} needs at least ` +
        `${window + available - lastDay}.`,
      { remedy: bySetting('Use a longer series, or shorten the window with', 'window') },
    );
  }
  return plan;
}
