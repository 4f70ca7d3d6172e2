import {
  compareForecasts,
  type Comparison,
  type EvaluationOptions,
  type MethodForecasts,
} from '@tailrisk/backtest';
import { type ProgressOptions, RiskError, type Warned } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkInteger,
  checkLevels,
  checkOptions,
  checkSeed,
  invalidArgument,
  noticesOf,
  PROGRESS_OPTIONS,
  trackStages,
  warn,
} from '@tailrisk/core-stats/checks';
import { asSumOfReturns, checkLinear, rollBook, sourceOf, withWeights } from '@tailrisk/scenarios/internal';
import { requireLength } from '../common/part.js';
import { chooseWindow } from '../forecast/settings.js';
import {
  CANCELLED,
  doCancel,
  type Holdings,
  type HoldingsSpan,
  spanOfHoldings,
  totalsOf,
  warnAboutLookAhead,
} from './holdings.js';

const MODELS = ['auto', 'copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'] as const;

/**
 * `auto` applies the method of that name to each factor. `copula` is a t copula on kernel margins, fitted to all
 * earlier days. The other four filter each asset by GARCH, and join the residuals by a t copula (`garch-copula`), a
 * vine (`garch-vine`), a t DCC model (`dcc`) or their own history (`fhs`).
 */
export type PortfolioMethod = (typeof MODELS)[number];

export interface PortfolioBacktestOptions
  extends Pick<EvaluationOptions, 'significance' | 'seed'>, ProgressOptions {
  /** By default all. */
  methods?: readonly PortfolioMethod[];
  /** Default 0.95 and 0.99. */
  levels?: readonly number[];
  /** Default 1,000 returns, or 500 or 250 if a longer window would leave too few days to test on. */
  window?: number;
  /**
   * The days between refits, for every method. Default 60. Volatilities and DCC's correlations
   * are still updated daily.
   */
  refitEvery?: number;
}

export interface PortfolioForecasts extends MethodForecasts {
  /** NaN only on the days listed in `failures`. */
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
}

export interface PortfolioBacktest extends HoldingsSpan, Comparison, Warned {
  window: number;
  refitEvery: number;
  /** The number of days that were forecast. They are the last days of the history. */
  forecasts: number;
  /** The portfolio's simple returns in percent, on the days that were forecast. */
  outcomes: Float64Array;
  /** The forecasts themselves, in the order of `results`. */
  rolling: PortfolioForecasts[];
}

/**
 * Refits models of the assets through history, at today's weights, and judges their one-day forecasts as `backtest` does.
 * @example backtestPortfolio(createHoldings(series), { levels: [0.99] }).recommendations[0].method;
 */
export function backtestPortfolio(
  holdings: Holdings,
  options: PortfolioBacktestOptions = {},
): PortfolioBacktest {
  const { methods = MODELS, significance } = checkOptions(options, [
    'methods',
    'levels',
    'window',
    'refitEvery',
    'significance',
    'seed',
    ...PROGRESS_OPTIONS,
  ]);
  if (!(methods instanceof Array) || methods.length === 0)
    throw invalidArgument('methods', 'a list of at least one method', methods);
  const chosen = [...new Set<PortfolioMethod>(methods)].map((each) => checkChoice(each, 'methods', MODELS));
  const totals = totalsOf(checkLinear(holdings, 'A backtest of portfolio models'));
  if (doCancel(holdings)) throw new RiskError('CONSTANT_SERIES', `${CANCELLED} There is nothing to test.`);
  const levels = [...new Set(checkLevels(options.levels ?? [0.95, 0.99]))];
  const window = checkInteger(options.window ?? Math.max(250, chooseWindow(totals.length)), 'window', 200);
  const refitEvery = checkInteger(options.refitEvery ?? 60, 'refitEvery', 1);
  const seed = checkSeed(options.seed);
  requireLength(totals, window + 1);

  const progress = trackStages(options, Object.fromEntries(chosen.map((method) => [method, 1])));
  const rows = chosen.flatMap((method) => {
    const schedule = {
      method,
      levels,
      window,
      refitEvery,
      seed,
      returns: totals,
      onProgress: progress[method],
    };
    return method === 'auto'
      ? rollBook(withWeights(holdings), sourceOf(method), {
          ...schedule,
          isSmooth: true,
          toUnits: (loss) => 100 * loss,
        }).rows
      : rollBook(asSumOfReturns(holdings), sourceOf(method), {
          ...schedule,
          isSmooth: false,
          expanding: method === 'copula',
        }).rows;
  });
  const outcomes = totals.slice(window);
  // A method that failed on every day has no record. Its warning says why, and the other methods are still judged.
  const judged = rows.filter(({ failures }) => failures.length < outcomes.length);
  const rolling = judged.length > 0 ? judged : rows;
  return {
    ...spanOfHoldings(holdings),
    window,
    refitEvery,
    forecasts: outcomes.length,
    outcomes,
    ...compareForecasts(outcomes, rolling, { significance, seed }),
    rolling,
    ...warn([
      ...noticesOf(holdings),
      ...rows.flatMap(noticesOf),
      ...warnAboutLookAhead(holdings, 'the test'),
    ]),
  };
}
