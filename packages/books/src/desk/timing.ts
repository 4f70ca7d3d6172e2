// Checks that each VaR is on the row of the day that it forecasts.
import { notice, quote } from '@tailrisk/core-stats/checks';
import { ambiguity } from '@tailrisk/series/internal';
import type { Account } from './account.js';
import type { Column } from './columns.js';
import { correlate, delay } from './values.js';

export function refuseLag(problem: string): never {
  throw ambiguity(problem, 'If each VaR is for the next row, say so with', 'lag', 1);
}

/**
 * A forecast cannot know its own day's P&L. A VaR that rises on the same day as a large P&L was therefore
 * made at that day's close.
 */
export function checkTiming(pnl: Column, { title, values, timing }: Column, { notices }: Account): void {
  const before = delay(values, 1);
  const rises = values.map((value, t) => Math.log(value / before[t]));
  const surprises = pnl.values.map((value, t) => Math.abs(value / values[t]));
  const sameDay = correlate(rises, surprises);
  const dayAfter = correlate(rises, delay(surprises, 1));
  if (sameDay > 0.5 && sameDay > 2 * dayAfter)
    refuseLag(
      `${quote(title)} rises on the very day of a large P&L, so it was made after that day, and would pass too easily.`,
    );
  // Changes in the positions weaken this correlation, so a smaller one still gets a warning if it
  // exceeds four standard errors.
  if (sameDay > Math.max(0.2, 4 / Math.sqrt(values.length), 2 * dayAfter)) {
    const message = `${quote(title)} tends to rise on the very day of a large P&L. If it was made at that day’s close, it needs a lag of 1.`;
    notices.push(notice('DOUBTFUL_TIMING', message, [title]));
  }
  if (timing === 'next' && dayAfter < 0.5) {
    const problem = `${quote(title)} may be for its own row’s P&L or for the next row’s.`;
    throw ambiguity(problem, 'Say how many rows later its P&L comes with', 'lag', 0, 1);
  }
}
