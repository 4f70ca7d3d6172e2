// A jump in the price: a large move, a misprint or, on good evidence, a split.
import type { Notice } from '@tailrisk/core-stats';
import { notice } from '@tailrisk/core-stats/checks';
import { locate } from './locate.js';
import type { Series } from './types.js';
import { typical } from './typical.js';

const SPLITS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100];
const NEARBY_DAYS = 10;
/** A crash comes among wild days. A split stands this many times above the moves around it. */
const CALM = 15;

const stepOf = (values: Float64Array, i: number): number => Math.log(values[i + 1] / values[i]);

function nearbyMove(values: Float64Array, i: number): number {
  const sizes = Array.from({ length: 2 * NEARBY_DAYS + 1 }, (_, k) =>
    Math.abs(stepOf(values, i + k - NEARBY_DAYS)),
  ).filter((size, k) => k !== NEARBY_DAYS && size < Infinity);
  return sizes.reduce((total, size) => total + size, 0) / sizes.length || 0;
}

const isUndone = (values: Float64Array, i: number): boolean =>
  Math.abs(stepOf(values, i) + stepOf(values, i + 1)) < 0.1 * Math.abs(stepOf(values, i));

/** Whether it came overnight, in calm days. */
function isSudden({ values, ranges }: Series, i: number): boolean {
  const size = Math.abs(stepOf(values, i));
  const wasTradedThrough =
    ranges !== undefined && Math.log(ranges.high[i + 1] / ranges.low[i + 1]) > size / 2;
  return !wasTradedThrough && size >= CALM * nearbyMove(values, i);
}

/** A split is sudden, and by a usual ratio give or take one day's move. */
function splitAt(series: Series, i: number): number | undefined {
  if (!isSudden(series, i) || isUndone(series.values, i) || isUndone(series.values, i - 1)) return undefined;
  const [size, nearby] = [Math.abs(stepOf(series.values, i)), nearbyMove(series.values, i)];
  const missOf = (ratio: number): number => Math.abs(size - Math.log(ratio));
  const nearest = SPLITS.reduce((best, ratio) => (missOf(ratio) < missOf(best) ? ratio : best));
  // No company merges three shares into two, but takeovers are bid at such a premium.
  if (nearest === 1.5 && stepOf(series.values, i) > 0) return undefined;
  return missOf(nearest) < Math.min(0.07, Math.max(0.02, 4 * nearby)) ? nearest : undefined;
}

function explain(series: Series, i: number): string {
  const { values } = series;
  const split = splitAt(series, i);
  if (split) {
    const shares = split === 1.5 ? [3, 2] : [split, 1];
    const kind =
      values[i + 1] < values[i]
        ? `${shares.join('-for-')} split`
        : `${shares.reverse().join('-for-')} reverse split`;
    return `which looks like an unadjusted ${kind}. Check it, or use adjusted prices.`;
  }
  if (isUndone(values, i)) return 'and straight back, which looks like a misprint. Check it.';
  const cause = isSudden(series, i)
    ? 'a large move in calm days, as after a corporate action'
    : 'a large move';
  return `${cause}. It counts in full, so check that it is real.`;
}

export function warnAboutJumps(series: Series): Notice[] {
  const { values } = series;
  const sizeOf = (i: number): number => Math.max(values[i + 1] / values[i], values[i] / values[i + 1]);
  const limit = Math.max(1.42, 1 + 15 * (typical(values.length - 1, sizeOf) - 1));
  const jumps = [];
  for (let i = 0; i < values.length - 1; i++)
    if (sizeOf(i) > limit && values[i] > 0 && values[i + 1] > 0) jumps.push(i);
  if (jumps.length === 0) return [];
  const i = jumps.find((jump) => splitAt(series, jump)) ?? jumps[0];
  const others = jumps.length > 1 ? ` There are ${jumps.length} such jumps.` : '';
  const message = `The price goes from ${values[i]} to ${values[i + 1]} on ${locate(series, i + 1)}, ${explain(series, i)}${others}`;
  return [notice('PRICE_JUMP', message)];
}
