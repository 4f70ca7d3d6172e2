import { checkOptions } from '@tailrisk/core-stats/internal';
import { alignReturns, type Series } from '@tailrisk/series';
import { bisectLeft, bisectRight, max } from 'd3-array';
import { type Span, spanOf } from './span.js';
import { resolveWeights, type Weights } from './weights.js';

/** Several assets on their common days. */
export interface Holdings {
  names: string[];
  weights: number[];
  times: Float64Array | null;
  /** Simple returns in percent, one array per asset. */
  returns: Float64Array[];
  droppedDays: number;
  /** About the weights and the alignment. */
  warnings: string[];
}

/** Makes names unique by numbering the repeats. */
function distinguish(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let n = 2; taken.has(unique); n++) unique = `${name} (${n})`;
    taken.add(unique);
    return unique;
  });
}

/** Aligns the series on their common days and matches the weights to them. */
export function createHoldings(series: readonly Series[], options: { weights?: Weights } = {}): Holdings {
  const aligned = alignReturns(series, { units: 'percent-returns' });
  const names = distinguish(aligned.names);
  const weights = resolveWeights(checkOptions(options, ['weights']).weights, names);
  const total = weights.reduce((sum, weight) => sum + weight);
  const warnings =
    Math.abs(total - 1) > 1e-6
      ? [`The weights add up to ${Number(total.toPrecision(6))}, not 1; the rest counts as cash.`]
      : [];
  const [from, to] = [aligned.times?.[0] ?? 0, aligned.times?.at(-1) ?? 0];
  const longest =
    max(series, ({ times }) => (times ? bisectRight(times, to) - bisectLeft(times, from) : 0)) ?? 0;
  if (aligned.returns[0].length < 0.75 * longest) {
    warnings.push(
      `The series share only ${aligned.returns[0].length} of ${longest} dates, so many returns span more than a day.`,
    );
  }
  const { times, returns, droppedDays } = aligned;
  return { names, weights, times, returns, droppedDays, warnings };
}

export interface HoldingsSpan extends Span {
  /** Days that some series lack. */
  droppedDays: number;
}

export function spanOfHoldings({ names, times, returns, droppedDays }: Holdings): HoldingsSpan {
  return { ...spanOf({ name: `${names.length} assets`, times, returns: returns[0] }), droppedDays };
}

export function byAsset({ names }: Holdings, values: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(names.map((name, j) => [name, values[j]]));
}
