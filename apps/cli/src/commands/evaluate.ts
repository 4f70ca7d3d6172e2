import { basename } from 'node:path';
import { evaluateTable, type TableEvaluation, type TableOptions } from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { readAllTables } from '@tailrisk/series';
import { about, type InputFlags, labelOf, readBytes, toReadOptions } from '../io/input.js';
import { checkOutputPath, writeText } from '../io/output-file.js';
import { printComparison } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { holdNotes, printLines, printNote, printWarnings } from '../terminal/text.js';

function printRecords(file: string, { horizon, records }: TableEvaluation): void {
  records.forEach(({ name, times, returns, comparison }, i) => {
    const subject = records.length > 1 ? `${labelOf(file)}, ${name}` : labelOf(file);
    const span = `${returns.length} ${horizon === 1 ? 'days' : `${horizon}-day periods`}`;
    if (i > 0) printLines(['']);
    printComparison(
      `${subject}: ${span} of forecasts for a ${comparison.results[0].side} position.`,
      comparison,
      times,
    );
  });
}

export async function run(file: string, flags: InputFlags & TableOptions & { out?: string }): Promise<void> {
  const { out } = flags;
  if (out !== undefined) checkOutputPath(out, [file]);
  if (!flags.json) holdNotes();
  const bytes = await readBytes(file);
  const tables = await about(file, () => readAllTables(bytes, toReadOptions(flags, file)));
  const options = pick(flags, [
    'level',
    'side',
    'returnColumn',
    'varColumn',
    'esColumn',
    'returnSign',
    'varSign',
    'varScale',
    'horizon',
    'lag',
    'significance',
    'seed',
  ]);
  const evaluation = await about(file, () => evaluateTable(tables, options));
  if (out !== undefined) {
    const { renderEvaluation } = await import('@tailrisk/report/page');
    await writeText(out, await renderEvaluation(evaluation, { name: basename(labelOf(file)) }));
  }
  const rows = tables.reduce((total, { lines }) => total + lines.length, 0);
  const remarks = tables.flatMap(({ notes, skipped }) => [
    ...notes,
    ...skipped.map(({ reason, count }) => `${count} rows skipped (${reason})`),
  ]);
  printNote(`${[`Read ${rows} rows`, ...new Set(remarks)].join('; ')}.`);
  for (const note of evaluation.notes) printNote(note);
  printWarnings(evaluation.warnings);
  const records = evaluation.records.map(({ name, comparison }) => ({ name, comparison }));
  if (flags.json) printJson({ ...evaluation, records });
  else printRecords(file, evaluation);
  if (out !== undefined) printNote(`Wrote ${out}.`);
}
