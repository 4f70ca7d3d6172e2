import { analyzeForecasts, spanOf, spreadForecasts, summarizeForecasts } from '@tailrisk/analysis';
import { Threads } from '../batch/threads.js';
import { BAD_DATA, BAD_USAGE, UserError } from '../failure.js';
import type { LossFlag } from '../flags.js';
import { about, labelOf, loadReturns } from '../io/input.js';
import { printForecasts } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { holdNotes, printWarnings } from '../terminal/text.js';
import { describeSpan, type MethodFlags, toForecastOptions, withSeries } from './shared.js';

/** Converts a `--loss` value to the loss of a position worth 1, which is what the library expects. */
function toLoss({ size, isPercent }: LossFlag, value: number | undefined, isOwnUnits: boolean): number {
  if (isPercent && isOwnUnits)
    throw new UserError(
      BAD_USAGE,
      "Levels and changes have no percent. Give --loss in the file's own units, or in money with --value.",
    );
  if (isPercent) return size / 100;
  if (value === undefined && !isOwnUnits)
    throw new UserError(
      BAD_USAGE,
      `--loss ${size} is an amount, which needs --value. For a share, write ${size}%.`,
    );
  return size / (value ?? 1);
}

export async function run(
  file: string,
  flags: MethodFlags & { value?: number; loss?: LossFlag[]; workers?: number },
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
    losses: flags.loss?.map((loss) => toLoss(loss, value, input !== undefined)),
    onProgress: progressBar('Backtesting'),
  };
  const runTasks = threads.runnerFor(returns.length, settings);
  const analysis = await about(file, () =>
    runTasks ? spreadForecasts(returns, settings, runTasks) : analyzeForecasts(returns, settings),
  );
  const { next, levels, warnings } = analysis;
  if (!next.data) throw new UserError(BAD_DATA, `${labelOf(file)}: No forecast is possible. ${next.reason}`);
  // `summarizeForecasts` also refuses a `--value` that does not suit the series, so it runs even without `--json`.
  const summary = summarizeForecasts(analysis, { value });
  if (flags.json) {
    printWarnings(warnings);
    printJson(withSeries(series, summary));
  } else printForecasts(describeSpan(spanOf(series)), analysis, { levels, value, warnings });
}
