// Runs a command on many series, with each series as one job for a worker thread.
import { availableParallelism } from 'node:os';
import type { SeriesReading } from '@tailrisk/series';
import { BAD_USAGE, UserError } from '../failure.js';
import { ReadingAccount } from '../io/reading-account.js';
import { progressBar } from '../terminal/progress.js';
import { type JobFailure, toFailure } from './job-failure.js';
import { createPool } from './pool.js';

interface Batch<Job, Outcome> {
  task: 'job' | 'monitor-job';
  /** The label of the progress bar. */
  label: string;
  workers: number | undefined;
  read: (file: string) => Promise<(SeriesReading | { name: string; error: unknown })[]>;
  toJob: (series: SeriesReading) => Job;
  /** Receives each series' outcome. `reading` is undefined if the series could not be read. */
  take: (outcome: Outcome | JobFailure, reading: SeriesReading | undefined) => void;
}

/**
 * Runs the jobs and passes their outcomes to `batch.take` in the order of the series, whichever job finishes
 * first. Returns the notes on how the series were read. Only a few series are read ahead, so memory does not
 * grow with their number.
 */
export async function runBatch<Job, Outcome extends object>(
  files: string[],
  batch: Batch<Job, Outcome>,
): Promise<string[]> {
  const { workers = availableParallelism() } = batch;
  const pool = createPool<Job, Outcome | JobFailure>(batch.task, workers);
  const account = new ReadingAccount();
  const showProgress = progressBar(batch.label);
  const pending: { work: Promise<Outcome | JobFailure>; reading?: SeriesReading }[] = [];
  let [done, total] = [0, files.length];

  const takeNext = async (): Promise<void> => {
    const [{ work, reading }] = pending.splice(0, 1);
    const outcome = await work;
    if ('error' in outcome && outcome.exitCode === BAD_USAGE) throw new UserError(BAD_USAGE, outcome.error);
    if (reading) account.add(reading);
    batch.take(outcome, reading);
    showProgress?.(++done, total);
  };

  try {
    for (const file of files) {
      const entries = await batch.read(file);
      total += entries.length - 1;
      for (const entry of entries) {
        const next =
          'error' in entry
            ? { work: Promise.resolve(toFailure(entry.name, entry.error)) }
            : { work: pool.run(batch.toJob(entry)), reading: entry };
        // The job is awaited later, in its turn. Until then, a rejection must not count as unhandled.
        next.work.catch(() => undefined);
        if (pending.push(next) >= 4 * workers) await takeNext();
      }
    }
    while (pending.length > 0) await takeNext();
  } finally {
    await pool.destroy();
  }
  return account.describe();
}
