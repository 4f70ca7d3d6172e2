// Decides which days a pooled filter is fitted to. The rule depends on the window alone, so a forecast is the same
// wherever its series starts. A backtest reuses a fit for as long as the rule picks the same days, so it tests
// exactly the forecast that a fresh fit would give.
import { isConstant } from '@tailrisk/core-stats/checks';
import { type Filter, type Filtered, type FilterState, NO_FIT } from '../filtered.js';
import { sliceWindow, type Window } from '../window.js';
import { hasFewerMoves } from './filter.js';

/**
 * The fitted days end at the largest move among the window's most recent days, which are this share of the window.
 * With k recent days, the largest move changes about once in k/2 days.
 */
const RECENT_SHARE = 1 / 16;
const MOST_RECENT_DAYS = 64;
/** If the chosen days hold fewer moves than this, no day can be spared, and the whole window is fitted. */
const FEWEST_MOVES = 100;

/** The span of the window that is fitted. The span always has the same length, unless the window is growing. */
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
 * Fits up to the largest recent move, and takes in the days after it with the parameters held fixed.
 * A fit is reused only for windows that have a `firstDay`, which locates them in the series.
 */
export function fitAtLargestMove(filter: Filter): Filter {
  /**
   * The cached fit. `fittedUntil` is the index in the series at which the fitted days end, and `age` is the number of
   * later days that `state` has taken in.
   */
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
