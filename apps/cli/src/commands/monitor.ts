import { markStale, type MonitorOptions, type MonitorRow, type StaleOptions } from '@tailrisk/analysis';
import { formatTimes, type SeriesReading } from '@tailrisk/series';
import { runBatch } from '../batch/batch.js';
import type { JobFailure } from '../batch/job-failure.js';
import type { MonitorJob } from '../batch/monitor-job.js';
import { ALERT, BAD_DATA } from '../failure.js';
import { checkEvents, type InputFlags, labelOf, nameOfFile, readEach } from '../io/input.js';
import { pick } from '../pick.js';
import type { Alert } from '../scenario-flags.js';
import { printJson } from '../terminal/json.js';
import { type MorningRow, printMorning, RAISES } from '../terminal/morning.js';
import { clearProgress } from '../terminal/progress.js';
import { holdNotes, printError, printNote, printWarnings } from '../terminal/text.js';

interface Flags extends InputFlags, MonitorOptions, StaleOptions {
  level: number;
  failOn?: Alert[];
  workers?: number;
}

const NO_FIGURES = {
  loss: null,
  limit: null,
  breached: null,
  zone: null,
  valueAtRisk: null,
  expectedShortfall: null,
  stale: null,
};

function failedRow({ name, error }: JobFailure, reading: SeriesReading | undefined): MorningRow {
  const { times, warnings = [], notices = [] } = reading ?? {};
  const digest = { to: times ? formatTimes(times.subarray(-1))[0] : null, warnings, notices };
  return { name, ...digest, ...NO_FIGURES, error };
}

async function computeRows(files: string[], flags: Flags): Promise<MorningRow[]> {
  const options = pick(flags, ['level', 'side', 'window']);
  const rows: MorningRow[] = [];
  const notes = await runBatch<MonitorJob, MonitorRow>(files, {
    task: 'monitor-job',
    label: 'Monitoring',
    workers: flags.workers,
    read: (file) =>
      readEach(file, flags).catch((error: unknown) => [{ name: nameOfFile(file) ?? labelOf(file), error }]),
    toJob: (series) => ({ series, options }),
    take: (outcome, reading) => rows.push('error' in outcome ? failedRow(outcome, reading) : outcome),
  });
  clearProgress();
  notes.forEach(printNote);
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
  await checkEvents(flags, files, rows);
  const alerts = failOn.filter((alert) => rows.some(RAISES[alert]));
  if (flags.json) printJson({ level, series: rows, alerts });
  else printMorning(rows, level);
  printWarnings(rows.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)));
  const failed = rows.filter(({ error }) => error !== undefined).length;
  if (failed > 0) printError(`${failed} of ${rows.length} series failed.`);
  if (alerts.length > 0) printNote(`alert: ${alerts.join(', ')}.`);
  process.exitCode = alerts.length > 0 ? ALERT : failed > 0 ? BAD_DATA : 0;
}
