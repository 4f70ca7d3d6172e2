import { checkHorizon } from '@tailrisk/backtest/internal';
import type { SeedOptions } from '@tailrisk/core-stats';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  checkResult,
  checkSeed,
  refusal,
} from '@tailrisk/core-stats/checks';
import type { Market } from '@tailrisk/market';
import type { Scenarios } from './states.js';
import { auto } from './sources/auto/auto.js';
import { historical } from './sources/historical.js';
import { filteredCopula, filteredHistory, movingCorrelations, staticCopula } from './sources/joint.js';
import type { Outlook, Paths, Source } from './sources/source.js';

/**
 * Where scenarios come from.
 * - `auto`: each factor goes through the filter of the `auto` method.
 * - `historical`: the window's moves as they were.
 * - `copula`: a t copula on kernel margins.
 * - `garch-copula`, `garch-vine`, `dcc` and `fhs`: each factor is filtered by GARCH. The residuals are joined by a t
 *   copula, a vine, a t DCC model or their own history, in that order.
 */
export type ScenarioMethod = 'auto' | 'historical' | 'copula' | 'garch-copula' | 'garch-vine' | 'dcc' | 'fhs';

export function sourceOf(method: ScenarioMethod): Source {
  const sources: Record<ScenarioMethod, Source> = {
    auto,
    historical,
    copula: staticCopula('kernel', { family: 'student-t' }),
    'garch-copula': filteredCopula({ family: 'student-t' }),
    'garch-vine': filteredCopula({ family: 'vine' }),
    dcc: movingCorrelations,
    fhs: filteredHistory,
  };
  return sources[checkChoice(method, 'method', Object.keys(sources) as ScenarioMethod[])];
}

export interface ForecastOptions extends SeedOptions {
  /** Default `auto`. */
  method?: ScenarioMethod;
  /** The number of most recent days that the model is fitted to. Default 1,000, or all if there are fewer. */
  window?: number;
  /** The days over which the moves add up. Default 1. Only `auto`, `historical` and `dcc` allow more. */
  horizon?: number;
  /** The number of paths for a horizon of several days. Default 100,000, and fewer for over ten factors. */
  paths?: number;
}

export const FORECAST_OPTIONS = ['method', 'window', 'horizon', 'paths', 'seed'] as const;
export const MIN_WINDOW = 50;

export const usualPaths = ({ factors }: Market): number =>
  Math.round(Math.max(1e4, Math.min(1e5, 1e6 / factors.length)));

/** The scenarios of an outlook's whole horizon. */
export function overHorizon(outlook: Outlook, paths: Paths): Scenarios {
  if (paths.horizon === 1) return outlook.nextDay();
  if (outlook.overDays) return outlook.overDays(paths);
  throw refusal('INVALID_ARGUMENT', 'horizon', 'must be 1 for this method, which models a single day.');
}

/** Fits a method to the market's last window, and gives its outlook for the days that follow. */
export function lookAhead(market: Market, options: ForecastOptions): { outlook: Outlook; paths: Paths } {
  checkResult(market, 'market', 'createMarket', 'factors');
  const days = market.factors[0].moves.length;
  const { method = 'auto', window = Math.min(1000, days), horizon = 1 } = options;
  const fewest = method === 'historical' ? 2 : MIN_WINDOW;
  if (days < Math.max(fewest, options.window ?? 0))
    throw refusal(
      'TOO_FEW_OBSERVATIONS',
      'market',
      `has ${days} days, and this needs ${Math.max(fewest, window)}.`,
    );
  const paths = {
    horizon: checkHorizon(horizon),
    paths: checkInteger(options.paths ?? usualPaths(market), 'paths', 1),
    seed: checkSeed(options.seed),
  };
  const span = { from: days - checkInteger(window, 'window', fewest), to: days, until: days };
  return { outlook: sourceOf(method)(market)(span, paths.seed)(days), paths };
}

/**
 * Joint moves of a market's factors over the next day or days. They do not depend on what is held.
 * @example revalue(book, forecastScenarios(book.market, { horizon: 10 }));
 */
export function forecastScenarios(market: Market, options: ForecastOptions = {}): Scenarios {
  const { outlook, paths } = lookAhead(market, checkOptions(options, FORECAST_OPTIONS));
  return { ...overHorizon(outlook, paths), days: paths.horizon };
}
