import { Piscina } from 'piscina';

/** Piscina tries `require` before `import`, and Node aborts if a worker is stopped while it requires an ES module. */
const IMPORT_ONLY = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

export function createPool<Job, Outcome>(
  task: 'job' | 'monitor-job',
  workers: number,
): Piscina<Job, Outcome> {
  const pool = new Piscina<Job, Outcome>({
    filename: new URL(`./${task}.js`, import.meta.url).href,
    minThreads: 0,
    maxThreads: workers,
    execArgv: IMPORT_ONLY,
    idleTimeout: 60_000,
    // A job allocates small, short-lived objects. V8's default young generation would triple a worker's memory.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
  // Ignore this event: a job that fails rejects its own promise, and the event also fires when `destroy` stops a
  // worker that is still starting.
  pool.on('error', () => undefined);
  return pool;
}
