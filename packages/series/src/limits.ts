import { RiskError } from '@tailrisk/core-stats';

/** What the reader accepts. The byte limit is just under the longest string that JavaScript engines allow. */
export const LIMITS = {
  bytes: 500_000_000,
  workbookBytes: 250_000_000,
  archiveEntries: 10_000,
  columns: 10_000,
  rows: 20_000_000,
  cells: 50_000_000,
} as const;

export function checkLimit(amount: number, limit: keyof typeof LIMITS, what: string): void {
  if (amount <= LIMITS[limit]) return;
  const most = /bytes/i.test(limit) ? `${LIMITS[limit] / 1e6} MB` : LIMITS[limit].toLocaleString('en-US');
  throw new RiskError('TOO_LARGE', `${what} is over the limit of ${most}.`, {
    remedy: { advice: 'Split the file, or remove what is not needed.' },
  });
}
