// Reads the files that `--trades` and `--benchmark` name, and gathers the other questions about a book.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Book, FundQuestions, Limit, NamedSeries, Position } from '@tailrisk/analysis';
import { BAD_USAGE, toUserError, UserError } from '../failure.js';
import { loadBook } from './book.js';
import { type InputFlags, nameOfFile, readEach } from './input.js';

export interface QuestionFlags extends Pick<FundQuestions, 'hedge' | 'groupBy' | 'since'> {
  trade?: Position[];
  trades?: string;
  benchmark?: string;
  limit?: Limit[];
}

const FLAGS = ['trade', 'trades', 'hedge', 'benchmark', 'limit', 'groupBy', 'since'] as const;

export function refuseQuestions(flags: QuestionFlags): void {
  const stray = FLAGS.find((name) => flags[name] !== undefined);
  if (stray) throw new UserError(BAD_USAGE, `--${stray.replace('groupBy', 'group-by')} needs --holdings.`);
}

export interface Questions {
  questions: FundQuestions;
  /** The files that were read as books, and so hold no prices. */
  books: string[];
  /** The file of `--benchmark`, if it holds prices and not a book. */
  prices: string[];
}

/**
 * Reads `--benchmark`. A name that is not a file is taken as the name of a series. A file is read as a book, or
 * failing that as a single series of prices.
 */
async function loadBenchmark(name: string, flags: InputFlags): Promise<Book | string> {
  if (!existsSync(name)) {
    if (/\.(csv|tsv|xlsx|json|parquet|gz|zip)$/i.test(name)) await loadBook(name, flags);
    return name;
  }
  return loadBook(name, flags).catch(async (error: unknown) => {
    const read: (NamedSeries | { error: unknown })[] = toUserError(error)
      ? await readEach(name, flags).catch(() => [])
      : [];
    if (read.length !== 1 || 'error' in read[0] || !read[0].times) throw error;
    return nameOfFile(name) ?? read[0].name;
  });
}

export async function loadQuestions(flags: QuestionFlags & InputFlags): Promise<Questions> {
  const { trade = [], hedge, groupBy, since, limit: limits } = flags;
  // `--to` cuts the prices only. Trades and the benchmark are always read as they are today.
  const reading = { ...flags, to: undefined };
  const file = flags.trades === undefined ? undefined : await loadBook(flags.trades, reading, 'trades');
  const trades = file ? { ...file, positions: [...file.positions, ...trade] } : flags.trade;
  const benchmark = flags.benchmark === undefined ? undefined : await loadBenchmark(flags.benchmark, reading);
  const path = flags.benchmark !== undefined && existsSync(flags.benchmark) ? [flags.benchmark] : [];
  return {
    questions: { trades, hedge, benchmark, limits, groupBy, since },
    books: [flags.trades ?? [], typeof benchmark === 'object' ? path : []]
      .flat()
      .map((each) => resolve(each)),
    prices: typeof benchmark === 'string' ? path : [],
  };
}
