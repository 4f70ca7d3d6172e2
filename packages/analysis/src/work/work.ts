// All reuse of results goes through `Work`. Each result is stored under the key of its input, whether a thread, a
// draft or an earlier analysis computed it.
import type { ProgressListener, ProgressOptions } from '@tailrisk/core-stats';
import {
  checkFunction,
  invalidArgument,
  isObject,
  throwIfAborted,
  trackProgress,
} from '@tailrisk/core-stats/checks';
import { sum } from 'd3-array';
import { Keys } from './key.js';
import { type InputOf, type Kind, perform, type ResultOf, type Task, type TaskRunner } from './tasks.js';

/** The rough relative duration of each kind of task, used to weight the progress. */
const SHARES: Record<Kind, number> = {
  roll: 10,
  rollBook: 20,
  next: 1,
  fan: 1,
  nextBook: 1,
  asHeld: 10,
  history: 5,
  assets: 30,
};
const STEPS = 100;

export class Work {
  readonly #keys = new Keys();
  readonly #wanted = new Set<string>();
  /** The tasks that count towards the progress, each with its weight and the fraction that is done. */
  readonly #expected = new Map<string, { share: number; done: number }>();
  readonly #report: ProgressListener;
  #reached = 0;

  constructor(
    private readonly progress: ProgressOptions,
    private readonly results = new Map<string, unknown>(),
  ) {
    if (!isObject(progress)) throw invalidArgument('options', 'an object', progress);
    if (!(results instanceof Map)) throw invalidArgument('cache', 'a Map', results);
    if (progress.onProgress) checkFunction(progress.onProgress, 'onProgress');
    this.#report = trackProgress(progress);
  }

  keyOf(kind: string, input: object): string {
    const key = `${kind} ${this.#keys.of(input)}`;
    this.#wanted.add(key);
    return key;
  }

  task<Own extends Kind>(kind: Own, input: InputOf<Own>): Task<Own> {
    return { kind, key: this.keyOf(kind, input), input };
  }

  has(key: string): boolean {
    return this.results.has(key);
  }

  keep<Result>(key: string, result: Result): Result {
    const expected = this.#expected.get(key);
    if (expected) expected.done = 1;
    this.results.set(key, result);
    return result;
  }

  /** Returns the result stored under `key`, computing and storing it first if there is none. */
  recall<Result>(key: string, compute: () => Result): Result {
    return this.has(key) ? (this.results.get(key) as Result) : this.keep(key, compute());
  }

  get<Own extends Exclude<Kind, 'history' | 'assets'>>(task: Task<Own>): ResultOf<Own> {
    return this.recall(task.key, () => this.#perform(task));
  }

  /** Like `get`, for the asynchronous tasks, which load a module first. */
  async wait<Own extends 'history' | 'assets'>(task: Task<Own>): Promise<Awaited<ResultOf<Own>>> {
    return this.has(task.key)
      ? (this.results.get(task.key) as Awaited<ResultOf<Own>>)
      : this.keep(task.key, await this.#perform(task));
  }

  #perform<Own extends Kind>(task: Task<Own>): ResultOf<Own> {
    const [{ signal }, own] = [this.progress, this.#expected.get(task.key)];
    const onProgress = (done: number, total: number): void => {
      if (own) own.done = done / total;
      const all = [...this.#expected.values()];
      const step = Math.floor(
        (STEPS * sum(all, (each) => each.share * each.done)) / sum(all, ({ share }) => share),
      );
      if (step > this.#reached) this.#report((this.#reached = step), STEPS);
    };
    throwIfAborted(signal);
    return perform(task, { signal, onProgress: this.progress.onProgress && onProgress });
  }

  /** Adds the tasks that have no result yet to the progress count. */
  expect(tasks: Task[]): void {
    for (const { kind, key } of tasks)
      if (!this.has(key)) this.#expected.set(key, { share: SHARES[kind], done: 0 });
  }

  /**
   * Gives the tasks that have no result yet to a runner. A task that the runner leaves undone is run on this thread
   * when its result is needed.
   */
  async spread(tasks: Task[], runTasks: TaskRunner): Promise<void> {
    const due = tasks.filter(({ key, input }) => !this.has(key) && !this.#keys.isLocal(this.#keys.of(input)));
    for (const results of await checkFunction(runTasks, 'runTasks')(due))
      for (const [key, result] of Object.entries(results)) this.keep(key, result);
    this.expect(tasks);
  }

  /** Reports the progress as complete, and removes the cached results that this analysis did not ask for. */
  finish<Result>(result: Result): Result {
    if (this.#expected.size > 0 && this.#reached < STEPS) this.#report(STEPS, STEPS);
    for (const key of this.results.keys()) if (!this.#wanted.has(key)) this.results.delete(key);
    return result;
  }
}
