import { type AnalysisOptions, analyze, summarize } from '@tailrisk/analysis';
import { renderReport } from '@tailrisk/report/page';
import { BAD_USAGE, UserError } from '../failure.js';
import { loadAll } from '../io/input.js';
import { checkOutputPath, writeWhole } from '../io/output-file.js';
import { printForecasts } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { holdNotes, printNote, printWarnings } from '../terminal/text.js';
import { describeSpan, type MethodFlags, toForecastOptions } from './shared.js';

interface Flags extends MethodFlags, Pick<AnalysisOptions, 'weights' | 'margins' | 'family'> {
  out: string;
  value?: number;
}

export async function run(files: string[], flags: Flags): Promise<void> {
  const { out, value = 1e6, weights, margins, family } = flags;
  checkOutputPath(out, files);
  if (!flags.json) holdNotes();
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
  const warnings = summary.warnings.slice(read);
  if (flags.json) {
    printWarnings(warnings);
    printJson(summary);
  } else printForecasts(describeSpan(summary), forecasts, { levels: [level], value, warnings });
  printNote(`Wrote ${out}.`);
}
