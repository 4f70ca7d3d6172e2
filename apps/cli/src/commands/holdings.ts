import { createHoldings, type Holdings, type Weights } from '@tailrisk/analysis';
import { BAD_USAGE, UserError } from '../failure.js';
import { type InputFlags, loadAll } from '../io/input.js';
import { printNote } from '../terminal/text.js';

/** Reads the assets, aligns their calendars, and says what that cost. */
export async function loadHoldings(
  files: string[],
  flags: InputFlags & { weights?: Weights },
): Promise<Holdings> {
  const series = await loadAll(files, flags);
  if (series.length < 2)
    throw new UserError(
      BAD_USAGE,
      'A portfolio needs at least two series: give several files, or one with several columns.',
    );
  const holdings = createHoldings(series, { weights: flags.weights });
  printNote(
    `Aligned on ${holdings.returns[0].length} common returns; dropped ${holdings.droppedDays} days that some series lack.`,
  );
  return holdings;
}
