import { createHoldings, type Holdings, type Weights } from '@tailrisk/report';
import { BAD_USAGE, UserError } from '../failure.js';
import { type InputFlags, loadAll } from '../io/input.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { type Span, spanOf } from './shared.js';

/** Reads the assets, aligns their calendars, and says what that cost. */
export async function loadHoldings(
  files: string[],
  flags: InputFlags & { weights?: Weights },
): Promise<{ holdings: Holdings; span: Span & { droppedDays: number } }> {
  const series = await loadAll(files, flags);
  if (series.length < 2)
    throw new UserError(
      BAD_USAGE,
      'A portfolio needs at least two series: give several files, or one with several columns.',
    );
  const holdings = createHoldings(series, { weights: flags.weights });
  const { times, returns, droppedDays } = holdings;
  printNote(
    `Aligned on ${returns[0].length} common returns; dropped ${droppedDays} days that some series lack.`,
  );
  printWarnings(holdings.warnings);
  return {
    holdings,
    span: { ...spanOf({ name: `${series.length} assets`, times, returns: returns[0] }), droppedDays },
  };
}

export function byName(names: string[], values: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(names.map((name, j) => [name, values[j]]));
}
