import { Piscina } from 'piscina';

/** `ready` threads start at once, and can be given a job without a turn of the event loop. */
export function createPool<Job, Outcome>(
  task: 'job' | 'monitor-job' | 'share-job',
  workers: number,
  ready = 0,
): Piscina<Job, Outcome> {
  return new Piscina<Job, Outcome>({
    filename: new URL(`./${task}.js`, import.meta.url).href,
    minThreads: ready,
    maxThreads: workers,
    idleTimeout: 60_000,
    // A job's garbage is small and dies young, and the default nursery would triple a worker's memory.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
}

/**
 * Runs jobs on worker threads, and yields their outcomes in the jobs' order, whichever finishes first.
 * Only a few are taken ahead, so memory does not grow with their number. An outcome in place of a job passes through.
 */
export async function* runInOrder<Job extends { series: unknown }, Outcome extends object>(
  task: 'job' | 'monitor-job',
  jobs: AsyncIterable<Job | Outcome>,
  workers: number,
): AsyncGenerator<Outcome> {
  const pool = createPool<Job, Outcome>(task, workers);
  const pending: Promise<Outcome>[] = [];
  try {
    for await (const job of jobs) {
      const outcome = 'series' in job ? pool.run(job) : Promise.resolve(job);
      // It is awaited in its turn; until then a rejection must not count as unhandled.
      outcome.catch(() => undefined);
      if (pending.push(outcome) >= 4 * workers) yield await (pending.shift() as Promise<Outcome>);
    }
    for (const outcome of pending) yield await outcome;
  } finally {
    await pool.destroy();
  }
}
