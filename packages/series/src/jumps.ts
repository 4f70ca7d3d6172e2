import { locate } from './locate.js';
import type { Series } from './types.js';
import { typical } from './typical.js';

const SPLITS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100];

export function warnAboutJumps(series: Series): string[] {
  const { values } = series;
  const sizeOf = (i: number): number => Math.max(values[i + 1] / values[i], values[i] / values[i + 1]);
  const limit = Math.max(1.42, 1 + 15 * (typical(values.length - 1, sizeOf) - 1));
  const jumps = [];
  for (let i = 0; i < values.length - 1; i++)
    if (sizeOf(i) > limit && values[i] > 0 && values[i + 1] > 0) jumps.push(i);
  if (jumps.length === 0) return [];
  const splitAt = (i: number): number | undefined =>
    SPLITS.find((ratio) => Math.abs(sizeOf(i) / ratio - 1) < 0.07);
  const i = jumps.find(splitAt) ?? jumps[0];
  const split = splitAt(i);
  const shares = split === 1.5 ? [3, 2] : [split, 1];
  const kind =
    values[i + 1] < values[i]
      ? `${shares.join('-for-')} split`
      : `${shares.reverse().join('-for-')} reverse split`;
  const cause = split ? `like an unadjusted ${kind}` : 'like an error or an unadjusted split';
  const others = jumps.length > 1 ? ` There are ${jumps.length} such jumps.` : '';
  return [
    `The price goes from ${values[i]} to ${values[i + 1]} on ${locate(series, i + 1)}, which looks ${cause}. Check it, or use adjusted prices.${others}`,
  ];
}
