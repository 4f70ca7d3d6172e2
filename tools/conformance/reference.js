import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readAllSeries, toReturns } from '@tailrisk/series';

const { TAILRISK_REFERENCE_DIR: given } = process.env;
if (!given || !existsSync(join(given, 'data'))) {
  throw new Error('Set TAILRISK_REFERENCE_DIR to the folder that holds data/, downloads/ and reference/.');
}

export const REFERENCE_DIR = resolve(given);
export const readReference = (path) => readFileSync(join(REFERENCE_DIR, path));

/** A plain CSV's columns as numbers, read without Tailrisk. */
export function readColumns(path) {
  const [names, ...rows] = String(readReference(path))
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));
  return Object.fromEntries(names.map((name, j) => [name, Float64Array.from(rows, (row) => Number(row[j]))]));
}

/** Each column's percent log returns. */
export async function readReturns(file) {
  const all = await readAllSeries(readReference(join('data', file)));
  return Object.fromEntries(all.map((series) => [series.name, toReturns(series).returns]));
}

export const readMarkets = async () => ({
  ...(await readReturns('indices-2000-2023.csv')),
  ...(await readReturns('metals-2000-2016.csv')),
});
