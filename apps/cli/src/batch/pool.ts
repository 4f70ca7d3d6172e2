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
