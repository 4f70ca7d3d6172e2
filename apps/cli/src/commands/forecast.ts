import { analyzeForecasts, spanOf, summarizeForecasts } from '@tailrisk/analysis';
import { forecastTable } from '@tailrisk/report';
import { BAD_DATA, UserError } from '../failure.js';
import { about, labelOf, loadReturns } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { progressBar } from '../terminal/progress.js';
import { printTables } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeHeadline, describeSpan, type MethodFlags, toForecastOptions } from './shared.js';

export async function run(
  file: string,
  flags: MethodFlags & { horizon?: number; paths?: number; value?: number },
): Promise<void> {
  const { horizon, paths, value } = flags;
  const series = await loadReturns(file, flags);
  const analysis = await about(file, () =>
    analyzeForecasts(series.returns, {
      ...toForecastOptions(flags),
      ranges: series.ranges,
      horizon,
      paths,
      onProgress: progressBar('Backtesting'),
    }),
  );
  if (!analysis.next.data)
    throw new UserError(BAD_DATA, `${labelOf(file)}: No forecast is possible. ${analysis.next.reason}`);
  printWarnings(analysis.warnings);
  if (flags.json) printJson({ ...spanOf(series), ...summarizeForecasts(analysis, { value }) });
  else
    printTables(
      [
        `${describeSpan(spanOf(series))} Window ${analysis.window}.`,
        '',
        ...analysis.levels.flatMap((level) => describeHeadline(analysis, level, value)),
      ],
      analysis.levels.map((level) => forecastTable(analysis, level, value)),
    );
}
