import { createHoldings, type Holdings } from '@tailrisk/analysis';
import type { Warned } from '@tailrisk/core-stats';
import { BAD_USAGE, UserError } from '../failure.js';
import { loadPositions, type PositionFlags } from './positions.js';
import { printNote } from '../terminal/text.js';

/** Reads the assets, aligns their calendars, and prints how many days were dropped. */
export async function loadHoldings(
  files: string[],
  flags: PositionFlags,
): Promise<{ holdings: Holdings; used: Warned[] }> {
  const { series, used, options } = await loadPositions(files, flags);
  if (series.length < 2 && !options.book)
    throw new UserError(
      BAD_USAGE,
      'A portfolio needs at least two series: give several files, or one with several columns.',
    );
  const holdings = createHoldings(series, options);
  printNote(
    `Aligned on ${holdings.returns[0].length} common returns; dropped ${holdings.droppedDays} days that some series lack.`,
  );
  return { holdings, used };
}
