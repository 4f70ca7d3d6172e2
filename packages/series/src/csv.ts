// The entry point `series/csv` reads delimited text only. It has no dynamic imports, so it stays small in any bundler.
import { invalidArgument } from '@tailrisk/core-stats/checks';
import { isJson, toPlainText } from './bytes/plain-text.js';
import { settle } from './options.js';
import { readAll, readOne, type SeriesFailure } from './read-grid.js';
import { gridFromText } from './table/delimited.js';
import type { Grid } from './table/grid.js';
import type { ReadAllOptions, ReadOptions, SeriesReading } from './types.js';

export { RiskError } from '@tailrisk/core-stats';
export { toReturns } from './returns.js';

function open(text: string): Grid {
  if (typeof text !== 'string' || isJson(text))
    throw invalidArgument('text', 'delimited text; readSeries takes bytes and other formats', text);
  return gridFromText(toPlainText(text));
}

/** `readSeries` for delimited text that is already decoded. It is synchronous. */
export function readCsv(text: string, options: Omit<ReadOptions, 'encoding' | 'sheet'> = {}): SeriesReading {
  const settings = settle(options);
  return readOne(open(text), settings, []);
}

/** `readAllSeries` for delimited text that is already decoded. It is synchronous. */
export function readAllCsv(
  text: string,
  options: Omit<ReadAllOptions, 'encoding' | 'sheet'> = {},
): (SeriesReading | SeriesFailure)[] {
  const settings = settle(options, ['columns']);
  return readAll(open(text), settings, []);
}
