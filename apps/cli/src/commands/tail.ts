import { analyzeTail, spanOf } from '@tailrisk/analysis';
import type { Side } from '@tailrisk/core-stats';
import { pick } from '@tailrisk/core-stats/checks';
import { tailTables } from '@tailrisk/report';
import { about, type InputFlags, loadReturns } from '../io/input.js';
import { printJson } from '../terminal/json.js';
import { printResult } from '../terminal/table.js';
import { printWarnings } from '../terminal/text.js';
import { describeSpan, withSeries } from './shared.js';

interface Flags extends InputFlags {
  level: number[];
  side?: Side;
  tailSize?: number;
  threshold?: number;
}

export async function run(file: string, flags: Flags): Promise<void> {
  const series = await loadReturns(file, flags);
  const tail = await about(file, () =>
    analyzeTail(series.returns, { ...pick(flags, ['side', 'tailSize', 'threshold']), levels: flags.level }),
  );
  printWarnings(tail.warnings);
  if (flags.json) printJson(withSeries(series, tail));
  else printResult([describeSpan(spanOf(series))], tailTables({ ...tail, input: series.input }));
}
