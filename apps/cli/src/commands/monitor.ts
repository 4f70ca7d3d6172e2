import {
  type BookTerms,
  markStale,
  monitorBook,
  type MonitorOptions,
  type MonitorRow,
  type StaleOptions,
} from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { describeBookMorning, fundTables } from '@tailrisk/report';
import { formatTimes, type SeriesReading } from '@tailrisk/series';
import { runBatch } from '../batch/batch.js';
import type { JobFailure } from '../batch/job-failure.js';
import type { MonitorJob } from '../batch/monitor-job.js';
import { ALERT, BAD_DATA, BAD_USAGE, UserError } from '../failure.js';
import { checkEvents, labelOf, nameOfFile, ownWarnings, readEach } from '../io/input.js';
import { checkWithoutBook, loadPositions, type PositionFlags } from '../io/positions.js';
import type { Alert } from '../scenario-flags.js';
import { printJson } from '../terminal/json.js';
import { type MorningRow, printMorning, RAISES } from '../terminal/morning.js';
import { clearProgress } from '../terminal/progress.js';
import { printResult } from '../terminal/table.js';
import { holdNotes, printError, printNote, printWarnings } from '../terminal/text.js';

interface Flags extends PositionFlags, MonitorOptions, StaleOptions {
  horizon?: number;
  seed?: number;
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

/**
 * The day to check. "today" is the local date, which is what cron uses. Without `--as-of`, a full date in `--to` is
 * used, so that the check of a past morning can be repeated.
 */
function chooseDay({ asOf, to }: Flags): string | undefined {
  if (asOf !== 'today') return asOf ?? (to?.length === 10 ? to : undefined);
  const now = new Date();
  return formatTimes([Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())])[0];
}

/** The alerts that `--fail-on` lists and that at least one row raises. */
const findAlerts = (rows: Parameters<(typeof RAISES)[Alert]>[0][], { failOn = [] }: Flags): Alert[] =>
  failOn.filter((alert) => rows.some(RAISES[alert]));

async function checkSeries(files: string[], flags: Flags, staleness: StaleOptions): Promise<Alert[]> {
  const { level } = flags;
  checkWithoutBook(files, flags);
  if ((flags.horizon ?? flags.seed) !== undefined)
    throw new UserError(BAD_USAGE, '--horizon and --seed need --holdings.');
  const rows = markStale(await computeRows(files, flags), staleness);
  await checkEvents(flags, files, rows);
  const alerts = findAlerts(rows, flags);
  if (flags.json) printJson({ level, series: rows, alerts });
  else printMorning(rows, level);
  printWarnings(rows.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)));
  const failed = rows.filter(({ error }) => error !== undefined).length;
  if (failed > 0) {
    printError(`${failed} of ${rows.length} series failed.`);
    process.exitCode = BAD_DATA;
  }
  return alerts;
}

/**
 * Checks a book. The JSON also lists the book as the only row of `series`, so that a script written
 * for series can read it.
 */
async function checkBook(files: string[], flags: Flags, staleness: StaleOptions): Promise<Alert[]> {
  if (flags.side === 'short')
    throw new UserError(
      BAD_USAGE,
      '--side cannot be short for a book. Give a short position a negative quantity.',
    );
  const { series, used, options, questions } = await loadPositions(files, flags);
  const morning = monitorBook(series, {
    ...(options as BookTerms),
    ...pick(questions, ['benchmark', 'limits', 'since']),
    ...pick(flags, ['level', 'window', 'horizon', 'seed']),
    ...staleness,
  });
  const alerts = findAlerts([morning], flags);
  const row = pick(morning, [
    'to',
    'loss',
    'limit',
    'breached',
    'stale',
    'zone',
    'valueAtRisk',
    'expectedShortfall',
    'inDoubt',
    'warnings',
  ]);
  printWarnings(ownWarnings(morning, used));
  if (flags.json)
    printJson({ limits: [], ...morning, series: [{ name: labelOf(flags.holdings ?? ''), ...row }], alerts });
  else printResult(describeBookMorning(morning), fundTables(morning, morning.book.base));
  return alerts;
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const staleness = { asOf: chooseDay(flags), staleAfter: flags.staleAfter };
  // Calling `markStale` with no rows validates the flags before the slow work starts.
  markStale([], staleness);
  if (flags.failOn?.includes('limit') && !flags.limit)
    throw new UserError(BAD_USAGE, '--fail-on limit needs --limit and --holdings.');
  if (!flags.json) holdNotes();
  const check = flags.holdings === undefined ? checkSeries : checkBook;
  const alerts = await check(files, { ...flags, to: flags.to ?? staleness.asOf }, staleness);
  if (alerts.length === 0) return;
  printNote(`alert: ${alerts.join(', ')}.`);
  process.exitCode = ALERT;
}
