// Lists the factors whose moves were partly estimated, and warns about them.
import type { Notice } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';
import { formatTime } from '@tailrisk/series/internal';
import { MIN_KNOWN } from './fill.js';

/** An asset or a currency whose returns are partly estimated from the others'. */
export interface FilledHistory {
  name: string;
  /** The dates of the first and the last real price. */
  from: string;
  to: string;
  /** The number of estimated returns, and their share of all returns. */
  days: number;
  share: number;
  /** Whether the prices end, or stop moving, more than two weekdays before the calendar ends. */
  stale: boolean;
}

export interface Gap {
  history: FilledHistory;
  isAssumed: boolean;
  isFrozen: boolean;
}

/** A smaller share of estimated returns is only a few filled holidays, so it is listed without a warning. */
const SHARE_TO_WARN = 0.01;

export function describeGaps(gaps: Gap[], end: number): Notice[] {
  const all = gaps.map(({ history, ...traits }) => ({ ...history, ...traits }));
  const percent = (share: number): string => `${Math.max(1, Math.round(100 * share))}%`;
  const say = (
    code: Notice['code'],
    some: typeof all,
    item: (gap: (typeof all)[number]) => string,
    sentence: (list: string) => string,
  ): Notice[] =>
    some.length > 0
      ? [
          notice(
            code,
            sentence(listSome(some.map(item))),
            some.map(({ name }) => name),
          ),
        ]
      : [];
  return [
    ...say(
      'STALE_VALUES',
      all.filter(({ stale }) => stale),
      ({ name, to, isFrozen }) => `${quote(name)} ${isFrozen ? 'has not moved since' : 'ends on'} ${to}`,
      (list) =>
        `Delisted or stale: ${list}, and the others go on to ${formatTime(end)}. What is still held counts at its last price, with estimated moves since.`,
    ),
    ...say(
      'ESTIMATED_HISTORY',
      all.filter(({ share }) => share >= SHARE_TO_WARN).sort((a, b) => b.days - a.days),
      ({ name, from, days, share }) =>
        `${quote(name)} on ${days} days (${percent(share)}; its prices start on ${from})`,
      (list) => `Missing returns are estimated from the other assets, and count like real ones: ${list}.`,
    ),
    ...say(
      'FEW_OBSERVATIONS',
      all.filter(({ isAssumed }) => isAssumed),
      ({ name }) => quote(name),
      (list) => `With under ${MIN_KNOWN} returns to learn from, the risk of ${list} is a guess.`,
    ),
  ];
}
