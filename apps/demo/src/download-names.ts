import type { Analysis, AnalysisDraft } from '@tailrisk/analysis';
import { formatTimes } from '@tailrisk/series';

const MAX_SUBJECT_LETTERS = 40;

const toSlug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}.]+/gu, '-')
    .replace(/^[-.]+|[-.]+$/g, '');

/** Names a download by its subject, date and content, such as `book-of-6-positions-2018-05-11-risk-report`. */
export function nameDownload(
  { subject: { name, times } }: Analysis | AnalysisDraft,
  content: string,
): string {
  const day = times ? formatTimes(times.slice(-1))[0].slice(0, 10) : '';
  return toSlug([Array.from(name).slice(0, MAX_SUBJECT_LETTERS).join(''), day, content].join(' '));
}

/** The byte-order mark tells Excel that this is UTF-8. */
export const toCsvFile = (name: string, csv: string): File =>
  new File([`\uFEFF${csv}`], `${name}.csv`, { type: 'text/csv' });
