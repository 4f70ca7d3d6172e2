import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Warned } from '@tailrisk/core-stats';
import { noticesOf, warn } from '@tailrisk/core-stats/checks';
import {
  readAllSeries,
  type ReadOptions,
  readSeries,
  type Returns,
  type SeriesFailure,
  type SeriesReading,
  toReturns,
} from '@tailrisk/series';
import { BAD_DATA, BAD_USAGE, fileError, toUserError, UserError } from '../failure.js';
import { pick } from '../pick.js';
import { printNote, printWarnings } from '../terminal/text.js';
import { ReadingAccount } from './reading-account.js';

/** The reader's limit, checked here too so that a huge file is refused before it is loaded. */
const MAX_BYTES = 500_000_000;

export interface InputFlags extends Omit<ReadOptions, 'column' | 'name'> {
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
    ]),
    name: nameOfFile(path),
    // Only the commands that use ranges have the flag.
    ranges: flags.ranges === true,
  };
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
  const reading = await about(path, () => readSeries(bytes, { ...toReadOptions(flags, path), column }));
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
  return about(path, () => readAllSeries(bytes, { ...toReadOptions(flags, path), columns: flags.column }));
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
  announce(all);
  return all;
}
