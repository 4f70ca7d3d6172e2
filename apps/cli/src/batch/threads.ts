// Spreads an analysis over the main thread and some workers.
import { availableParallelism } from 'node:os';
import type { AnalysisTask, ForecastSettings, TaskRunner } from '@tailrisk/analysis';
import { clearProgress, progressBar } from '../terminal/progress.js';
import takeTasks, { type Board, STEPS } from './share-job.js';

/** A worker must load and compile the code anew, which fewer forecasts than this do not repay. */
const FEWEST_FORECASTS = 24_000;
/** There are seldom more long tasks than this. */
const MOST_THREADS = 6;
const USUAL_WINDOW = 1000;
const POLL_MS = 100;

const sharedIntegers = (length: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));

/** The slowest tasks come first, so they count for most. */
function percentDone({ progress }: Board): number {
  let [done, whole] = [0, 0];
  progress.forEach((steps, i) => {
    const weight = (progress.length - i) ** 2;
    done += weight * steps;
    whole += weight * STEPS;
  });
  return Math.floor((100 * done) / whole);
}

async function runOnThreads(tasks: AnalysisTask[], threads: number): Promise<object[]> {
  const workers = Math.min(threads, tasks.length) - 1;
  if (workers < 1) return [];
  const board: Board = { tasks, taken: sharedIntegers(1), progress: sharedIntegers(tasks.length) };
  const { createPool } = await import('./pool.js');
  const pool = createPool<Board, object[]>('share-job', workers, workers);
  const bar = progressBar('Backtesting');
  const draw = (): void => bar?.(percentDone(board), 100);
  const timer = setInterval(draw, POLL_MS);
  try {
    // It ends with the last task, and does not wait for a worker that started too late to take one.
    return await new Promise((resolve, reject) => {
      const results: object[] = [];
      const collect = (share: object[]): void => {
        if (results.push(...share) === tasks.length) resolve(results);
      };
      for (let i = 0; i < workers; i++) pool.run(board).then(collect, reject);
      takeTasks(board, draw).then(collect, reject);
    });
  } finally {
    clearInterval(timer);
    clearProgress();
    await pool.destroy();
  }
}

/** A runner on `workers` threads. By default it has one per core, and there is none where one thread is as quick. */
export function chooseRunner(
  days: number,
  { window = USUAL_WINDOW, methods = [], refitEvery = 1 }: ForecastSettings,
  workers: number | undefined,
  assets = 1,
): TaskRunner | undefined {
  // Each further asset of a book costs about as much as a method.
  const isLong = ((days - window) * (methods.length + assets - 1)) / refitEvery >= FEWEST_FORECASTS;
  const threads = workers ?? (isLong ? Math.min(availableParallelism(), MOST_THREADS) : 1);
  return threads > 1 ? (tasks) => runOnThreads(tasks, threads) : undefined;
}
