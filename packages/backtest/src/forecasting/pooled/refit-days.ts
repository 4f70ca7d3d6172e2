// When a pooled filter is fitted. The rule reads the window alone, so a forecast is the same wherever its series starts,
// and a backtest, which reuses a fit for as long as the rule keeps it, is the record of exactly that forecast.
import { isConstant } from '@tailrisk/core-stats/checks';
import { type Filter, type Filtered, type FilterState, NO_FIT } from '../filtered.js';
import { sliceWindow, type Window } from '../window.js';
import { hasFewerMoves } from './filter.js';

/** A fit ends with the largest move in this share of the window's last days. That day changes once in half as many. */
const RECENT_SHARE = 1 / 16;
const MOST_RECENT_DAYS = 64;
/** With fewer moves in those days, the window has none to spare, and is fitted whole. */
const FEWEST_MOVES = 100;

/** The days that a window's fit is made on: as many each time, unless the window grows. */
function chooseSpan({ returns, isGrowing }: Window): { start: number; end: number } {
  const days = returns.length;
  const spare = Math.max(0, Math.min(MOST_RECENT_DAYS, Math.floor(RECENT_SHARE * days)) - 1);
  let largest = days - 1;
  for (let t = largest, size = -1; t >= days - 1 - spare; t--) {
    if (Math.abs(returns[t]) <= size) continue;
    size = Math.abs(returns[t]);
    largest = t;
  }
  return { start: isGrowing ? 0 : largest + 1 - (days - spare), end: largest + 1 };
}

/**
 * Fits up to the largest recent move, and takes in the days after it with the parameters held fixed. A fit is reused
 * only between windows that know their place in the series.
 */
export function fitAtLargestMove(filter: Filter): Filter {
  /** `fittedUntil` is a day of the series, and `age` the days that `state` has taken in since. */
  let kept:
    { fittedUntil: number; days: number; age: number; fitted: Filtered; state: FilterState } | undefined;
  return (window) => {
    const { start, end } = chooseSpan(window);
    const fittedUntil = (window.firstDay ?? NaN) + end;
    if (kept?.fittedUntil !== fittedUntil || kept.days !== end - start) {
      const span = sliceWindow(window, start, end);
      const fitted =
        hasFewerMoves(span.returns, FEWEST_MOVES) || isConstant(span.returns) ? NO_FIT : filter(span);
      if (typeof fitted === 'string') return filter(window);
      kept = { fittedUntil, days: end - start, age: 0, fitted, state: fitted.state };
    }
    const { residuals, law, status, logLikelihood, doubts, createRefit } = kept.fitted;
    kept.state = kept.state.advance(window, end + kept.age);
    kept.age = window.returns.length - end;
    return {
      state: kept.state,
      residuals,
      law,
      status,
      logLikelihood,
      doubts,
      createRefit,
    };
  };
}
