// Handles rows that share a date.
import type { Notice } from '@tailrisk/core-stats';
import { bySetting, notice } from '@tailrisk/core-stats/checks';
import type { Settings } from './options.js';
import { lineError } from './refusals.js';
import type { SkipTally } from './skipped.js';
import { formatTime } from './time.js';

interface Rows {
  times: Float64Array;
  values: Float64Array;
  lines: Int32Array;
}

/**
 * Whether the repeated dates look like a few corrected rows, which the user can choose among.
 * Many repeats, or repeats far apart in value, mean several series or intraday rows.
 */
function areRestatements(order: Int32Array, { times, values }: Rows): boolean {
  let [conflicts, far] = [0, 0];
  for (let i = 1; i < order.length; i++) {
    const [a, b] = [values[order[i - 1]], values[order[i]]];
    if (times[order[i]] !== times[order[i - 1]] || a === b) continue;
    conflicts++;
    far += Number(a > 0 && b > 0 && Math.max(a / b, b / a) > 1.2);
  }
  return conflicts <= 3 || (conflicts < 0.2 * order.length && far <= conflicts / 2);
}

const TELL_APART =
  'So many dates repeat that the rows seem to be several series, or parts of days. Add a ticker or the full date and time.';

/** Keeps one row per date, or refuses a conflict. `order` must list the rows in time order. */
export function dropDuplicates(
  order: Int32Array,
  rows: Rows,
  { duplicates }: Settings,
  skipped: SkipTally,
  notices: Notice[] = [],
): Int32Array {
  const { times, values, lines } = rows;
  if (!order.some((row, i) => i > 0 && times[row] === times[order[i - 1]])) return order;
  const canChoose = areRestatements(order, rows);
  const mixed = `Many dates have several values, and the ${duplicates} of each is kept. If they are of different series, this mixes them.`;
  if (duplicates && !canChoose) notices.push(notice('DUPLICATE_DATES', mixed));
  let count = 0;
  for (const next of order) {
    const last = order[Math.max(0, count - 1)];
    if (count === 0 || times[last] !== times[next]) order[count++] = next;
    else if (duplicates === 'last') {
      skipped.add('duplicate', lines[last]);
      order[count - 1] = next;
    } else if (duplicates === 'first' || values[last] === values[next]) skipped.add('duplicate', lines[next]);
    else {
      const conflict = Number.isNaN(values[next])
        ? ''
        : `, with ${values[last]} there and ${values[next]} here`;
      throw lineError(
        'DUPLICATE_DATE',
        lines[next],
        `${formatTime(times[next])} is also on line ${lines[last]}${conflict}.`,
        canChoose ? bySetting('Remove one, or choose with', 'duplicates', 'first', 'last') : TELL_APART,
      );
    }
  }
  return order.subarray(0, count);
}
