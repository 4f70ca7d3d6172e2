import type { AnalysisDraft } from '@tailrisk/analysis';
import type { Problem, Reply, Request, Tasks } from './protocol.js';

export type Outcome<Result> = { result: Result } | { problem: Problem } | { cancelled: true };

/** Runs one task at a time in a worker. The calculations never yield, so a newer request replaces the worker. */
export class Engine {
  #worker: Worker | undefined;
  #settle: ((outcome: Outcome<unknown>) => void) | undefined;

  /** Called with each draft of the running task, and never with a draft of a cancelled task. */
  onDraft: ((draft: AnalysisDraft) => void) | undefined;

  constructor(private readonly onProgress?: (share: number) => void) {}

  run<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Outcome<Awaited<ReturnType<Tasks[Task]>>>> {
    this.cancel();
    const worker = (this.#worker ??= this.#start());
    return new Promise((resolve) => {
      this.#settle = resolve as (outcome: Outcome<unknown>) => void;
      worker.postMessage({ task, args } satisfies Request);
    });
  }

  cancel(): void {
    if (this.#settle) this.#stop({ cancelled: true });
  }

  close(): void {
    this.#stop({ cancelled: true });
  }

  #start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if ('progress' in data) this.onProgress?.(data.progress);
      else if ('draft' in data) this.onDraft?.(data.draft);
      else this.#finish(data);
    });
    worker.addEventListener('error', () => {
      if (worker === this.#worker)
        this.#stop({
          problem: { problem: 'The calculation could not run. Reload the page, or try a newer browser.' },
        });
    });
    return worker;
  }

  #stop(outcome: Outcome<unknown>): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(outcome);
  }

  #finish(outcome: Outcome<unknown>): void {
    this.#settle?.(outcome);
    this.#settle = undefined;
  }
}
