import { analyzeForecasts, spanOf, spreadForecasts, summarizeForecasts } from '@tailrisk/analysis';
import { Threads } from '../batch/threads.js';
import { BAD_DATA, UserError } from '../failure.js';
import { about, labelOf, loadReturns } from '../io/input.js';
import { printForecasts } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { holdNotes, printWarnings } from '../terminal/text.js';
import { describeSpan, type MethodFlags, toForecastOptions, withSeries } from './shared.js';

export async function run(
  file: string,
  flags: MethodFlags & { value?: number; workers?: number },
): Promise<void> {
  const { value } = flags;
  if (!flags.json) holdNotes();
  const threads = new Threads(
    [file],
    flags.workers,
    flags.methods?.includes('all') ? undefined : flags.methods?.length,
  );
  const series = await loadReturns(file, flags);
  const { returns, ranges, input, period, mended } = series;
  const settings = {
    ...toForecastOptions(flags),
    ranges,
    input,
    period,
    mended,
    onProgress: progressBar('Backtesting'),
  };
  const runTasks = threads.runnerFor(returns.length, settings);
  const analysis = await about(file, () =>
    runTasks ? spreadForecasts(returns, settings, runTasks) : analyzeForecasts(returns, settings),
  );
  const { next, levels, warnings } = analysis;
  if (!next.data) throw new UserError(BAD_DATA, `${labelOf(file)}: No forecast is possible. ${next.reason}`);
  // This also refuses a value that the series cannot take.
  const summary = summarizeForecasts(analysis, { value });
  if (flags.json) {
    printWarnings(warnings);
    printJson(withSeries(series, summary));
  } else printForecasts(describeSpan(spanOf(series)), analysis, { levels, value, warnings });
}
