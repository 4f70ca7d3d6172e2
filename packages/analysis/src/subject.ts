import { invalidArgument } from '@tailrisk/core-stats/internal';
import { combine } from '@tailrisk/portfolio/internal';
import { describeReading, type Series, type SeriesReading, toReturns } from '@tailrisk/series';
import { createHoldings, type Holdings } from './holdings.js';
import type { Weights } from './weights.js';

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

function toPortfolioSeries({ names, weights, times, returns }: Holdings): Series {
  const values = combine(returns, weights);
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
  const main = holdings ? toPortfolioSeries(holdings) : series[0];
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
