// A book's risk and its parts, all read from one P&L table.
import type { Figures } from '@tailrisk/backtest/internal';
import type { Notice, Risk, Warned } from '@tailrisk/core-stats';
import { checkLevels, checkOptions, listSome, noticesOf, quote, warn } from '@tailrisk/core-stats/checks';
import { varianceOf } from '@tailrisk/core-stats/internal';
import { factorsOf } from '@tailrisk/instruments';
import { minIndex, rollup } from 'd3-array';
import { checkBook, type PricedBook, type PricedPosition } from './book/types.js';
import { type Measure, measure, splitShortfall } from './measure.js';
import { FORECAST_OPTIONS, type ForecastOptions, lookAhead, overHorizon } from './methods.js';
import { holdStill, Pricer } from './pricer.js';
import { applyScale, type Scale, scaleOf, UNSCALED } from './sources/auto/scale.js';
import type { Outlook, Paths } from './sources/source.js';
import { type Block, magnify, type Scenarios } from './states.js';

export interface BookForecastOptions extends ForecastOptions {
  /** Default `[0.99]`. */
  levels?: readonly number[];
}

/**
 * The kinds of factor, in the order in which the split by kind lets them move.
 * The joint effect of two kinds is counted with the later one.
 */
const KINDS = [
  ['shares', 'price'],
  ['volatility', 'volatility'],
  ['rates', 'yield'],
  ['credit', 'spread'],
  ['currencies', 'currency'],
] as const;

/** `shares` covers all prices. `time` is the option decay and accrued interest that come without any move. */
export type FactorKind = 'time' | (typeof KINDS)[number][0];

/** In money. Each list has one figure per position. */
export interface BookRisk extends Risk {
  level: number;
  /** Each position's contribution to the ES by Euler's rule. They add up to the ES, and a hedge's is negative. */
  contributions: number[];
  /** The part of each contribution that comes from exchange rates. */
  ofExchangeRates: number[];
  /** For each position, the ES that is left if only that position is sold for cash. */
  afterSale: number[];
  /** The ES split by the kinds of factor that the book has. The parts add up to the ES. */
  ofFactors: { kind: FactorKind; contribution: number }[];
}

export interface BookForecast extends Warned {
  /** One per level. */
  risks: BookRisk[];
  /**
   * The number by which `auto` multiplied the scenarios' P&L, to allow for recent correlations or a close hedge. When
   * it is above 2, extreme scenarios are multiplied by less. It is 1 for the other methods.
   */
  scale: number;
}

/**
 * Makes a test for whether the book depends on more than one factor, optionally `without` one position. A book with
 * one factor has no correlations for the scale to correct. An option counts only by its prices and exchange rates,
 * because its volatility is tied to its underlying and its interest rates hardly matter.
 */
function findCorrelations(positions: PricedPosition[]): (without?: number) => boolean {
  const ids = positions.map(({ instrument, quantity }) =>
    quantity === 0
      ? []
      : factorsOf(instrument).filter((id) => instrument.kind !== 'option' || /^(price|fx):/.test(id)),
  );
  const holders = rollup(
    ids.flat(),
    ({ length }) => length,
    (id) => id,
  );
  return (without) =>
    holders.size - (ids[without ?? -1]?.filter((id) => holders.get(id) === 1).length ?? 0) > 1;
}

/** An extrapolated tail is capped at the loss from this many times the worst scenario's moves. */
const FARTHEST = 3;

interface Scaled {
  totals: Float64Array;
  /** The power to which the scale was raised before use, from 0 (not applied) to 1 (applied in full). */
  trust: number;
  ceiling: number;
}

const toPower = ({ factor, size }: Scale, power: number): Scale => ({ factor: factor ** power, size });

/**
 * Applies the scale to a book's P&L. The scale stands for larger or smaller moves, and no move can make a bought
 * option lose more than its premium. So a book that is not linear is scaled only as far as its worst loss really
 * changes when that scenario's moves are scaled.
 */
function scaleTotals(pricer: Pricer, block: Block, totals: Float64Array, scale: Scale): Scaled {
  const [worst, horizon] = [pricer.isLinear ? 0 : minIndex(totals), block.days ?? 1];
  if (pricer.isLinear) return { totals: applyScale(totals, scale, horizon), trust: 1, ceiling: Infinity };
  const [scaled, far = -Infinity] = pricer.total(
    magnify(block, worst, [scale.factor, ...(horizon === 1 ? [FARTHEST] : [])]),
  );
  const trust =
    scale.factor === 1
      ? 1
      : totals[worst] < 0
        ? Math.min(1, Math.max(0, Math.log(scaled / totals[worst]) / Math.log(scale.factor) || 0))
        : 0;
  const result = applyScale(totals, toPower(scale, trust), horizon);
  return { totals: result, trust, ceiling: -Math.min(far, result[worst]) };
}

/** A book's scaled P&L and risk under one outlook, with the blocks of scenarios that they come from. */
export interface Revalued extends Scaled {
  blocks: { nextDay: Block; horizon: Block; probe: Block | undefined };
  scale: number;
  figures: Figures;
}

/**
 * Makes a function that measures a book's risk under one day's outlook.
 * Today's forecast and every day of the record both use it.
 */
