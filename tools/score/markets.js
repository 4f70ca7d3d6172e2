// The markets that forecasts are scored on, and the part of them that `auto`'s constants may see.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSeries, toReturns } from '@tailrisk/series';

export const LEVELS = [0.95, 0.975, 0.99];
/** Every method is scored from this return on, whatever its window. */
export const FIRST_DAY = 1000;
export const CELLS = [1000, 250].flatMap((window) =>
  [true, false].map((hasRanges) => ({ window, hasRanges })),
);
const FIRST_LATER_DAY = Date.UTC(2018, 0, 1);

/** Each price file of a folder, by default `markets` in TAILRISK_REFERENCE_DIR. Every third by name is held out. */
export async function readMarkets(folder) {
  const reference = process.env.TAILRISK_REFERENCE_DIR;
  if (!folder && !reference) throw new Error('Name a folder of price files, or set TAILRISK_REFERENCE_DIR.');
  const path = folder ?? join(reference, 'markets');
  const markets = [];
  for (const [i, file] of readdirSync(path).sort().entries()) {
    const { returns, ranges, times } = toReturns(await readSeries(readFileSync(join(path, file))));
    const earlyDays = times?.filter((time) => time < FIRST_LATER_DAY).length ?? returns.length;
    markets.push({ name: file.replace(/\.\w+$/, ''), returns, ranges, earlyDays, isHeldOut: i % 3 === 2 });
  }
  return markets;
}

/** A market's returns and ranges, cut so that the first forecast from this window is for FIRST_DAY. */
export function daysFor({ returns, ranges }, { window, hasRanges }, end = returns.length) {
  const start = FIRST_DAY - window;
  return {
    returns: returns.subarray(start, end),
    ranges: hasRanges ? ranges?.subarray(start, end) : undefined,
  };
}

export const quantileLoss = (loss, valueAtRisk, level) =>
  (loss - valueAtRisk) * (loss > valueAtRisk ? level : level - 1);

export const geometricMean = (values) =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
