// Shares filters between methods. Each filter is updated once a day, however many methods use it.
import { isConstant } from '@tailrisk/core-stats/checks';
import { MIN_HALT } from '@tailrisk/core-stats/internal';
import { type Failure, type Filtered, type Remember, TOO_FEW_DAYS } from './filtered.js';
import type { FilterKind } from './filters.js';
import { fitAtLargestMove } from './pooled/refit-days.js';
import { tradingDays, type Window } from './window.js';

export interface FilterOptions {
  /** If true, every filter is fitted to the whole window, even a filter with `keepsFits`. */
  fitsWholeWindows?: boolean;
  remember?: Remember;
}

/** A function that is called once for each successive day. Unless `refit` is true, only the filter's state advances. */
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
  // A state that has overflowed cannot be advanced. Reporting it as a failure makes the next day refit.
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
    // During a halt the filter is refitted, since a fit leaves the halt out.
    // Advancing the state would take the zero returns for calm days, and let the volatility fade.
    if (refit || typeof latest === 'string' || isHalted(window)) return (latest = usable(fit(window)));
    return (latest = usable({ ...latest, state: latest.state.advance(window, window.returns.length - 1) }));
  };
}

export type DailyFilters = (kind: FilterKind) => Daily<Filtered>;

/**
 * Returns a function that gives one shared filter for each `FilterKind` key.
 * On any one day, pass the same `window` object to all the filters: they recognise the day by its identity.
 */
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
