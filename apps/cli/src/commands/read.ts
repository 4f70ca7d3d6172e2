import { once } from 'node:events';
import { formatTimes } from '@tailrisk/series';
import { type InputFlags, loadSeries } from '../io/input.js';
import { printJson } from '../terminal/json.js';

const ROWS_PER_WRITE = 20_000;

export async function run(file: string, flags: InputFlags): Promise<void> {
  const {
    name,
    column,
    input,
    times,
    values,
    ranges = null,
    skipped,
    notes,
    warnings,
    notices,
  } = await loadSeries(file, flags);
  const dates = times && formatTimes(times);
  if (flags.json) {
    printJson({ name, column, input, dates, values, ranges, skipped, notes, warnings, notices });
    return;
  }
  process.stdout.write('date,value\n');
  for (let first = 0; first < values.length; first += ROWS_PER_WRITE) {
    const rows = Array.from(
      values.subarray(first, first + ROWS_PER_WRITE),
      (value, i) => `${dates?.[first + i] ?? ''},${value}\n`,
    );
    if (!process.stdout.write(rows.join(''))) await once(process.stdout, 'drain');
  }
}
