import { evaluateTable, type TableOptions } from '@tailrisk/analysis';
import { readTable } from '@tailrisk/series';
import { about, type InputFlags, labelOf, readBytes, toReadOptions } from '../io/input.js';
import { pick } from '../pick.js';
import { printComparison } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { printNote, printWarnings } from '../terminal/text.js';

export async function run(file: string, flags: InputFlags & TableOptions): Promise<void> {
  const bytes = await readBytes(file);
  const table = await about(file, () => readTable(bytes, toReadOptions(flags, file)));
  const options = pick(flags, [
    'level',
    'side',
    'returnColumn',
    'varColumn',
    'esColumn',
    'significance',
    'seed',
  ]);
  const record = await about(file, () => evaluateTable(table, options));
  const { forecasts: days, results } = record;
  const skipped = table.skipped.map(({ reason, count }) => `${count} rows skipped (${reason})`);
  printNote(
    `${[`Read ${days} days of ${results.length} forecasts`, ...table.notes, ...skipped].join('; ')}.`,
  );
  printWarnings(record.warnings);
  if (flags.json)
    printJson({ ...record, records: record.records.map(({ name, comparison }) => ({ name, comparison })) });
  else
    printComparison(
      `${labelOf(file)}: ${days} days of forecasts for a ${results[0].side} position.`,
      record,
      table.times,
    );
}
