import { invalidArgument } from '@tailrisk/core-stats/checks';

const EXTENSIONS = /(?<=.)(\.(csv|tsv|txt|mst|prn|json|jsonl|ndjson|parquet|xlsx|zip|gz))+$/i;

/**
 * A file's name without the extensions of the formats that are read, for the option `name`. Any other ending stays,
 * since it may be part of a ticker.
 * @example nameOfSeries('BRK.B.csv.gz'); // 'BRK.B'
 */
export function nameOfSeries(fileName: string): string {
  if (typeof fileName !== 'string') throw invalidArgument('fileName', 'text', fileName);
  return fileName.replace(EXTENSIONS, '');
}
