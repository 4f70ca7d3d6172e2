import type { Notice, NoticeCode } from '@tailrisk/core-stats';
import { listSome, notice } from '@tailrisk/core-stats/checks';
import type { Row } from '@tailrisk/series/internal';
import type { Book, Position, StatedTotal } from './types.js';

/** What the reader learns of a file, apart from its positions. */
export class Findings {
  /** For each ignored line, the reason why it is not a position. */
  readonly reasons = new Map<number, string>();
  readonly headings: Pick<Position, 'name' | 'line'>[] = [];
  /** The file's totals, each with the number of positions that it covers and whether they are in several currencies. */
  totals: (StatedTotal & { count: number; isMixed?: boolean })[] = [];
  readonly notes: string[] = [];
  /** The earlier days or trades of the first table that has any. `own` has that table's current positions. */
  past: (Pick<Book, 'date' | 'earlier' | 'trades'> & { own: Set<Position> }) | undefined;
  readonly #doubts = new Map<string, { code: NoticeCode; subjects: string[] }>();

  ignore(rows: readonly Pick<Row, 'line'>[], reason: string): void {
    for (const { line } of rows) this.reasons.set(line, reason);
  }

  /** Adds a warning. Calls with the same sentence give one warning, which lists all their subjects after it. */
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
