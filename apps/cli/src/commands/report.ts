import { type AnalysisOptions, analyze, summarize } from '@tailrisk/analysis';
import { forecastTable } from '@tailrisk/report';
import { renderReport } from '@tailrisk/report/page';
import { BAD_USAGE, UserError } from '../failure.js';
import { loadAll } from '../io/input.js';
import { checkOutputPath, writeWhole } from '../io/output-file.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printTables } from '../terminal/table.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { describeHeadline, describeSpan, type MethodFlags, toForecastOptions } from './shared.js';

interface Flags extends MethodFlags, Pick<AnalysisOptions, 'weights' | 'margins' | 'family'> {
  out: string;
  value?: number;
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { out, value = 1e6, weights, margins, family } = flags;
  checkOutputPath(out, files);
  const series = await loadAll(files, flags);
  if (series.length === 1 && (weights ?? margins ?? family))
    throw new UserError(BAD_USAGE, '--weights, --margins and --family need several series.');
  const analysis = await analyze(series, {
    ...toForecastOptions(flags),
    weights,
    margins,
    family,
    onProgress: progressBar('Backtesting'),
  });
  const { subject, forecasts } = analysis;
  const summary = summarize(analysis, { value });
  const level = Math.max(...forecasts.levels);
  const page = await renderReport(analysis, { level, value });
  await writeWhole(out, (append) => {
    append(page);
  });

  if (subject.holdings) printNote(subject.sources[subject.sources.length - 1]);
  // The reader's own warnings were printed as each series was read.
  const read = series.reduce((count, { warnings }) => count + warnings.length, 0);
  printWarnings(summary.warnings.slice(read));
  if (flags.json) printJson(summary);
  else if (forecasts.next.data)
    printTables(
      [
        `${describeSpan(summary)} Money is for a position of ${value.toLocaleString('en-US')}.`,
        '',
        ...describeHeadline(forecasts, level, value),
      ],
      [forecastTable(forecasts, level, value)],
    );
  else printTables(`${describeSpan(summary)} No forecast is possible. ${forecasts.next.reason}`, []);
  printNote(`Wrote ${out}.`);
}
