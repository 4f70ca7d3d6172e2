import { RiskError } from '@tailrisk/core-stats';
import { listSome, quote } from '@tailrisk/core-stats/checks';
import { type FileContent, readAllTables } from './read.js';
import type { NumberTable, Series } from './types.js';

/** The header of the column of yields in a long table, such as the ECB's, where each group of rows is one tenor. */
const FIGURES = /^(obs[ _])?value$|^(yield|rate|close)$/i;

function chooseColumns({ columns, keys = [] }: NumberTable): NumberTable['columns'] {
  if (keys.length === 0) return columns;
  const figures = columns.length === 1 ? columns : columns.filter(({ name }) => FIGURES.test(name));
  return figures.length === 1 ? [{ ...figures[0], name: keys.join(' ') }] : columns;
}

/**
 * Reads a history of yields or spreads in percent, as the US Treasury, the ECB or FRED publishes it: a series for each
 * column, on the days that it has. Zero and negative yields are kept.
 * @example analyze(series, { book, curves: { USD: await readYields(bytes) } });
 */
export async function readYields(
  content: FileContent,
  options?: Parameters<typeof readAllTables>[1],
): Promise<Series[]> {
  const all = (await readAllTables(content, options)).flatMap((table) =>
    chooseColumns(table).map(({ name, values, error }): Series => {
      if (error) throw error;
      if (!table.times) throw new RiskError('INVALID_DATE', 'The yields need dates, and the file has none.');
      const isKnown = (_: number, t: number): boolean => !Number.isNaN(values[t]);
      return { name, input: 'levels', times: table.times.filter(isKnown), values: values.filter(isKnown) };
    }),
  );
  const filled = all.filter(({ values }) => values.length > 0);
  if (filled.length > 0) return filled;
  throw new RiskError(
    'NO_DATA',
    `There is no yield in ${listSome(all.map(({ name }) => quote(name))) || 'the file'}.`,
  );
}
