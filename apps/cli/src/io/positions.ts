// Reads the positions that a command analyses: series with weights, or a book with its prices.
import { resolve } from 'node:path';
import {
  type Book,
  type FundQuestions,
  type HoldingsOptions,
  type NamedSeries,
  seriesInUse,
  type Weights,
} from '@tailrisk/analysis';
import type { SeriesReading } from '@tailrisk/series';
import { BAD_USAGE, toUserError, UserError } from '../failure.js';
import { printWarnings } from '../terminal/text.js';
import { loadBook } from './book.js';
import {
  about,
  announce,
  checkEvents,
  type InputFlags,
  labelOf,
  loadAll,
  nameOfFile,
  readEach,
} from './input.js';
import { loadMarketData, loadYields, marketFilesOf, type MarketFlags } from './market-data.js';
import { loadQuestions, type QuestionFlags, refuseQuestions } from './questions.js';

export interface PositionFlags extends MarketFlags, QuestionFlags {
  holdings?: string;
  base?: string;
  map?: [name: string, series: string][];
  without?: string[];
  skipMissing?: boolean;
  weights?: Weights;
  value?: number;
}

export interface Positions {
  series: NamedSeries[];
  /** The series in use. Their reading notes and warnings have already been printed. */
  used: SeriesReading[];
  options: HoldingsOptions;
  questions: FundQuestions;
}

/** Everything that may need a price series: the book's positions, the trades, the benchmark and the hedge. */
function linesOf(book: Book, { trades = [], benchmark, hedge }: FundQuestions): Book['positions'] {
  const named = [benchmark, hedge].flatMap((each) =>
    typeof each === 'string' ? { name: each } : (each?.positions ?? []),
  );
  return [...book.positions, ...('positions' in trades ? trades.positions : trades), ...named];
}

/**
 * Reads a book's price files. A series that cannot be read is an error only if the book may need it and
 * `--skip-missing` is off. Otherwise the series is left out with a warning.
 */
async function loadPrices(
  paths: string[],
  lines: Book['positions'],
  flags: InputFlags & PositionFlags,
): Promise<Positions['series']> {
  const among = (names: (string | undefined)[]): ((name: string | undefined) => boolean) => {
    const all = new Set(names.flatMap((name) => name?.toLowerCase() ?? []));
    return (name) => name !== undefined && all.has(name.toLowerCase());
  };
  const isLeftOut = among(flags.without ?? []);
  const isWanted = among([
    ...lines
      .map(({ name, otherNames = [], underlying }) => [name, ...otherNames, underlying])
      .flatMap((names) => (names.slice(0, -1).some(isLeftOut) ? [] : names)),
    ...(flags.map ?? []).map(([, series]) => series),
  ]);
  const isSpread = among(lines.map(({ spread }) => spread));
  const series = [];
  for (const path of paths) {
    // A credit spread is read as a yield, not as a price: it may be 0 or less, and its jumps are not splits.
    const read = isSpread(nameOfFile(path)) ? await loadYields(path, flags) : await readEach(path, flags);
    const levels = read.some(({ name }) => isSpread(name)) ? await loadYields(path, flags) : [];
    const entries = read.map(
      (entry) => levels.find(({ name }) => isSpread(name) && name === entry.name) ?? entry,
    );
    const alias = entries.length === 1 ? nameOfFile(path) : undefined;
    for (const entry of entries) {
      if (!('error' in entry)) series.push({ ...entry, aliases: alias === undefined ? [] : [alias] });
      else if (!flags.skipMissing && [entry.name, alias].some(isWanted))
        throw toUserError(entry.error, labelOf(path)) ?? entry.error;
      else printWarnings([`${entry.name} is left out. ${toUserError(entry.error, labelOf(path))?.message}`]);
    }
  }
  return series;
}

/** Refuses the flags that need `--holdings`. */
export function checkWithoutBook(files: string[], flags: PositionFlags): void {
  const { base, map, without, skipMissing } = flags;
  if (files.length === 0) throw new UserError(BAD_USAGE, 'Give at least one file of prices.');
  if (marketFilesOf(flags).length > 0)
    throw new UserError(BAD_USAGE, '--curve, --zero-curve and --volatility need --holdings.');
  if (base !== undefined) throw new UserError(BAD_USAGE, '--base needs --holdings.');
  if (map ?? without ?? skipMissing)
    throw new UserError(BAD_USAGE, '--map, --without and --skip-missing need --holdings.');
  refuseQuestions(flags);
}

export async function loadPositions(files: string[], flags: PositionFlags): Promise<Positions> {
  const { holdings, base, weights, map, without, skipMissing } = flags;
  if (holdings === undefined) {
    checkWithoutBook(files, flags);
    const series = await loadAll(files, flags);
    return { series, used: series, options: { weights }, questions: {} };
  }
  if (weights !== undefined || flags.value !== undefined)
    throw new UserError(BAD_USAGE, '--holdings says what is held, so it takes no --weights and no --value.');
  const book = await loadBook(holdings, flags);
  const { questions, books, prices } = await loadQuestions(flags);
  // A shell pattern such as *.csv also matches the book's own file, and may repeat a file that is named elsewhere.
  const paths = new Map([...files, ...prices].map((file) => [resolve(file), file]));
  const curves = marketFilesOf({ ...flags, volatility: [] });
  for (const path of [holdings, ...books, ...curves]) paths.delete(resolve(path));
  if (paths.size === 0 && curves.length === 0)
    throw new UserError(BAD_USAGE, 'Give the files of prices beside --holdings.');
  const series = await loadPrices([...paths.values()], linesOf(book, questions), flags);
  await checkEvents(flags, files, series);
  const options = {
    book,
    base,
    map: map && Object.fromEntries(map),
    without,
    skipMissing,
    ...(await loadMarketData(flags)),
  };
  const inUse = await about(holdings, () => seriesInUse(series, options));
  const used = inUse.filter((each): each is SeriesReading => 'skipped' in each);
  announce(used);
  return { series, used, options, questions };
}
