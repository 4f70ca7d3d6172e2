import { describeReturns, spanOf } from '@tailrisk/analysis';
import { descriptionTables } from '@tailrisk/report';
import { about, type InputFlags, loadReturns } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan, withSeries } from './shared.js';

export async function run(file: string, flags: InputFlags & { level: number[] }): Promise<void> {
  const series = await loadReturns(file, flags);
  const description = await about(file, () =>
    describeReturns(series.returns, { levels: flags.level, input: series.input }),
  );
  printWarnings(description.warnings);
  if (flags.json) printJson(withSeries(series, description));
  else printResult([describeSpan(spanOf(series))], descriptionTables(description));
}
