// Reads what a command is about: series and weights, or a book with its prices.
import { resolve } from 'node:path';
import { type Book, type NamedSeries, readBook, seriesInUse, type Weights } from '@tailrisk/analysis';
import type { SeriesReading } from '@tailrisk/series';
import { BAD_USAGE, toUserError, UserError } from '../failure.js';
import { pick } from '../pick.js';
import { printNote, printWarnings } from '../terminal/text.js';
import {
  about,
  announce,
  type InputFlags,
  labelOf,
  loadAll,
  nameOfFile,
  readBytes,
  readEach,
} from './input.js';

export interface PositionFlags extends InputFlags {
  holdings?: string;
  base?: string;
  weights?: Weights;
  value?: number;
}

export interface Positions {
  series: (SeriesReading & NamedSeries)[];
  /** Those that were announced, with their warnings. */
  used: SeriesReading[];
  options: { book?: Book; base?: string; weights?: Weights };
}

async function loadBook(path: string, flags: InputFlags): Promise<Book> {
  const bytes = await readBytes(path);
  const read = (names: ('decimal' | 'encoding' | 'sheet')[]): Promise<Book> =>
    readBook(bytes, pick(flags, names));
  // These flags are most often about the prices, so the book takes them only if it needs them.
  return about(path, () => read(['decimal']).catch(() => read(['decimal', 'encoding', 'sheet'])));
}

/** A faulty series costs nothing unless the book may need it. */
async function loadPrices(paths: string[], book: Book, flags: InputFlags): Promise<Positions['series']> {
  const wanted = book.positions
    .flatMap(({ name, otherNames = [] }) => [name, ...otherNames])
    .map((name) => name.toLowerCase());
  const series = [];
  for (const path of paths) {
    const entries = await readEach(path, flags);
    const alias = entries.length === 1 ? nameOfFile(path) : undefined;
    for (const entry of entries) {
      if (!('error' in entry)) series.push({ ...entry, aliases: alias === undefined ? [] : [alias] });
      else if ([entry.name, alias].some((name) => name && wanted.includes(name.toLowerCase())))
        throw toUserError(entry.error, labelOf(path)) ?? entry.error;
      else printWarnings([`${entry.name} is left out. ${toUserError(entry.error, labelOf(path))?.message}`]);
    }
  }
  return series;
}

export async function loadPositions(files: string[], flags: PositionFlags): Promise<Positions> {
  const { holdings, base, weights } = flags;
  if (holdings === undefined) {
    if (base !== undefined) throw new UserError(BAD_USAGE, '--base needs --holdings.');
    const series = await loadAll(files, flags);
    return { series, used: series, options: { weights } };
  }
  if (weights !== undefined || flags.value !== undefined)
    throw new UserError(BAD_USAGE, '--holdings says what is held, so it takes no --weights and no --value.');
  const book = await loadBook(holdings, flags);
  printNote(
    `Read ${book.positions.length} holdings from ${[labelOf(holdings), ...(book.notes ?? [])].join('; ')}.`,
  );
  // A pattern such as *.csv takes in the book itself, and may name a file twice.
  const paths = new Map(files.map((file) => [resolve(file), file]));
  paths.delete(resolve(holdings));
  if (paths.size === 0) throw new UserError(BAD_USAGE, 'Give the files of prices beside --holdings.');
  const series = await loadPrices([...paths.values()], book, flags);
  const used = await about(holdings, () => seriesInUse(series, { book, base }));
  announce(used);
  return { series, used, options: { book, base } };
}
