import { RiskError, type Side } from '@tailrisk/core-stats';
import { checkInteger, checkLevels, checkSide } from '@tailrisk/core-stats/internal';
import { defaultTailSize, depthInTail, MIN_TAIL_SIZE } from '@tailrisk/evt-pot/internal';
import { minimumLength } from '@tailrisk/garch/internal';
import {
  type CustomMethod,
  DEFAULT_METHODS,
  type Method,
  type ResolvedMethod,
  resolveMethods,
} from './methods.js';

export interface MethodOptions {
  /** Default: the seven of `DEFAULT_METHODS`. */
  methods?: readonly Method[];
  /** Confidence levels. Default `[0.99]`. */
  levels?: readonly number[];
  /** The returns that each forecast is fitted to. Default 1,000. */
  window?: number;
  /** Keep every earlier return, so that `window` is only the first window's length. Default false. */
  expanding?: boolean;
  /** Excesses in a generalised Pareto tail. Default a tenth of each window. */
  tailSize?: number;
  /** Default `long`. */
  side?: Side;
}

export const METHOD_OPTIONS = ['methods', 'levels', 'window', 'expanding', 'tailSize', 'side'] as const;

export interface Plan {
  methods: (ResolvedMethod | CustomMethod)[];
  levels: number[];
  window: number;
  side: Side;
  /** The returns that the forecast for `day` may use. */
  historyFor: (returns: Float64Array, day: number) => Float64Array;
  tailSizeFor: (history: Float64Array) => number;
}

function checkWindowSuits({ name, filter, tail }: ResolvedMethod, plan: Plan, tailSize: number): void {
  const needed = filter === 'none' ? 2 : minimumLength(filter);
  if (plan.window < needed) {
    throw new RiskError(
      'INVALID_ARGUMENT',
      `window is ${plan.window}, and ${name} needs at least ${needed} returns.`,
    );
  }
  if (tail === 'evt')
    checkInteger(tailSize, 'tailSize', MIN_TAIL_SIZE, plan.window - 1 - (filter === 'none' ? 0 : filter.ar));
}

/** Checks the options before any fitting. `lastDay` is the index of the last day to be forecast. */
export function createPlan(options: MethodOptions, available: number, lastDay: number): Plan {
  const { methods = DEFAULT_METHODS, levels = [0.99], window = 1000, expanding = false, tailSize } = options;
  const plan: Plan = {
    methods: resolveMethods(methods),
    levels: [...new Set(checkLevels(levels))],
    window: checkInteger(window, 'window', 2),
    side: checkSide(options.side),
    historyFor: (returns, day) => returns.subarray(expanding ? 0 : day - window, day),
    tailSizeFor: (history) => tailSize ?? defaultTailSize(history.length),
  };
  for (const method of plan.methods) {
    if ('forecast' in method) continue;
    checkWindowSuits(method, plan, tailSize ?? defaultTailSize(window));
    if (method.tail !== 'evt') continue;
    const longest = expanding ? Math.max(window, lastDay) : window;
    const residuals = longest - (method.filter === 'none' ? 0 : method.filter.ar);
    depthInTail(Math.min(...plan.levels), tailSize ?? defaultTailSize(longest), residuals);
  }
  if (lastDay < window) {
    throw new RiskError(
      'TOO_FEW_OBSERVATIONS',
      `Too few observations: there are ${available} returns, and a window of ${window} needs at least ` +
        `${window + available - lastDay}. Use a shorter window or a longer series.`,
    );
  }
  return plan;
}
