import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Warned } from '@tailrisk/core-stats';
import { noticesOf, pick, quote, warn } from '@tailrisk/core-stats/checks';
import {
  type CorporateEvent,
  nameOfSeries,
  readAllSeries,
  readEvents,
  type ReadOptions,
  readSeries,
  type Returns,
  type SeriesFailure,
  type SeriesReading,
  toReturns,
} from '@tailrisk/series';
import { BAD_DATA, BAD_USAGE, fileError, toUserError, UserError } from '../failure.js';
import { NAMED_FILE } from '../flags.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { ReadingAccount } from './reading-account.js';

/** The reader's limit, checked here too so that a huge file is refused before it is loaded. */
const MAX_BYTES = 500_000_000;

export interface InputFlags extends Omit<ReadOptions, 'column' | 'name' | 'events'> {
  split?: CorporateEvent[];
  /** The values of `--events`, each FILE or NAME=FILE. */
  events?: string[];
  column?: string[];
  json?: boolean;
}

export const labelOf = (path: string): string => (path === '-' ? 'standard input' : path);

export async function readBytes(path: string): Promise<Uint8Array> {
  const checkSize = (size: number): void => {
    if (size > MAX_BYTES)
      throw new UserError(BAD_DATA, `${labelOf(path)} is over the limit of ${MAX_BYTES / 1e6} MB.`);
  };
  try {
    const entry = path === '-' ? undefined : await stat(path);
    checkSize(entry?.size ?? 0);
    // A regular file is read in one piece, so that it is not held in memory twice. A pipe's size is unknown in
    // advance, so it is checked chunk by chunk.
    if (entry?.isFile()) return await readFile(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (path === '-'
      ? process.stdin
      : createReadStream(path, { highWaterMark: 1 << 20 })) as AsyncIterable<Buffer>) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError('read', labelOf(path), error);
  }
}

/** Runs a step on one file, so that its errors name that file. */
export async function about<Result>(path: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw toUserError(error, labelOf(path)) ?? error;
  }
}

export const nameOfFile = (path: string): string | undefined =>
  path === '-' ? undefined : nameOfSeries(basename(path));

export function toReadOptions(flags: InputFlags, path: string): ReadOptions {
  return {
    ...pick(flags, [
      'input',
      'from',
      'to',
      'dateOrder',
      'decimal',
      'missing',
      'duplicates',
      'skipNonPositive',
      'encoding',
      'sheet',
      'ticker',
      'repair',
      'daily',
    ]),
    name: nameOfFile(path),
    // Only the commands that use highs and lows have `--no-ranges`. In the others, `flags.ranges` is undefined.
    ranges: flags.ranges === true,
  };
}

/** Caches the `--events` files by path, because every price file needs them and a pipe can be read only once. */
const eventFiles = new Map<string, CorporateEvent[]>();

async function loadEvents({ split = [], events = [], dateOrder }: InputFlags): Promise<CorporateEvent[]> {
  const all = [...split];
  for (const text of events) {
    const [, name, path] = (!existsSync(text) && NAMED_FILE.exec(text)) || [text, undefined, text];
    const own =
      eventFiles.get(path) ??
      (await about(path, async () => readEvents(await readBytes(path), { dateOrder })));
    eventFiles.set(path, own);
    all.push(...own.map((event) => ({ ...event, name: name ?? event.name })));
  }
  return all;
}

/** The options for reading a price file. An event may identify its series by the name of the price file. */
async function toPriceOptions(flags: InputFlags, path: string): Promise<ReadOptions> {
  const isOfFile = ({ name }: CorporateEvent): boolean =>
    name?.toLowerCase() === nameOfFile(path)?.toLowerCase();
  const events = (await loadEvents(flags)).map((event) =>
    isOfFile(event) ? { ...event, name: undefined } : event,
  );
  return { ...toReadOptions(flags, path), events };
}

/**
 * Refuses a `--split` that names a series which was not read. With several series, also refuses dividends that do
 * not name their series.
 */
export async function checkEvents(
  flags: InputFlags,
  paths: string[],
  series: readonly { name: string }[],
): Promise<void> {
  const { split = [] } = flags;
  if (
    series.length > 1 &&
    (await loadEvents(flags)).some(({ name, dividend }) => dividend && name === undefined)
  )
    throw new UserError(
      BAD_USAGE,
      'There are several series, so say whose dividends these are: --events NAME=FILE.',
    );
  const known = new Set(
    [...paths.map(nameOfFile), ...series.map(({ name }) => name)].map((name) => name?.toLowerCase()),
  );
  const unknown = split.find(({ name }) => name !== undefined && !known.has(name.toLowerCase()));
  if (unknown)
    throw new UserError(
      BAD_USAGE,
      `--split names ${quote(unknown.name)}, which is not among the series that were read.`,
    );
}

/** Prints how the series were read. A warning that applies to several series is printed once. */
export function announce(readings: SeriesReading[]): void {
  const account = new ReadingAccount();
  const named = new Map<string, string[]>();
  for (const reading of readings) {
    account.add(reading);
    for (const warning of reading.warnings) named.set(warning, [...(named.get(warning) ?? []), reading.name]);
  }
  account.describe().forEach(printNote);
  printWarnings(
    [...named].map(([warning, names]) => (readings.length > 1 ? `${names.join(', ')}: ` : '') + warning),
  );
}

/** A result's warnings, without those that `announce` has already printed for its series. */
export function ownWarnings(result: Warned, announced: readonly Warned[]): string[] {
  const said = new Set(announced.flatMap(noticesOf).map(({ message }) => message));
  return warn(noticesOf(result).filter(({ message }) => !said.has(message))).warnings;
}

/** Reads the single series that the file and the flags select. */
export async function loadSeries(path: string, flags: InputFlags): Promise<SeriesReading> {
  const [column, ...others] = flags.column ?? [];
  if (others.length > 0)
    throw new UserError(BAD_USAGE, 'This command takes one series, so give --column once.');
  const bytes = await readBytes(path);
  const reading = await about(path, async () =>
    readSeries(bytes, { ...(await toPriceOptions(flags, path)), column }),
  );
  await checkEvents(flags, [path], [reading]);
  announce([reading]);
  return reading;
}

export async function loadReturns(path: string, flags: InputFlags): Promise<Returns & Warned> {
  const reading = await loadSeries(path, flags);
  return { ...(await about(path, () => toReturns(reading))), ...warn(noticesOf(reading)) };
}

/**
 * Reads every series in a file, or only those that `--column` names. The flag may be repeated or
 * hold a list with commas.
 */
export async function readEach(path: string, flags: InputFlags): Promise<(SeriesReading | SeriesFailure)[]> {
  const bytes = await readBytes(path);
  return about(path, async () =>
    readAllSeries(bytes, { ...(await toPriceOptions(flags, path)), columns: flags.column }),
  );
}

/** Reads every series in the files, and throws if any series cannot be read. */
export async function loadAll(paths: string[], flags: InputFlags): Promise<SeriesReading[]> {
  const all: SeriesReading[] = [];
  for (const path of paths) {
    for (const each of await readEach(path, flags)) {
      if ('error' in each) throw toUserError(each.error, labelOf(path)) ?? each.error;
      all.push(each);
    }
  }
  await checkEvents(flags, paths, all);
  announce(all);
  return all;
}
