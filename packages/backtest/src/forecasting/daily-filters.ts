// The filters behind some methods, each moved on once a day however many methods ask.
import { isConstant } from '@tailrisk/core-stats/checks';
import { MIN_HALT } from '@tailrisk/core-stats/internal';
import { type Failure, type Filtered, type Remember, TOO_FEW_DAYS } from './filtered.js';
import type { FilterKind } from './filters.js';
import { fitAtLargestMove } from './pooled/refit-days.js';
import { tradingDays, type Window } from './window.js';

export interface FilterOptions {
  /** Whether even a filter that keeps its fits is fitted to every window whole. */
  fitsWholeWindows?: boolean;
  remember?: Remember;
}

/** Called once for each successive day. Between refits, only the filter's state moves on. */
export type Daily<Result> = (window: Window, refit: boolean) => Result | Failure;

function isHalted({ returns }: Window): boolean {
  return returns[returns.length - 1] === 0 && returns.subarray(-MIN_HALT).every((value) => value === 0);
}

function shareFilter(
  { create, fewestDays, keepsFits }: FilterKind,
  options: FilterOptions,
  withoutHalts: typeof tradingDays,
): Daily<Filtered> {
  const filter = create(options.remember);
  const fitSome = keepsFits && !options.fitsWholeWindows ? fitAtLargestMove(filter) : filter;
  const fit = (window: Window): Filtered | Failure => {
    if (isConstant(window.returns)) return 'the window is constant';
    const traded = withoutHalts(window);
    if (traded === window) return fitSome(window);
    const days = traded.returns.length;
    return days < fewestDays || isConstant(traded.returns) ? TOO_FEW_DAYS : fitSome(traded);
  };
  // A state that has overflowed cannot be moved on, so the next day is fitted afresh.
  const usable = (filtered: Filtered | Failure): Filtered | Failure => {
    if (typeof filtered === 'string') return filtered;
    const { mean, volatility } = filtered.state.next;
    return volatility > 0 && Number.isFinite(mean + volatility) ? filtered : 'the forecast overflowed';
  };
  let seen: Window | undefined;
  let latest: Filtered | Failure = 'not fitted yet';
  return (window, refit) => {
    if (window === seen) return latest;
    seen = window;
    // Only a fit can tell a halt from calm, which would let the volatility fade.
    if (refit || typeof latest === 'string' || isHalted(window)) return (latest = usable(fit(window)));
    return (latest = usable({ ...latest, state: latest.state.advance(window, window.returns.length - 1) }));
  };
}

export type DailyFilters = (kind: FilterKind) => Daily<Filtered>;

/** Gives equal kinds the same filter. Give them all the same `window` object on a day. */
export function createFilters(options: FilterOptions = {}): DailyFilters {
  const filters = new Map<string, Daily<Filtered>>();
  let last: { window: Window; traded: Window } | undefined;
  const withoutHalts = (window: Window): Window =>
    (last?.window === window ? last : (last = { window, traded: tradingDays(window) })).traded;
  return (kind) => {
    const filter = filters.get(kind.key) ?? shareFilter(kind, options, withoutHalts);
    filters.set(kind.key, filter);
    return filter;
  };
}
