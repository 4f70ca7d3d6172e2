import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Warned } from '@tailrisk/core-stats';
import { noticesOf, pick, quote, warn } from '@tailrisk/core-stats/checks';
import {
  type CorporateEvent,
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
  /** Files, each perhaps after the name of its series. */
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
    // In one piece, a large file is not held twice. A pipe tells its size only as it goes.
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
  path === '-'
    ? undefined
    : basename(path).replace(/(?<=.)(\.(csv|tsv|txt|mst|prn|json|jsonl|ndjson|parquet|xlsx|zip|gz))+$/i, '');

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
    // Only the commands that use ranges have the flag.
    ranges: flags.ranges === true,
  };
}

/** Every file of prices needs them, and a pipe can be read only once. */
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

/** The options for a file of prices. An event may name its series by the file's name. */
async function toPriceOptions(flags: InputFlags, path: string): Promise<ReadOptions> {
  const isOfFile = ({ name }: CorporateEvent): boolean =>
    name?.toLowerCase() === nameOfFile(path)?.toLowerCase();
  const events = (await loadEvents(flags)).map((event) =>
    isOfFile(event) ? { ...event, name: undefined } : event,
  );
  return { ...toReadOptions(flags, path), events };
}

/** Refuses a split of a series that was not read, and dividends that could be of any among several. */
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
    throw new UserError(BAD_USAGE, `--split names ${quote(unknown.name)}, which is no series that was read.`);
}

/** Says how the series were read. A warning that holds for several is given once. */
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

/** A result's warnings, but for those that were announced with its series. */
export function ownWarnings(result: Warned, announced: readonly Warned[]): string[] {
  const said = new Set(announced.flatMap(noticesOf).map(({ message }) => message));
  return warn(noticesOf(result).filter(({ message }) => !said.has(message))).warnings;
}

/** The one series that a file and the flags name. */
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

/** Each series in a file, or those that --column names, once or several times or with commas. */
export async function readEach(path: string, flags: InputFlags): Promise<(SeriesReading | SeriesFailure)[]> {
  const bytes = await readBytes(path);
  return about(path, async () =>
    readAllSeries(bytes, { ...(await toPriceOptions(flags, path)), columns: flags.column }),
  );
}

/** Every series in the files. One that cannot be read is an error. */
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
