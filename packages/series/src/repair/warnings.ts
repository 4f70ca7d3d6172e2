// Warnings for every jump that remains in a series after its adjustments.
import type { Notice } from '@tailrisk/core-stats';
import { notice } from '@tailrisk/core-stats/checks';
import { locate } from '../locate.js';
import { formatTime } from '../time.js';
import type { Adjustment, Series, Suspect } from '../types.js';
import { nameAdjustment, nameSplit } from './adjust.js';
import { usualMove } from './jumps.js';

/** At most this many jumps are listed. The rest are only counted. */
const MOST_NAMED = 50;

const round = (value: number): number => Number(value.toPrecision(10));

const describeMove = (series: Series, row: number): string =>
  `The price goes from ${round(series.values[row - 1])} to ${round(series.values[row])} on ${locate(series, row)},`;

function describeSuspect(series: Series, suspect: Suspect): string {
  const { kind, date, factor, row, rows = 0, isCertain } = suspect;
  const fault = nameAdjustment(suspect)
    .replace(/ on .*/, '')
    .replace(/^a (?=\S+-for-)/, 'an unadjusted ');
  const back = kind === 'misprint' ? 'and straight back, ' : '';
  const remedy = isCertain
    ? 'The option --repair mends it.'
    : `It may be real, so --repair leaves it.${kind === 'split' && date !== null ? ` If it is a split, use --split ${date}=${nameSplit(factor)}.` : ''}`;
  return `${describeMove(series, row || rows)} ${back}which looks like ${fault}. ${remedy}`;
}

/**
 * Warns of each repaired reverse split of 1:5 or more.
 * Those ratios lie so close together that the day's own move can hide which one it was.
 */
export const warnAboutRatios = (repairs: Adjustment[]): Notice[] =>
  repairs
    .filter(({ kind, factor }) => kind === 'split' && factor >= 5)
    .map((each) =>
      notice(
        'PRICE_JUMP',
        `The ratio of ${nameAdjustment(each)} is only the nearest usual one. If it was another, that day's return is wrong: state it with --split.`,
      ),
    );

export function warnAboutJumps(series: Series): Notice[] {
  const { values, times, suspects = [] } = series;
  const limit = Math.max(1.42, 1 + 15 * Math.expm1(usualMove(values)));
  const explained = new Set(suspects.flatMap(({ row, rows = 0 }) => [row, row + rows]));
  const others = [];
  for (let row = 1; row < values.length; row++) {
    const ratio = values[row] / values[row - 1];
    if ((ratio > limit || ratio * limit < 1) && values[row] > 0 && values[row - 1] > 0 && !explained.has(row))
      others.push(row);
  }
  const named = others.slice(0, MOST_NAMED).map((row) => {
    const percent = Math.round(100 * (values[row] / values[row - 1] - 1));
    return `${percent > 0 ? '+' : ''}${percent}% on ${times ? formatTime(times[row]) : locate(series, row)}`;
  });
  const more = others.length > MOST_NAMED ? `, and ${others.length - MOST_NAMED} more` : '';
  const ofOthers =
    others.length === 1
      ? `${describeMove(series, others[0])} a large move. It counts in full, so check that it is real.`
      : `The price jumps by ${named.join(', ')}${more}. Each is a large move and counts in full, so check that they are real.`;
  const sentences = suspects.slice(0, MOST_NAMED).map((suspect) => describeSuspect(series, suspect));
  if (suspects.length > MOST_NAMED)
    sentences.push(`${suspects.length - MOST_NAMED} more jumps look like faults.`);
  return [...sentences, ...(others.length > 0 ? [ofOthers] : [])].map((message) =>
    notice('PRICE_JUMP', message),
  );
}
