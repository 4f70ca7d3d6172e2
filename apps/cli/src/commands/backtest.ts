import { formatCell } from '@tailrisk/report';
import type { SeriesFailure, SeriesReading } from '@tailrisk/series';
import runJob, { type Job, type Outcome } from '../batch/job.js';
import { toFailure } from '../batch/job-failure.js';
import { jsonPrinter, tablePrinter } from '../batch/printer.js';
import { BAD_DATA, UserError } from '../failure.js';
import { announce, checkEvents, labelOf, ownWarnings, readEach } from '../io/input.js';
import { checkOutputPath, writeText, writeWhole } from '../io/output-file.js';
import { printComparison } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { clearProgress, progressBar } from '../terminal/progress.js';
import { holdNotes, printError, printNote, printWarnings } from '../terminal/text.js';
import { describeSpan, type MethodFlags, toBacktestOptions } from './shared.js';

interface Flags extends MethodFlags {
  forecasts?: string;
  workers?: number;
}

type Entry = SeriesReading | SeriesFailure;

async function runOne(file: string, entry: Entry, flags: Flags): Promise<void> {
  const options = { ...toBacktestOptions(flags), onProgress: progressBar('Backtesting') };
  if (!flags.json) holdNotes();
  if (!('error' in entry)) announce([entry]);
  const outcome =
    'error' in entry
      ? toFailure(entry.name, entry.error)
      : runJob({ series: entry, options, wantsCsv: flags.forecasts !== undefined });
  if ('error' in outcome)
    throw new UserError(
      outcome.exitCode,
      outcome.exitCode === BAD_DATA ? `${labelOf(file)}: ${outcome.error}` : outcome.error,
    );
  const { summary, times, csv = '' } = outcome;
  if (flags.forecasts !== undefined) await writeText(flags.forecasts, csv);
  printWarnings(ownWarnings(summary, 'error' in entry ? [] : [entry]));
  if (flags.json) printJson(summary);
  else
    printComparison(
      `${describeSpan(summary)} ${formatCell(summary.forecasts, 0)} forecasts${summary.horizon > 1 ? ` of ${summary.horizon} ${summary.period ?? 'day'}s` : ''} from a window of ${summary.window}.`,
      summary,
      times,
    );
}

/**
 * Backtests several series. With a single file, `entries` holds its series, already read. With several files,
 * `entries` is undefined and each file is read when its turn comes.
 */
async function runMany(
  files: string[],
  entries: Entry[] | undefined,
  flags: Flags,
  append?: (text: string) => void,
): Promise<void> {
  const options = toBacktestOptions(flags);
  const { runBatch } = await import('../batch/batch.js');
  const printer = flags.json ? jsonPrinter() : tablePrinter();
  let [done, failed] = [0, 0];
  const notes = await runBatch<Job, Outcome>(files, {
    task: 'job',
    label: 'Backtesting',
    workers: flags.workers,
    read: async (file) =>
      entries ?? readEach(file, flags).catch((error: unknown) => [{ name: labelOf(file), error }]),
    toJob: (series) => ({ series, options, wantsCsv: append !== undefined }),
    take(outcome, reading) {
      // Warnings are printed in the order of the series, so they too are the same for any number of workers.
      const { warnings = [] } = ('summary' in outcome ? outcome.summary : reading) ?? {};
      printWarnings(warnings.map((warning) => `${reading?.name}: ${warning}`));
      if ('error' in outcome) failed++;
      else if (outcome.csv)
        append?.(done === failed ? outcome.csv : outcome.csv.slice(outcome.csv.indexOf('\n') + 1));
      clearProgress();
      printer.print(outcome);
      done++;
    },
  });
  printer.finish();
  notes.forEach(printNote);
  if (failed === done) throw new UserError(BAD_DATA, `All ${done} series failed.`);
  if (failed > 0) {
    printError(`${failed} of ${done} series failed.`);
    process.exitCode = BAD_DATA;
  }
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { forecasts } = flags;
  if (forecasts !== undefined) checkOutputPath(forecasts, files);
  const entries = files.length === 1 ? await readEach(files[0], flags) : undefined;
  if (entries) await checkEvents(flags, files, entries);
  if (entries?.length === 1) await runOne(files[0], entries[0], flags);
  else if (forecasts === undefined) await runMany(files, entries, flags);
  else await writeWhole(forecasts, (append) => runMany(files, entries, flags, append));
  if (forecasts !== undefined) printNote(`Wrote ${forecasts}.`);
}
