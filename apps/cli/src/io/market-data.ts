// Reads the curves and the implied volatilities that a book's instruments are valued on.
import type { BookOptions } from '@tailrisk/analysis';
import { pick } from '@tailrisk/core-stats/checks';
import { formatTimes, readSeries, readYields, type Series } from '@tailrisk/series';
import { BAD_USAGE, UserError } from '../failure.js';
import { printNote } from '../terminal/text.js';
import { about, type InputFlags, labelOf, nameOfFile, readBytes } from './input.js';

type NamedFiles = [name: string, path: string][];

export interface MarketFlags extends InputFlags {
  curve?: NamedFiles;
  zeroCurve?: NamedFiles;
  volatility?: NamedFiles;
}

export const marketFilesOf = ({ curve = [], zeroCurve = [], volatility = [] }: MarketFlags): string[] =>
  [...curve, ...zeroCurve, ...volatility].map(([, path]) => path);

/**
 * Reads a file of market data. The format flags, such as `--decimal`, usually describe the price files, so they are
 * applied to this file only if reading it without them fails.
 */
async function readLoosely<Result>(
  path: string,
  flags: InputFlags,
  read: (bytes: Uint8Array, options: Pick<InputFlags, 'from' | 'to'>) => Promise<Result>,
): Promise<Result> {
  const bytes = await readBytes(path);
  const all = pick(flags, ['from', 'to', 'dateOrder', 'decimal', 'missing', 'duplicates', 'encoding']);
  return about(path, () => read(bytes, pick(flags, ['from', 'to'])).catch(() => read(bytes, all)));
}

export const loadYields = (path: string, flags: InputFlags): Promise<Series[]> =>
  readLoosely(path, flags, readYields);

function announce(what: string, path: string, all: Series[]): void {
  const [starts, ends] = [0, -1].map((place) => all.map(({ times }) => times?.at(place) ?? 0));
  printNote(
    `Read ${what} from ${labelOf(path)}, ${formatTimes([Math.min(...starts), Math.max(...ends)]).join(' to ')}.`,
  );
}

/** Several files for one currency are merged into one curve, because a source such as FRED has a file per tenor. */
async function loadCurves(
  files: NamedFiles | undefined,
  kind: string,
  flags: InputFlags,
): Promise<BookOptions['curves']> {
  const curves = new Map<string, Series[]>();
  for (const [name, path] of files ?? []) {
    const columns = await loadYields(path, flags);
    announce(
      `${columns.length} ${columns.length > 1 ? 'tenors' : 'tenor'} of ${name} ${kind} yields`,
      path,
      columns,
    );
    curves.set(name.toUpperCase(), [...(curves.get(name.toUpperCase()) ?? []), ...columns]);
  }
  return files && Object.fromEntries(curves);
}

async function loadVolatilities(flags: MarketFlags): Promise<BookOptions['volatilities']> {
  const histories = new Map<string, Series>();
  for (const [name, path] of flags.volatility ?? []) {
    if (histories.has(name))
      throw new UserError(BAD_USAGE, `--volatility names ${JSON.stringify(name)} twice.`);
    const own = { name: nameOfFile(path), ranges: flags.ranges === true };
    const history = await readLoosely(path, flags, (bytes, options) =>
      readSeries(bytes, { ...options, ...own }),
    );
    announce(`the implied volatility of ${name}`, path, [history]);
    histories.set(name, history);
  }
  return flags.volatility && Object.fromEntries(histories);
}

export async function loadMarketData(flags: MarketFlags): Promise<Omit<BookOptions, 'book' | 'base'>> {
  return {
    curves: await loadCurves(flags.curve, 'par', flags),
    zeroCurves: await loadCurves(flags.zeroCurve, 'zero', flags),
    volatilities: await loadVolatilities(flags),
  };
}
