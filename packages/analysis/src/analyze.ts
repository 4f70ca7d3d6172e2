import { mean, type StopSignal } from '@tailrisk/core-stats';
import { checkInteger, refusal, throwIfAborted } from '@tailrisk/core-stats/internal';
import { efficientFrontier, historicalPortfolioRisk, type OptimalPortfolio } from '@tailrisk/portfolio';
import { expectedShortfall } from '@tailrisk/risk-measures';
import { attribute, type Attribution } from './attribution.js';
import type { NamedSeries } from './book/match.js';
import { analyzeCorrelations, type CorrelationHistory } from './correlations.js';
import type { ForecastAnalysis } from './forecast-analysis.js';
import { analyzeForecasts, type ForecastSettings } from './forecasts.js';
import { analyzeHistory, type HistoryAnalysis } from './history.js';
import type { Holdings, HoldingsOptions } from './holdings.js';
import { attempt, attemptAnything, type Part, settle } from './part.js';
import {
  analyzePortfolio,
  choosePaths,
  type PortfolioAnalysis,
  type PortfolioSettings,
} from './portfolio.js';
import { stressTest } from './stress/stress.js';
import type { ScenarioOptions, StressTest } from './stress/types.js';
import { createSubject, type Subject } from './subject.js';

export interface MeanAndShortfall {
  meanReturn: number;
  expectedShortfall: number;
}

export interface AssetsAnalysis {
  portfolio: Part<PortfolioAnalysis>;
  /** Long-only, on the historical returns, beside the portfolio held and each asset alone. Without `points`, `reason` says why. */
  frontier: {
    level: number;
    points: OptimalPortfolio[];
    held: MeanAndShortfall;
    assets: MeanAndShortfall[];
    reason?: string;
  };
  correlations: Part<CorrelationHistory>;
}

/** Everything a report shows, as plain data that can cross to and from a worker. */
export interface Analysis {
  subject: Subject;
  forecasts: ForecastAnalysis;
  history: HistoryAnalysis;
  /** Null for a single series. */
  assets: AssetsAnalysis | null;
  /** The headline's ES by position, at each level. Null for a single series. */
  attribution: Part<Attribution[]> | null;
  /** Null for a single series or one without dates, unless a scenario was asked for. Without a book, the position's value is 1. */
  stress: Part<StressTest> | null;
}

export interface AnalysisOptions
  extends
    Omit<ForecastSettings, 'ranges' | 'input'>,
    Pick<PortfolioSettings, 'margins' | 'family'>,
    HoldingsOptions,
    ScenarioOptions {}

const FRONTIER_LEVEL = 0.95;
/** In a report the copulas are only for comparison, so their paths are cut sooner. */
const MOST_ASSETS_AT_FULL_PATHS = 8;

declare function setTimeout(callback: () => void): unknown;

/** Lets timers and events run, so that an abort which waits on one is seen before the next part begins. */
async function listenFor(signal: StopSignal | undefined): Promise<void> {
  if (signal) await new Promise<void>((resolve) => setTimeout(resolve));
  throwIfAborted(signal);
}

async function analyzeAssets(holdings: Holdings, settings: PortfolioSettings): Promise<AssetsAnalysis> {
  const { returns, weights } = holdings;
  const level = FRONTIER_LEVEL;
  const assets = returns.map((column) => ({
    meanReturn: mean(column),
    expectedShortfall: expectedShortfall(column, { level }),
  }));
  const held = {
    meanReturn: assets.reduce((total, { meanReturn }, j) => total + weights[j] * meanReturn, 0),
    expectedShortfall: historicalPortfolioRisk(returns, { weights, levels: [level] })[0].expectedShortfall,
  };
  const portfolio = attempt(() => analyzePortfolio(holdings, settings));
  await listenFor(settings.signal);
  const { data: points, reason } = await settle(
    efficientFrontier(returns, { level, signal: settings.signal }),
  );
  const frontier = { level, points: points ?? [], held, assets, ...(reason && { reason }) };
  await listenFor(settings.signal);
  const correlations = attemptAnything(() => analyzeCorrelations(holdings, settings.signal));
  return { portfolio, frontier, correlations };
}

/**
 * Analyses one series, the portfolio of several, or a book. A part that the data cannot support holds the reason instead.
 * `kept` supplies parts from an earlier analysis that the changed options do not affect.
 */
export async function analyze(
  series: readonly NamedSeries[],
  options: AnalysisOptions = {},
  kept: Partial<Analysis> = {},
): Promise<Analysis> {
  const { weights, book, base, replays, shocks, others, reverse, margins, family, ...settings } = options;
  if (book && settings.side === 'short')
    throw refusal(
      'INVALID_ARGUMENT',
      'side',
      'cannot be short for a book.',
      'Give a short position a negative quantity.',
    );
  const { signal } = settings;
  await listenFor(signal);
  const subject =
    kept.subject ??
    createSubject(series, { weights, book, base }, checkInteger(settings.horizon ?? 1, 'horizon', 1));
  const { ranges, input } = subject;
  const forecasts = kept.forecasts ?? analyzeForecasts(subject.returns, { ...settings, ranges, input });
  const { levels, side } = forecasts;
  const { holdings } = subject;
  await listenFor(signal);
  const history = kept.history ?? (await analyzeHistory(subject.returns, { levels, side, input }));
  await listenFor(signal);
  const held =
    holdings && side === 'short'
      ? { ...holdings, weights: holdings.weights.map((weight) => -weight) }
      : holdings;
  const assets =
    kept.assets ??
    (held &&
      (await analyzeAssets(held, {
        levels,
        margins,
        family,
        paths: settings.paths ?? choosePaths(held.names.length, MOST_ASSETS_AT_FULL_PATHS),
        seed: settings.seed,
        record: false,
        signal,
      })));
  const attribution = kept.attribution ?? (holdings && attribute(holdings, forecasts, settings));
  await listenFor(signal);
  const owned = book ? { book, base } : { weights: held?.weights ?? [side === 'short' ? -1 : 1], value: 1 };
  const scenarios = { replays, shocks, others, reverse };
  const wantsStress =
    (held !== null && held.times !== null) || Object.values(scenarios).some((each) => each !== undefined);
  const stress =
    kept.stress ?? (wantsStress ? attempt(() => stressTest(series, { ...owned, ...scenarios })) : null);
  return { subject, forecasts, history, assets, attribution, stress };
}
