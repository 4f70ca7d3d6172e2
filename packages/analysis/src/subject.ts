import { checkOptions, invalidArgument } from '@tailrisk/core-stats/internal';
import { alignReturns, describeReading, type Series, type SeriesReading, toReturns } from '@tailrisk/series';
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

/** What a report is about: one series, or a portfolio rebalanced to its weights every day. */
export interface Subject {
  name: string;
  /** One per return. */
  times: Float64Array | null;
  /** Percent log returns. */
  returns: Float64Array;
  /** Each return's true range, if the series has highs and lows. */
  ranges?: Float64Array;
  /** The price after each return; for given returns and portfolios, an index that starts from 100. */
  prices: Float64Array;
  isIndex: boolean;
  holdings: Holdings | null;
  /** How each series was read. */
  sources: string[];
  warnings: string[];
}

const isReading = (series: Series): series is SeriesReading => 'skipped' in series;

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
  const longest = Math.max(
    ...series.map(({ times }) => times?.filter((time) => time >= from && time <= to).length ?? 0),
  );
  if (aligned.returns[0].length < 0.75 * longest) {
    warnings.push(
      `The series share only ${aligned.returns[0].length} of ${longest} dates, so many returns span more than a day.`,
    );
  }
  const { times, returns, droppedDays } = aligned;
  return { names, weights, times, returns, droppedDays, warnings };
}

/** The portfolio's simple return on each day. */
export function combineReturns(weights: number[], returns: Float64Array[]): Float64Array {
  return returns[0].map((_, t) => weights.reduce((total, weight, j) => total + weight * returns[j][t], 0));
}

function combine({ names, weights, times, returns }: Holdings): Series {
  const values = combineReturns(weights, returns);
  return {
    name: `Portfolio of ${names.length <= 3 ? names.join(', ') : `${names.length} assets`}`,
    input: 'percent-returns',
    times,
    values,
  };
}

export function createSubject(series: readonly Series[], options: { weights?: Weights } = {}): Subject {
  if (!(series instanceof Array) || series.length === 0)
    throw invalidArgument('series', 'a list of at least one series', series);
  if (series.length === 1 && options.weights)
    throw invalidArgument('series', 'at least two series if there are weights', series.length);
  const holdings = series.length > 1 ? createHoldings(series, options) : null;
  const main = holdings ? combine(holdings) : series[0];
  const days = toReturns(main);
  const { returns } = days;
  let growth = 0;
  const isIndex = main.input !== 'prices';
  const prices = isIndex
    ? returns.map((value) => 100 * Math.exp((growth += value / 100)))
    : main.values.slice(1);
  const readings = series.filter(isReading);
  const label = (reading: Series, text: string): string => (holdings ? `${reading.name}: ${text}` : text);
  const sources = readings.map((reading) => label(reading, describeReading(reading)));
  if (holdings)
    sources.push(
      `Aligned on ${returns.length} common returns; ${holdings.droppedDays} days that some series lack were dropped.`,
    );
  const warnings = [
    ...readings.flatMap((reading) => reading.warnings.map((warning) => label(reading, warning))),
    ...(holdings?.warnings ?? []),
  ];
  return { ...days, prices, isIndex, holdings, sources, warnings };
}
