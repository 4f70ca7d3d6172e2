import { checkFunction, checkInteger, checkSide, refusal, trackStages } from '@tailrisk/core-stats/checks';
import { analyzeAssets, type AssetsAnalysis } from './assets.js';
import { attribute, type Attribution } from './attribution.js';
import type { NamedSeries } from './book/match.js';
import { draftForecasts } from './drafts.js';
import type { ForecastAnalysis } from './forecast-analysis.js';
import { type ForecastSettings, levelsOf, noHeadStart, resumeForecasts } from './forecasts.js';
import { analyzeHistory, type HistoryAnalysis } from './history.js';
import type { HoldingsOptions } from './holdings.js';
import { listenFor } from './listen.js';
import { attempt, type Part } from './part.js';
import { choosePaths, type PortfolioSettings } from './portfolio.js';
import { stressTest } from './stress/stress.js';
import type { ScenarioOptions, StressTest } from './stress/types.js';
import { createSubject, type Subject } from './subject.js';
import { forecastTasks, gather, type Task, type TaskRunner } from './tasks.js';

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

/** An analysis under way. Until `awaits` is `rest`, its forecasts are `auto`'s alone, which lead the finished one wherever they are plausible. */
export interface AnalysisDraft
  extends Pick<Analysis, 'subject' | 'forecasts'>, Partial<Omit<Analysis, 'subject' | 'forecasts'>> {
  /** The leading method's record, the other methods, or the parts beside the forecasts. */
  awaits: 'record' | 'rivals' | 'rest';
}

export interface AnalysisOptions
  extends
    Omit<ForecastSettings, 'ranges' | 'input'>,
    Pick<PortfolioSettings, 'margins' | 'family'>,
    HoldingsOptions,
    ScenarioOptions {
  /** Called as the forecasts take shape, for a page that shows them before the rest. */
  onDraft?: (draft: AnalysisDraft) => void;
  /** Does the independent parts side by side. The analysis is the same without it. */
  runTasks?: TaskRunner;
}

/** In a report the copulas are only for comparison, so their paths are cut sooner. */
const MOST_ASSETS_AT_FULL_PATHS = 8;

/**
 * Analyses one series, the portfolio of several, or a book. A part that the data cannot support holds the reason instead.
 * `kept` supplies parts from an earlier analysis that the changed options do not affect.
 */
export async function analyze(
  series: readonly NamedSeries[],
  options: AnalysisOptions = {},
  kept: Partial<Analysis> = {},
): Promise<Analysis> {
  const {
    weights,
    book,
    base,
    replays,
    shocks,
    others,
    reverse,
    margins,
    family,
    onDraft,
    runTasks,
    ...settings
  } = options;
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
  const { returns, ranges, input, holdings } = subject;
  const { levels, side } = kept.forecasts ?? { levels: levelsOf(settings), side: checkSide(settings.side) };
  const held =
    holdings && side === 'short'
      ? { ...holdings, weights: holdings.weights.map((weight) => -weight) }
      : holdings;
  const ofHistory = { levels, side, input };
  const ofAssets = {
    levels,
    margins,
    family,
    paths: settings.paths ?? choosePaths(held?.names.length ?? 1, MOST_ASSETS_AT_FULL_PATHS),
    seed: settings.seed,
    record: false,
  };
  const progress =
    held && !kept.assets
      ? trackStages(settings, { forecasts: kept.forecasts ? 0 : 1, assets: 1 })
      : { forecasts: settings.onProgress, assets: undefined };
  const ofForecasts = { ...settings, ranges, input, onProgress: progress.forecasts };

  const done = noHeadStart();
  const tasks = (): Task[] => [
    ...(held && !kept.assets ? [{ kind: 'assets', holdings: held, options: ofAssets } as const] : []),
    ...(kept.history ? [] : [{ kind: 'history', returns, options: ofHistory } as const]),
    ...(kept.forecasts ? [] : forecastTasks(returns, ofForecasts)),
  ];
  const ahead = runTasks ? gather(await checkFunction(runTasks, 'runTasks')(tasks()), done) : {};
  const draft = onDraft && checkFunction(onDraft, 'onDraft');
  const forecasts =
    kept.forecasts ??
    (draft
      ? draftForecasts(returns, ofForecasts, done, (forecasts, awaits) => {
          draft({ subject, forecasts, awaits });
        })
      : resumeForecasts(returns, ofForecasts, done));
  await listenFor(signal);
  const history = kept.history ?? ahead.history ?? (await analyzeHistory(returns, ofHistory));
  await listenFor(signal);
  const assets =
    kept.assets ??
    ahead.assets ??
    (held && (await analyzeAssets(held, { ...ofAssets, signal, onProgress: progress.assets })));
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
