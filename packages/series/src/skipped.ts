import type { SkippedRows, SkipReason } from './types.js';

/** Counts the rows left out, by reason. */
export class SkipTally {
  readonly rows: SkippedRows[];

  constructor(earlier: readonly SkippedRows[] = []) {
    this.rows = earlier.map((each) => ({ ...each }));
  }

  add(reason: SkipReason, line: number): void {
    const tally = this.rows.find((each) => each.reason === reason);
    if (!tally) this.rows.push({ reason, count: 1, firstLine: line });
    else [tally.count, tally.firstLine] = [tally.count + 1, Math.min(tally.firstLine, line)];
  }
}
