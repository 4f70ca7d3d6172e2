import { availableParallelism } from 'node:os';
import { markStale, type MonitorOptions, type MonitorRow, type StaleOptions } from '@tailrisk/analysis';
import { formatTimes, type SeriesReading } from '@tailrisk/series';
import { type JobFailure, toFailure } from '../batch/job-failure.js';
import type { MonitorJob } from '../batch/monitor-job.js';
import { runInOrder } from '../batch/pool.js';
import { ALERT, BAD_DATA, BAD_USAGE, UserError } from '../failure.js';
import { type InputFlags, labelOf, nameOfFile, readEach } from '../io/input.js';
import { ReadingAccount } from '../io/reading-account.js';
import { pick } from '../pick.js';
import type { Alert } from '../scenario-flags.js';
import { printJson } from '../terminal/json.js';
import { type MorningRow, printMorning, RAISES } from '../terminal/morning.js';
import { clearProgress, progressBar } from '../terminal/progress.js';
import { holdNotes, printError, printNote, printWarnings } from '../terminal/text.js';

interface Flags extends InputFlags, MonitorOptions, StaleOptions {
  level: number;
  failOn?: Alert[];
  workers?: number;
}

/** What is remembered of a series while a worker has it. */
type Digest = Pick<MonitorRow, 'to' | 'warnings' | 'notices'>;

const NO_FIGURES = {
  loss: null,
  limit: null,
  breached: null,
  zone: null,
  valueAtRisk: null,
  expectedShortfall: null,
  stale: null,
};

const digestOf = ({ times, warnings, notices }: SeriesReading): Digest => ({
  to: times && formatTimes(times.subarray(-1))[0],
  warnings,
  notices,
});

async function computeRows(files: string[], flags: Flags): Promise<MorningRow[]> {
  const options = pick(flags, ['level', 'side', 'window']);
  const account = new ReadingAccount();
  const digests: Digest[] = [];
  let total = files.length;
  async function* jobs(): AsyncGenerator<MonitorJob | JobFailure> {
    for (const file of files) {
      const name = nameOfFile(file) ?? labelOf(file);
      const entries = await readEach(file, flags).catch((error: unknown) => [{ name, error }]);
      total += entries.length - 1;
      for (const entry of entries) {
        digests.push('error' in entry ? { to: null, warnings: [], notices: [] } : digestOf(entry));
        if (!('error' in entry)) account.add(entry);
        yield 'error' in entry ? toFailure(entry.name, entry.error) : { series: entry, options };
      }
    }
  }
  const rows: MorningRow[] = [];
  const showProgress = progressBar('Monitoring');
  const workers = flags.workers ?? availableParallelism();
  for await (const outcome of runInOrder<MonitorJob, MonitorRow | JobFailure>(
    'monitor-job',
    jobs(),
    workers,
  )) {
    if ('error' in outcome && outcome.exitCode === BAD_USAGE) throw new UserError(BAD_USAGE, outcome.error);
    rows.push(
      'error' in outcome
        ? { name: outcome.name, ...digests[rows.length], ...NO_FIGURES, error: outcome.error }
        : outcome,
    );
    showProgress?.(rows.length, total);
  }
  clearProgress();
  account.describe().forEach(printNote);
  return rows;
}

/** The local day, as cron has it. `--to` stands in, so that a past morning can be run again. */
function chooseDay({ asOf, to }: Flags): string | undefined {
  if (asOf !== 'today') return asOf ?? (to?.length === 10 ? to : undefined);
  const now = new Date();
  return formatTimes([Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())])[0];
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { level, failOn = [], staleAfter } = flags;
  const staleness = { asOf: chooseDay(flags), staleAfter };
  // Bad flags are refused before the work.
  markStale([], staleness);
  if (!flags.json) holdNotes();
  const rows = markStale(await computeRows(files, { ...flags, to: flags.to ?? staleness.asOf }), staleness);
  const alerts = failOn.filter((alert) => rows.some(RAISES[alert]));
  if (flags.json) printJson({ level, series: rows, alerts });
  else printMorning(rows, level);
  printWarnings(rows.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)));
  const failed = rows.filter(({ error }) => error !== undefined).length;
  if (failed > 0) printError(`${failed} of ${rows.length} series failed.`);
  if (alerts.length > 0) printNote(`alert: ${alerts.join(', ')}.`);
  process.exitCode = alerts.length > 0 ? ALERT : failed > 0 ? BAD_DATA : 0;
}