export function createAssessor(
  pricer: Pricer,
  how: Measure,
): (outlook: Outlook, paths: Paths, day?: number) => Revalued {
  const isScaled = findCorrelations(pricer.book.positions)();
  const { toUnits = (loss: number) => loss } = how;
  let last: { scenarios: Scenarios; revalued: Revalued } | undefined;
  return (outlook, paths, day) => {
    const scenarios = outlook.nextDay();
    // A model that stays fixed between refits returns the same scenarios object, so the last result can be reused.
    if (last?.scenarios === scenarios && paths.horizon === 1 && !pricer.states.hasVolatilities)
      return last.revalued;
    const startsOn = day === undefined ? undefined : { first: day, step: 0 };
    const over = (days: number, { moves }: Scenarios): Block => ({ moves, days, startsOn });
    const nextDay = over(1, scenarios);
    const horizon = paths.horizon > 1 ? over(paths.horizon, overHorizon(outlook, paths)) : nextDay;
    const probe = isScaled && outlook.probe ? over(1, outlook.probe()) : undefined;
    const ofDay = pricer.total(nextDay);
    const scale = probe ? scaleOf(ofDay, pricer.total(probe)) : UNSCALED;
    const firstDay = scaleTotals(pricer, nextDay, ofDay, scale);
    const whole = horizon === nextDay ? firstDay : scaleTotals(pricer, horizon, pricer.total(horizon), scale);
    const figures = {
      risks: measure(whole.totals, how, whole.ceiling),
      firstDay: paths.horizon > 1 ? measure(firstDay.totals, how, firstDay.ceiling) : undefined,
      volatility: how.isSmooth ? toUnits(Math.sqrt(varianceOf(firstDay.totals))) : NaN,
      doubts: outlook.doubts ?? [],
    };
    const revalued = {
      ...whole,
      blocks: { nextDay, horizon, probe },
      scale: scale.factor ** whole.trust,
      figures,
    };
    last = { scenarios, revalued };
    return revalued;
  };
}

/**
 * For each position, the ES at each level without that position.
 * The scenarios are the same, and the scale is worked out again.
 */
function measureSales(
  pricer: Pricer,
  { blocks, trust }: Revalued,
  table: Float64Array[],
  how: Measure,
): number[][] {
  const { positions } = pricer.book;
  const without = (block: Block): ((j: number) => Float64Array) => {
    const [totals, rows] = [pricer.total(block), block === blocks.horizon ? table : pricer.table(block)];
    return (j) => pricer.withoutDust(totals.map((total, s) => total - positions[j].quantity * rows[j][s]));
  };
  const [rest, probe] = [
    without(blocks.horizon),
    blocks.probe && [blocks.nextDay, blocks.probe].map(without),
  ];
  const hasCorrelations = findCorrelations(positions);
  return positions.map((_, j) => {
    const scale = probe && hasCorrelations(j) ? toPower(scaleOf(probe[0](j), probe[1](j)), trust) : UNSCALED;
    return measure(applyScale(rest(j), scale, blocks.horizon.days ?? 1), how).map(
      ({ expectedShortfall }) => expectedShortfall,
    );
  });
}

/** Splits the book's P&L in each scenario by kind of factor, by letting one more kind move at a time. */
function splitByKind(pricer: Pricer, block: Block): [FactorKind, Float64Array][] {
  const { market } = pricer.book;
  const kinds = KINDS.filter(([, kind]) => market.factors.some((factor) => factor.kind === kind));
  const after = (moving: number): Float64Array =>
    pricer.total(
      holdStill(
        market,
        block,
        kinds.slice(moving).map(([, kind]) => kind),
      ),
    );
  let before = after(0);
  const time: [FactorKind, Float64Array][] = before.some(Boolean) ? [['time', before]] : [];
  return time.concat(
    kinds.map(([name], k) => {
      const earlier = before;
      before = after(k + 1);
      return [name, before.map((gain, s) => gain - earlier[s])];
    }),
  );
}

/** Does the work of `forecastBook`, and also returns the figures that a record keeps, converted by `toUnits`. */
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
  const { blocks, totals, ceiling, scale, figures } = revalued;
  const table = pricer.table(blocks.horizon);
  const local = pricer.table(holdStill(market, blocks.horizon, ['currency']));
  const quantities = positions.map(({ quantity }) => quantity);
  const whole = measure(totals, how, ceiling);
  const splits = splitShortfall(
    [...local, ...table.map((row, j) => row.map((value, s) => value - local[j][s]))],
    [...quantities, ...quantities],
    how.levels,
    whole,
  );
  const byKind = splitByKind(pricer, blocks.horizon);
  const ofKinds = splitShortfall(
    byKind.map(([, gains]) => gains),
    byKind.map(() => 1),
    how.levels,
    whole,
  );
  const sales = measureSales(pricer, revalued, table, how);
  const risks = whole.map((risk, i): BookRisk => {
    const parts = splits[i];
    const ofExchangeRates = parts.slice(positions.length);
    return {
      level: how.levels[i],
      ...risk,
      contributions: ofExchangeRates.map((part, j) => parts[j] + part),
      ofExchangeRates,
      afterSale: sales.map((after) => after[i]),
      ofFactors: byKind.map(([kind], k) => ({
        kind,
        contribution: ofKinds[i][k],
      })),
    };
  });
  return { risks, scale, figures };
}

export const toSentence = (doubt: Notice): Notice => ({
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
