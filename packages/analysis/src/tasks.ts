// The parts of an analysis that need nothing from each other, as plain data that can cross to a thread.
import {
  type BacktestOptions,
  type Method,
  type NextForecastOptions,
  nextForecasts,
} from '@tailrisk/backtest';
import { findChains, rollChain } from '@tailrisk/backtest/internal';
import type { ProgressListener } from '@tailrisk/core-stats';
import { checkFunction } from '@tailrisk/core-stats/checks';
import { analyzeAssets, type AssetsAnalysis } from './assets.js';
import type { ForecastAnalysis } from './forecast-analysis.js';
import {
  type ForecastSettings,
  HEADLINE_COVERAGE,
  type HeadStart,
  keyOf,
  nameOf,
  noHeadStart,
  resumeForecasts,
  toOptions,
} from './forecasts.js';
import { LEADING_METHOD } from './headline.js';
import { analyzeHistory, type HistoryAnalysis } from './history.js';
import type { Holdings } from './holdings.js';
import { attemptAnything, settle } from './part.js';
import type { PortfolioSettings } from './portfolio.js';

export type Task =
  | { kind: 'chain'; returns: Float64Array; options: BacktestOptions }
  | { kind: 'next'; returns: Float64Array; method: Method; options: NextForecastOptions }
  | { kind: 'history'; returns: Float64Array; options: Parameters<typeof analyzeHistory>[1] }
  | { kind: 'assets'; holdings: Holdings; options: PortfolioSettings };

interface Parts {
  history?: HistoryAnalysis;
  assets?: AssetsAnalysis;
}

type Result = Partial<HeadStart> & Parts;

/** Plain data for `performTask`. What it holds is no stable interface. */
export interface AnalysisTask {
  readonly kind: string;
}

/** Gives what `performTask` gave for each task, in any order and from any thread. The slowest tasks come first. */
export type TaskRunner = (tasks: AnalysisTask[]) => Promise<object[]>;

/** A chain is never split: each of its fits starts from the one before, which shows in the last digits. */
export function forecastTasks(returns: Float64Array, settings: ForecastSettings): Task[] {
  const plan = (): Task[] => {
    const { ofNext, ofRecord } = toOptions(returns, {
      ...settings,
      onProgress: undefined,
      signal: undefined,
    });
    const chains = findChains(returns, ofNext);
    const next = (method: Method, interval: number | undefined): Task => ({
      kind: 'next',
      returns,
      method,
      options: { ...ofNext, methods: [method], interval },
    });
    const methods = chains.flat();
    const leader = methods.filter((each) => ofNext.interval === undefined && nameOf(each) === LEADING_METHOD);
    return [
      ...chains.map((chain): Task => ({ kind: 'chain', returns, options: { ...ofRecord, methods: chain } })),
      ...leader.map((method) => next(method, HEADLINE_COVERAGE)),
      ...methods.map((method) => next(method, ofNext.interval)),
    ];
  };
  return attemptAnything(plan).data ?? [];
}

async function perform(task: Task, onProgress: ProgressListener | undefined): Promise<Result> {
  switch (task.kind) {
    case 'chain':
      return { rolled: rollChain(task.returns, { ...task.options, onProgress }) };
    case 'next': {
      const forecasts = nextForecasts(task.returns, { ...task.options, onProgress });
      return { next: new Map([[keyOf(task.method, task.options.interval), forecasts]]) };
    }
    case 'history':
      return { history: await analyzeHistory(task.returns, task.options) };
    case 'assets':
      return { assets: await analyzeAssets(task.holdings, { ...task.options, onProgress }) };
  }
}

/**
 * Does one task of a `TaskRunner`, and gives plain data. A task that is refused gives an empty result: the analysis
 * then meets the refusal itself, so errors and warnings are the same with a runner as without.
 */
export async function performTask(task: AnalysisTask, onProgress?: ProgressListener): Promise<object> {
  return (await settle(perform(task as Task, onProgress))).data ?? {};
}

/** Adds the forecasts among the results to `done`, and gives the other parts. */
export function gather(results: Result[], done: HeadStart): Parts {
  const parts: Parts = {};
  for (const { rolled, next, ...others } of results) {
    rolled?.forEach((entries, name) => done.rolled.set(name, entries));
    next?.forEach((forecasts, key) => done.next.set(key, forecasts));
    Object.assign(parts, others);
  }
  return parts;
}

/** `analyzeForecasts`, with its independent parts done side by side by `runTasks`. The result is the same. */
export async function spreadForecasts(
  returns: Float64Array,
  settings: ForecastSettings,
  runTasks: TaskRunner,
): Promise<ForecastAnalysis> {
  const done = noHeadStart();
  gather(await checkFunction(runTasks, 'runTasks')(forecastTasks(returns, settings)), done);
  return resumeForecasts(returns, settings, done);
}
