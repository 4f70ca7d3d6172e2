import {
  compareForecasts,
  type Comparison,
  type EvaluationOptions,
  rollingForecasts,
} from '@tailrisk/backtest';
import type { ProgressOptions } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkInteger,
  checkLevels,
  checkOptions,
  checkSeed,
  invalidArgument,
  listSome,
  PROGRESS_OPTIONS,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { combine } from '@tailrisk/portfolio/internal';
import { chooseWindow } from '../forecasts.js';
import { type Holdings, type HoldingsSpan, spanOfHoldings } from '../holdings.js';
import { requireLength } from '../part.js';
import {
  filteredCopula,
  filteredHistory,
  type JointModel,
  movingCorrelations,
  staticCopula,
} from './models.js';
import { type PortfolioForecasts, rollModel } from './roll.js';

const MODELS = ['auto', 'copula', 'garch-copula', 'garch-vine', 'dcc', 'fhs'] as const;

/**
 * `auto`: that method, on the portfolio's own returns. `copula`: a t copula on kernel margins, from all earlier days.
 * The rest filter each asset by GARCH, and join the residuals by a t copula, a vine, t DCC or their own history.
 */
export type PortfolioMethod = (typeof MODELS)[number];

export interface PortfolioBacktestOptions
  extends Pick<EvaluationOptions, 'significance' | 'seed'>, ProgressOptions {
  /** By default all. */
  methods?: readonly PortfolioMethod[];
  /** Default 0.95 and 0.99. */
  levels?: readonly number[];
  /** By default 1,000, or 500 or 250 if that is needed to leave days to test on. */
  window?: number;
  /** Default 60, for every method alike. Volatilities and DCC's correlations move daily. */
  refitEvery?: number;
}

export interface PortfolioBacktest extends HoldingsSpan, Comparison {
  window: number;
  refitEvery: number;
  /** The number of days forecast, which are the last so many. */
  forecasts: number;
  /** The portfolio's simple returns in percent, on the days that were forecast. */
  outcomes: Float64Array;
  /** The forecasts themselves, in the order of `results`. */
  rolling: PortfolioForecasts[];
  warnings: string[];
}

function jointModel(method: Exclude<PortfolioMethod, 'auto'>): JointModel {
  return {
    copula: staticCopula('kernel', { family: 'student-t' }),
    'garch-copula': filteredCopula({ family: 'student-t' }),
    'garch-vine': filteredCopula({ family: 'vine' }),
    dcc: movingCorrelations,
    fhs: filteredHistory,
  }[method];
}

/**
 * Refits models of the assets through history, at today's weights, and judges their one-day forecasts as `backtest` does.
 * @example backtestPortfolio(createHoldings(series), { levels: [0.99] }).recommendations[0].method;
 */
export function backtestPortfolio(
  holdings: Holdings,
  options: PortfolioBacktestOptions = {},
): PortfolioBacktest {
  const { returns, weights, filled = [] } = holdings;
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
  const totals = combine(returns, weights);
  const levels = [...new Set(checkLevels(options.levels ?? [0.95, 0.99]))];
  const window = checkInteger(options.window ?? Math.max(250, chooseWindow(totals.length)), 'window', 200);
  const refitEvery = checkInteger(options.refitEvery ?? 60, 'refitEvery', 1);
  const seed = checkSeed(options.seed);
  requireLength(totals, window + 1);

  const report = trackProgress(options);
  const refits =
    Math.ceil((totals.length - window) / refitEvery) * chosen.filter((each) => each !== 'auto').length;
  let done = 0;
  const onRefit = (): void => {
    report(++done, refits);
  };
  const rows = chosen.flatMap((method): PortfolioForecasts[] => {
    if (method === 'auto')
      return rollingForecasts(totals, {
        methods: [method],
        levels,
        window,
        refitEvery,
        signal: options.signal,
      });
    const schedule = { window, expanding: method === 'copula', refitEvery, seed, onRefit };
    return rollModel(method, jointModel(method), returns, { weights, levels }, schedule);
  });
  const outcomes = totals.slice(window);
  // A method without one forecast has no record. Its warning says why, and the others go on.
  const judged = rows.filter(({ failures = [] }) => failures.length < outcomes.length);
  const rolling = judged.length > 0 ? judged : rows;
  const warnings = new Set([...holdings.warnings, ...rows.flatMap((row) => row.warnings ?? [])]);
  if (filled.length > 0)
    warnings.add(
      `The missing returns of ${listSome(filled.map(({ name }) => name))} were estimated from the whole history, so on those days the test is not out of sample.`,
    );
  return {
    ...spanOfHoldings(holdings),
    window,
    refitEvery,
    forecasts: outcomes.length,
    outcomes,
    ...compareForecasts(outcomes, rolling, { significance, seed }),
    rolling,
    warnings: [...warnings],
  };
}
