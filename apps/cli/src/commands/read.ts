import { once } from 'node:events';
import { pick } from '@tailrisk/core-stats/checks';
import { formatTimes } from '@tailrisk/series';
import { BAD_USAGE, UserError } from '../failure.js';
import { type InputFlags, loadSeries } from '../io/input.js';
import { printJson } from '../terminal/json.js';

const ROWS_PER_WRITE = 20_000;

export async function run(
  file: string | undefined,
  flags: InputFlags & { holdings?: string },
): Promise<void> {
  if (flags.holdings !== undefined && file === undefined)
    return (await import('../io/book.js')).printBook(flags.holdings, flags);
  if (file === undefined || flags.holdings !== undefined)
    throw new UserError(BAD_USAGE, 'Give either a file of prices, or a book with --holdings.');
  const series = await loadSeries(file, flags);
  const { name, column, input, times, values, ranges = null } = series;
  const dates = times && formatTimes(times);
  if (flags.json) {
    const account = pick(series, [
      'period',
      'currency',
      'adjustments',
      'suspects',
      'skipped',
      'notes',
      'warnings',
      'notices',
    ]);
    printJson({ name, column, input, dates, values, ranges, ...account });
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
