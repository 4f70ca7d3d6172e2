// The notes and warnings that tell the user how a desk's table was understood.
import type { Notice } from '@tailrisk/core-stats';
import { listSome, notice, quote } from '@tailrisk/core-stats/checks';

export interface Account {
  notes: string[];
  notices: Notice[];
}

export function listNames(columns: readonly { title: string }[], most = 4): string {
  const names = columns.map(({ title }) => quote(title));
  return listSome(names, most);
}

export const inPercent = (level: number): string => `${Number((100 * level).toFixed(8))}%`;

export function warnOfLeftOut(columns: readonly { title: string }[], reason: string): Notice[] {
  const about = columns.map(({ title }) => title);
  return about.length > 0
    ? [notice('NOT_TESTED', `Not tested: ${listNames(columns)} (${reason}).`, about)]
    : [];
}

/** Like `warnOfLeftOut`, but adds a note to `lines` instead, for columns whose omission is no cause for doubt. */
export function leaveOut(columns: readonly { title: string }[], reason: string, lines: string[]): void {
  lines.push(...warnOfLeftOut(columns, reason).map(({ message }) => message));
}

/** Keeps the columns that pass the test, and notes the others as left out. If none passes, all are kept. */
export function prefer<Each extends { title: string }>(
  columns: Each[],
  passes: (column: Each) => boolean,
  reason: string,
  lines: string[],
): Each[] {
  const kept = columns.filter(passes);
  if (kept.length === 0) return columns;
  leaveOut(
    columns.filter((column) => !kept.includes(column)),
    reason,
    lines,
  );
  return kept;
}
