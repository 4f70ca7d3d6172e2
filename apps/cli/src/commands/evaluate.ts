import { evaluateTable, type TableOptions } from '@tailrisk/analysis';
import { readAllTables } from '@tailrisk/series';
import { about, type InputFlags, labelOf, readBytes, toReadOptions } from '../io/input.js';
import { pick } from '../pick.js';
import { printComparison } from '../terminal/answers.js';
import { printJson } from '../terminal/json.js';
import { printLines, printNote, printWarnings } from '../terminal/text.js';

export async function run(file: string, flags: InputFlags & TableOptions): Promise<void> {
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
  const { horizon, records } = evaluation;
  const rows = tables.reduce((total, { lines }) => total + lines.length, 0);
  const remarks = tables.flatMap(({ notes, skipped }) => [
    ...notes,
    ...skipped.map(({ reason, count }) => `${count} rows skipped (${reason})`),
  ]);
  printNote(`${[`Read ${rows} rows`, ...new Set(remarks)].join('; ')}.`);
  for (const note of evaluation.notes) printNote(note);
  printWarnings(evaluation.warnings);
  if (flags.json) {
    printJson({ ...evaluation, records: records.map(({ name, comparison }) => ({ name, comparison })) });
    return;
  }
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
