import type { Notice, NoticeCode } from '@tailrisk/core-stats';
import { listSome, notice } from '@tailrisk/core-stats/checks';
import type { Row } from '@tailrisk/series/internal';
import type { Book, Position, StatedTotal } from './types.js';

/** What the reader learns of a file, apart from its positions. */
export class Findings {
  /** By line, why it is no position. */
  readonly reasons = new Map<number, string>();
  readonly headings: Pick<Position, 'name' | 'line'>[] = [];
  /** Each with the number of positions that it covers, and whether those are in several currencies. */
  totals: (StatedTotal & { count: number; isMixed?: boolean })[] = [];
  readonly notes: string[] = [];
  /** The other days of the first table that has any. */
  past: (Pick<Book, 'date' | 'earlier' | 'trades'> & { own: Set<Position> }) | undefined;
  readonly #doubts = new Map<string, { code: NoticeCode; subjects: string[] }>();

  ignore(rows: readonly Pick<Row, 'line'>[], reason: string): void {
    for (const { line } of rows) this.reasons.set(line, reason);
  }

  /** All the subjects of one sentence are listed in one warning, after it. */
  warn(sentence: string, subject: string, code: NoticeCode = 'DOUBTFUL_LINE'): void {
    const doubt = this.#doubts.get(sentence) ?? { code, subjects: [] };
    doubt.subjects.push(subject);
    this.#doubts.set(sentence, doubt);
  }

  get notices(): Notice[] {
    return [...this.#doubts].map(([sentence, { code, subjects }]) =>
      notice(code, `${sentence}: ${listSome(subjects)}.`),
    );
  }
}
