// The slow parts of an analysis, as tasks. A task depends only on its input, so any thread can run it.
import { type BacktestOptions, type NextForecastOptions, nextForecasts } from '@tailrisk/backtest';
import { rollMethods } from '@tailrisk/backtest/internal';
import type { ProgressListener, ProgressOptions } from '@tailrisk/core-stats';
import { checkChoice, checkResult } from '@tailrisk/core-stats/checks';
import { settle } from '../common/part.js';
import { forecastOnScenarios, rollOnScenarios } from '../forecast/on-scenarios.js';
import { drawFan } from '../forecast/outlook.js';
import { backtestAsHeld } from '../fund/answers.js';
import { analyzeHistory } from '../history/history.js';
import { analyzeAssets } from '../portfolio/assets.js';
import type { Holdings } from '../portfolio/holdings.js';
import type { PortfolioSettings } from '../portfolio/portfolio.js';

interface OnReturns<Options> {
  returns: Float64Array;
  options: Options;
}

const JOBS = {
  roll: ({ returns, options }: OnReturns<BacktestOptions>, progress: ProgressOptions) =>
    rollMethods(returns, { ...options, ...progress }),
  next: ({ returns, options }: OnReturns<NextForecastOptions>, progress: ProgressOptions) =>
    nextForecasts(returns, { ...options, ...progress }),
  fan: drawFan,
  rollBook: rollOnScenarios,
  nextBook: forecastOnScenarios,
  asHeld: backtestAsHeld,
  history: ({ returns, options }: OnReturns<Parameters<typeof analyzeHistory>[1]>) =>
    analyzeHistory(returns, options),
  assets: (
    { holdings, options }: { holdings: Holdings; options: PortfolioSettings },
    progress: ProgressOptions,
  ) => analyzeAssets(holdings, { ...options, ...progress }),
};

export type Kind = keyof typeof JOBS;
export type InputOf<Own extends Kind> = Parameters<(typeof JOBS)[Own]>[0];
export type ResultOf<Own extends Kind> = ReturnType<(typeof JOBS)[Own]>;

/** Plain data to pass to `performTask`. Its contents are not a stable interface. */
export interface AnalysisTask {
  readonly kind: string;
}

export interface Task<Own extends Kind = Kind> extends AnalysisTask {
  kind: Own;
  /** The same for tasks of the same kind and input. */
  key: string;
  input: InputOf<Own>;
}

/**
 * Runs `performTask` on each task, in any order and on any thread, and returns the results. `tasks`
 * lists the slowest first.
 */
export type TaskRunner = (tasks: AnalysisTask[]) => Promise<object[]>;

export function perform<Own extends Kind>(
  { kind, input }: Task<Own>,
  progress: ProgressOptions,
): ResultOf<Own> {
  return (JOBS[kind] as (input: unknown, progress: ProgressOptions) => unknown)(
    input,
    progress,
  ) as ResultOf<Own>;
}

/**
 * Performs one task for a `TaskRunner`, and returns plain data. A task that throws a `RiskError` gives an
 * empty result. The analysis then reruns the task and gets the error itself, so errors and warnings are the
 * same with or without a runner.
 */
export async function performTask(task: AnalysisTask, onProgress?: ProgressListener): Promise<object> {
  const own = checkResult(task as Task, 'task', 'a TaskRunner', 'input');
  checkChoice(own.kind, 'task.kind', Object.keys(JOBS));
  const { data } = await settle(Promise.resolve().then<unknown>(() => perform(own, { onProgress })));
  return data ? { [own.key]: data } : {};
}
