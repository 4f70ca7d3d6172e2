// A book's risk and its parts, all read from one P&L table.
import type { Figures } from '@tailrisk/backtest/internal';
import type { Notice, Risk, Warned } from '@tailrisk/core-stats';
import { checkLevels, checkOptions, listSome, noticesOf, quote, warn } from '@tailrisk/core-stats/checks';
import { varianceOf } from '@tailrisk/core-stats/internal';
import { factorsOf } from '@tailrisk/instruments';
import { historicalPortfolioRisk } from '@tailrisk/portfolio';
import { checkBook, type PricedBook, type PricedPosition } from './book/types.js';
import { type Measure, measure } from './measure.js';
import { FORECAST_OPTIONS, type ForecastOptions, lookAhead, overHorizon } from './methods.js';
import { Pricer, type Scenarios, withRatesStill } from './pricer.js';
import { applyScale, scaleOf, UNSCALED } from './sources/auto/scale.js';
import type { Outlook, Paths } from './sources/source.js';

export interface BookForecastOptions extends ForecastOptions {
  /** Default `[0.99]`. */
  levels?: readonly number[];
}

/** In money. Each list has one figure per position. */
export interface BookRisk extends Risk {
  level: number;
  /** Euler's parts of the ES, which add up to it. A hedge's is negative. */
  contributions: number[];
  /** The part of each contribution that exchange rates make. */
  ofExchangeRates: number[];
  /** The ES that is left if that position alone is sold for cash. */
  afterSale: number[];
}

export interface BookForecast extends Warned {
  /** One per level. */
  risks: BookRisk[];
  /** What `auto` multiplied the scenarios' P&L by, for recent correlations or a close hedge. Above 2, wild scenarios grow less. Otherwise 1. */
  scale: number;
}

/** A book that moves with one factor has no correlation to correct. */
const hasCorrelations = (positions: PricedPosition[]): boolean => {
  const ids = positions.flatMap(({ instrument, quantity }) => (quantity === 0 ? [] : factorsOf(instrument)));
  return ids.some((id) => id !== ids[0]);
};

/** The book's P&L in each block of scenarios that an outlook gives. */
interface Revalued {
  blocks: { nextDay: Scenarios; horizon: Scenarios; probe: Scenarios | undefined };
  horizon: number;
  /** Scaled. */
  totals: Float64Array;
  scale: number;
  figures: Figures;
}

/** Measures a book under one day's outlook after another. The headline and each day of its record come from here. */
export function createAssessor(pricer: Pricer, how: Measure): (outlook: Outlook, paths: Paths) => Revalued {
  const isScaled = hasCorrelations(pricer.book.positions);
  const { toUnits = (loss: number) => loss } = how;
  let last: Revalued | undefined;
  return (outlook, paths) => {
    const nextDay = outlook.nextDay();
    // A model that does not move between refits gives the same scenarios again.
    if (last?.blocks.horizon === nextDay && paths.horizon === 1) return last;
    const blocks = {
      nextDay,
      horizon: overHorizon(outlook, paths, nextDay),
      probe: isScaled ? outlook.probe?.() : undefined,
    };
    const ofDay = pricer.total(nextDay);
    const scale = blocks.probe ? scaleOf(ofDay, pricer.total(blocks.probe)) : UNSCALED;
    const firstDay = applyScale(ofDay, scale, 1);
    const totals =
      paths.horizon > 1 ? applyScale(pricer.total(blocks.horizon), scale, paths.horizon) : firstDay;
    const figures = {
      risks: measure(totals, how),
      firstDay: paths.horizon > 1 ? measure(firstDay, how) : undefined,
      volatility: how.isSmooth ? toUnits(Math.sqrt(varianceOf(firstDay))) : NaN,
      doubts: outlook.doubts ?? [],
    };
    return (last = { blocks, horizon: paths.horizon, totals, scale: scale.factor, figures });
  };
}

/** For each position, the ES at each level without it. The scenarios stay, and the scale is worked out again. */
function measureSales(
  pricer: Pricer,
  { blocks, horizon }: Revalued,
  table: Float64Array[],
  how: Measure,
): number[][] {
  const { positions } = pricer.book;
  const without = (scenarios: Scenarios): ((j: number) => Float64Array) => {
    const [totals, rows] = [
      pricer.total(scenarios),
      scenarios === blocks.horizon ? table : pricer.table(scenarios),
    ];
    return (j) => pricer.withoutDust(totals.map((total, s) => total - positions[j].quantity * rows[j][s]));
  };
  const [rest, probe] = [
    without(blocks.horizon),
    blocks.probe && [blocks.nextDay, blocks.probe].map(without),
  ];
  return positions.map((_, j) => {
    const scale =
      probe && hasCorrelations(positions.toSpliced(j, 1)) ? scaleOf(probe[0](j), probe[1](j)) : UNSCALED;
    return measure(applyScale(rest(j), scale, horizon), how).map(
      ({ expectedShortfall }) => expectedShortfall,
    );
  });
}

/** `forecastBook`, with the figures that a record would keep of it, in `toUnits`. */
export function assessBook(
  book: PricedBook,
  options: BookForecastOptions,
  toUnits?: Measure['toUnits'],
): Pick<BookForecast, 'risks' | 'scale'> & { figures: Figures } {
  const { market, positions } = checkBook(book);
  const how = {
    levels: checkLevels(options.levels ?? [0.99]),
    isSmooth: (options.method ?? 'auto') === 'auto',
  };
  const { outlook, paths } = lookAhead(market, options);
  const pricer = new Pricer(book);
  const revalued = createAssessor(pricer, { ...how, toUnits })(outlook, paths);
  const { blocks, totals, scale, figures } = revalued;
  const table = pricer.table(blocks.horizon);
  const local = pricer.table(withRatesStill(market, blocks.horizon));
  const quantities = positions.map(({ quantity }) => quantity);
  const splits = historicalPortfolioRisk(
    [...local, ...table.map((row, j) => row.map((value, s) => value - local[j][s]))],
    {
      weights: [...quantities, ...quantities],
      levels: how.levels,
    },
  );
  const sales = measureSales(pricer, revalued, table, how);
  const risks = measure(totals, how).map((risk, i): BookRisk => {
    // This is `scale`, unless the ES is extrapolated beyond the scenarios, or wild ones were scaled less.
    const factor = risk.expectedShortfall && risk.expectedShortfall / splits[i].expectedShortfall;
    const parts = Array.from(splits[i].contributions, (part) => factor * part + 0);
    const ofExchangeRates = parts.slice(positions.length);
    return {
      level: how.levels[i],
      ...risk,
      contributions: ofExchangeRates.map((part, j) => parts[j] + part),
      ofExchangeRates,
      afterSale: sales.map((after) => after[i]),
    };
  });
  return { risks, scale, figures };
}

const toSentence = (doubt: Notice): Notice => ({
  ...doubt,
  label: listSome(doubt.about.map(quote)),
  message: `${doubt.message}.`,
});

/**
 * A book's VaR and ES over the next day or days, with each position's part and the ES after its sale.
 * @example forecastBook(priceBook(series, { book, base: 'EUR' })).risks[0].valueAtRisk;
 */
export function forecastBook(book: PricedBook, options: BookForecastOptions = {}): BookForecast {
  const { risks, scale, figures } = assessBook(book, checkOptions(options, [...FORECAST_OPTIONS, 'levels']));
  return { risks, scale, ...warn([...noticesOf(book), ...figures.doubts.map(toSentence)]) };
}
