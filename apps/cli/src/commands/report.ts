import { type AnalysisOptions, analyze, summarize } from '@tailrisk/analysis';
import {
  describeFund,
  fundTables,
  instrumentTables,
  positionsTable,
  shortfallTables,
  stressTables,
} from '@tailrisk/report';
import { Threads } from '../batch/threads.js';
import { BAD_USAGE, UserError } from '../failure.js';
import { ownWarnings } from '../io/input.js';
import { marketFilesOf } from '../io/market-data.js';
import { checkOutputPath, writeText } from '../io/output-file.js';
import { loadPositions, type PositionFlags } from '../io/positions.js';
import { printForecasts } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { clearProgress, progressBar } from '../terminal/progress.js';
import { holdNotes, printNote, printWarnings } from '../terminal/text.js';
import {
  describeSpan,
  type MethodFlags,
  type ScenarioFlags,
  toForecastOptions,
  toScenarioOptions,
} from './shared.js';

interface Flags
  extends MethodFlags, PositionFlags, ScenarioFlags, Pick<AnalysisOptions, 'margins' | 'family'> {
  out: string;
  workers?: number;
}

const USUAL_VALUE = 1e6;
const OTHER_FORMATS = /\.(xls|xlsm|ods|csv|tsv|json|pdf|docx?|png|svg|parquet|zip)$/i;

/** The page is imported on demand, because its libraries take as long to load as a method takes to run. */
const loadPage = () => import('@tailrisk/report/page');

export async function run(files: string[], flags: Flags): Promise<void> {
  const { out, holdings, margins, family } = flags;
  checkOutputPath(
    out,
    [files, holdings ?? [], flags.trades ?? [], flags.benchmark ?? [], marketFilesOf(flags)].flat(),
  );
  if (OTHER_FORMATS.test(out))
    throw new UserError(
      BAD_USAGE,
      `--out writes a web page or a workbook, and ${out} has the extension of another format. Use .html or .xlsx, or --json for the figures.`,
    );
  if (!flags.json) holdNotes();
  const threads = new Threads(files, flags.workers);
  const { series, used, options, questions } = await loadPositions(files, flags);
  if (series.length === 1 && !options.book && (options.weights ?? margins ?? family))
    throw new UserError(BAD_USAGE, '--weights, --margins and --family need several series.');
  const isOwn = flags.input === 'levels' || flags.input === 'changes';
  const value = flags.value ?? (options.book || isOwn ? undefined : USUAL_VALUE);
  const scenarios = toScenarioOptions(flags);
  const settings = toForecastOptions(flags);
  const days = used.reduce((fewest, { values }) => Math.min(fewest, values.length), Infinity);
  const analysis = await analyze(series, {
    ...settings,
    ...options,
    ...scenarios,
    ...questions,
    // Without a book, the library analyses a position worth 1, so the amount of `--reverse` is scaled to match.
    reverse: scenarios.reverse && scenarios.reverse / (value ?? 1),
    margins,
    family,
    onProgress: progressBar('Backtesting'),
    runTasks: threads.runnerFor(days, settings, {
      assets: Math.max(used.length, options.book?.positions.length ?? 0),
      meanwhile: loadPage,
    }),
  });
  clearProgress();
  const { subject, forecasts, fund } = analysis;
  const summary = summarize(analysis, { value });
  const level = Math.max(...forecasts.levels);
  const { renderReport, renderWorkbook } = await loadPage();
  await writeText(
    out,
    await (/\.xlsx$/i.test(out) ? renderWorkbook : renderReport)(analysis, { level, value }),
  );

  if (subject.holdings) printNote(subject.sources[subject.sources.length - 1]);
  const warnings = ownWarnings(summary, used);
  if (flags.json) {
    printWarnings(warnings);
    printJson(summary);
  } else {
    const { book, contributions } = summary;
    const asked = summary.scenarios.filter(({ kind }) => kind !== 'crisis' && kind !== 'worst');
    const tables = [
      ...(fund ? fundTables(fund, book?.base) : []),
      ...contributions
        .filter((each) => each.level === level)
        .flatMap((each) => shortfallTables(each, book?.base)),
      ...(book ? [positionsTable(book), ...instrumentTables(book)] : []),
      ...stressTables(asked, book?.base),
    ];
    printForecasts(describeSpan(summary), forecasts, {
      levels: [level],
      value: book ?? value,
      warnings,
      paragraphs: fund ? describeFund(fund, book?.base) : [],
      tables,
    });
  }
  printNote(`Wrote ${out}.`);
}
