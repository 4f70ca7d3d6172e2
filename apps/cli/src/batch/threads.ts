// Spreads an analysis over the main thread and some workers.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { AnalysisTask, ForecastSettings, TaskRunner } from '@tailrisk/analysis';
import { clearProgress, progressBar } from '../terminal/progress.js';
import { type Board, STEPS, takeTasks } from './board.js';

/** With fewer forecasts than this, a worker takes longer to load the code than it saves. */
const FEWEST_FORECASTS = 8000;
/** Input files of this many bytes in total probably lead to at least `FEWEST_FORECASTS` forecasts. */
const LONG_INPUT = 60_000;
/** The cap on the default number of threads. An analysis seldom has more slow tasks than this. */
const MOST_THREADS = 6;
const USUAL_WINDOW = 1000;
const POLL_MS = 100;

const sharedIntegers = (length: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));

/** The overall progress in percent. Earlier tasks get more weight, because the slowest tasks are listed first. */
function percentDone({ progress }: Board): number {
  let [done, whole] = [0, 0];
  progress.forEach((steps, i) => {
    const weight = (progress.length - i) ** 2;
    done += weight * steps;
    whole += weight * STEPS;
  });
  return Math.floor((100 * done) / whole);
}

/** The worker does not keep the process alive, so an unused worker does not have to be stopped. */
function startWorker(): { worker: Worker; results: Promise<object[]> } {
  const worker = new Worker(new URL('./share-job.js', import.meta.url));
  const results = new Promise<object[]>((resolve, reject) =>
    worker.once('message', resolve).once('error', reject),
  );
  results.catch(() => undefined);
  worker.unref();
  return { worker, results };
}

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    // The error is reported later, when the file is read.
    return 0;
  }
}

/**
 * The threads of one analysis. `asked` counts the main thread too. The default is one per
 * core, up to `MOST_THREADS`.
 */
export class Threads {
  readonly #count: number;
  readonly #started: ReturnType<typeof startWorker>[] = [];

  /** If the files are large, one worker starts at once, so that it loads its code while the files are read. */
  constructor(
    files: string[],
    private readonly asked: number | undefined,
    methods = Infinity,
  ) {
    this.#count = asked ?? Math.min(availableParallelism(), MOST_THREADS);
    if (
      this.#count > 1 &&
      methods > 1 &&
      files.reduce((bytes, file) => bytes + sizeOf(file), 0) >= LONG_INPUT
    )
      this.#started.push(startWorker());
  }

  /**
   * Returns a runner that spreads tasks over the threads, or undefined if one thread would be as quick. The main
   * thread calls `meanwhile` once the workers have their tasks.
   */
  runnerFor(
    days: number,
    { window = USUAL_WINDOW, methods = [], refitEvery = 1 }: ForecastSettings,
    { assets = 1, meanwhile }: { assets?: number; meanwhile?: () => Promise<unknown> } = {},
  ): TaskRunner | undefined {
    // Each asset after the first takes about as long as one more method.
    const isLong = ((days - window) * (methods.length + assets - 1)) / refitEvery >= FEWEST_FORECASTS;
    return this.#count > 1 && (isLong || this.asked !== undefined)
      ? (tasks) => this.#run(tasks, meanwhile)
      : undefined;
  }

  async #run(tasks: AnalysisTask[], meanwhile?: () => Promise<unknown>): Promise<object[]> {
    const workers = this.#started.splice(0);
    while (workers.length < Math.min(this.#count, tasks.length) - 1) workers.push(startWorker());
    if (workers.length === 0 || tasks.length === 0) return [];
    const board: Board = { tasks, taken: sharedIntegers(1), progress: sharedIntegers(tasks.length) };
    const bar = progressBar('Backtesting');
    const draw = (): void => bar?.(percentDone(board), 100);
    const timer = setInterval(draw, POLL_MS);
    try {
      for (const { worker } of workers) worker.postMessage(board);
      await meanwhile?.();
      // Resolve as soon as every task has a result, without waiting for a worker that started too late to take a task.
      return await new Promise((resolve, reject) => {
        const results: object[] = [];
        const collect = (share: object[]): void => {
          if (results.push(...share) === tasks.length) resolve(results);
        };
        for (const worker of workers) worker.results.then(collect, reject);
        takeTasks(board, draw).then(collect, reject);
      });
    } finally {
      clearInterval(timer);
      clearProgress();
      for (const { worker } of workers) void worker.terminate();
    }
  }
}
