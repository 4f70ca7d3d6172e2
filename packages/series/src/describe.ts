import { checkResult, quote } from '@tailrisk/core-stats/checks';
import { nameAdjustment } from './repair/adjust.js';
import { formatTime } from './time.js';
import type { SeriesReading, SkipReason } from './types.js';

const REASONS: Record<SkipReason, string> = {
  title: 'above the table',
  note: 'of notes or repeated headers',
  empty: 'empty',
  missing: 'with a missing value',
  duplicate: 'with a repeated date',
  'out-of-range': 'outside the date range',
  'non-positive': 'with a price of zero or below',
  'second-table': 'of a second table',
  unfinished: 'of a day that has not ended',
};

/** `adjustments` may be absent from a reading that was loaded from storage. */
function describeAdjustments({ adjustments = [] }: Partial<SeriesReading>): string {
  const others = adjustments.filter(({ kind }) => kind !== 'dividend');
  const dividends = adjustments.length - others.length;
  const all = [
    ...others.map(nameAdjustment),
    ...(dividends > 0 ? [`${dividends} dividend${dividends > 1 ? 's' : ''}`] : []),
  ];
  return all.length > 0 ? ` Adjusted for ${all.join(', ')}.` : '';
}

/** What the reader did, in a sentence or two: the column, the date range, its choices and the rows skipped. */
export function describeReading(reading: SeriesReading): string {
  const { column, input, times, values, ranges, notes, skipped } = checkResult(
    reading,
    'reading',
    'readSeries',
    'skipped',
  );
  const range = times ? `, ${formatTime(times[0])} to ${formatTime(times[times.length - 1])}` : '';
  const choices = notes.length > 0 ? `; ${notes.join('; ')}` : '';
  const rows = skipped.map(
    ({ reason, count, firstLine }) =>
      `${count} ${REASONS[reason]} (${count > 1 ? 'from ' : ''}line ${firstLine})`,
  );
  const omissions = rows.length > 0 ? ` Rows skipped: ${rows.join(', ')}.` : '';
  return `Read ${values.length} ${input.replaceAll('-', ' ')} from column ${quote(column)}${ranges ? ' with highs and lows' : ''}${range}${choices}.${omissions}${describeAdjustments(reading)}`;
}
