// Values a book at its last prices, and gives its instruments and the factors that they need.
import { type Notice, RiskError } from '@tailrisk/core-stats';
import { noticesIf, quote } from '@tailrisk/core-stats/checks';
import { type Currency, type Sensitivities, sensitivitiesOf } from '@tailrisk/instruments';
import type { Factor, NamedSeries } from '@tailrisk/market';
import { lastTime, levelAt } from '@tailrisk/market/internal';
import { DAY, formatTime, startOfDay } from '@tailrisk/series/internal';
import { max, sum } from 'd3-array';
import { recall } from '../recall.js';
import { checkValue, findStatedCurrency, type Pricing, valueLot, warnAboutCurrencies } from './amounts.js';
import { type Assumption, describeAssumptions } from './assumptions.js';
import { toContract } from './contracts.js';
import { describeLeftOut } from './left-out.js';
import { gatherLines, isPlain, type Line } from './lines.js';
import { type Lot, ownCurrency } from './lots.js';
import type { MatchedBook } from './match.js';
import { mapOrRefuseAll } from './missing.js';
import { listCurves, Quotes } from './quotes.js';
import { FactorStore } from './store.js';
import type { BookOptions, PricedPosition, Valuation, ValuedPosition } from './types.js';

/**
 * A valued position.
 * For shares and cash, `quantity` is worked out later from `value`, since the series may hold returns and no prices.
 */
export type Held = Omit<PricedPosition, 'quantity'> & { value: number; quantity?: number };

export interface ValuedBook {
  valuation: Valuation | null;
  positions: Held[];
  /** The factors that the book needs, each with the series that it comes from. */
  factors: Map<Factor, NamedSeries[]>;
  spares?: Factor[];
  notices: Notice[];
}

interface Context extends Pricing {
  quotes: Quotes;
  assumed: { what: Assumption; name: string }[];
}

/**
 * The valuation date of a book that needs no price and no exchange rate: the last date of the given series or of the
 * curves, whichever is earlier.
 */
function lastOfCurves({ all }: MatchedBook, options: BookOptions): number | undefined {
  const endOf = (series: readonly NamedSeries[]): number | undefined =>
    max(series, ({ times }) => times?.at(-1));
  const end = endOf([...listCurves(options).values()].flatMap(({ columns }) => columns));
  return end === undefined ? endOf(all) : startOfDay(Math.min(end, endOf(all) ?? end));
}

function valuePlain({ name, lots }: Line, context: Context): [Held, ValuedPosition] {
  const [lot] = lots;
  const { series } = lot;
  const own = ownCurrency(lot, context.base);
  const [asset, rate] = [series && context.quotes.prices.get(series), context.quotes.rates.get(own.code)];
  const value = sum(lots, (each) => valueLot(each, context));
  const price = series?.input === 'prices' ? context.closeOf(series) : null;
  const each = context.worth(series ? own : { ...own, unit: 1 }, lot) * (price ?? 1);
  const currency = rate && { currency: rate.name };
  return [
    {
      name,
      value,
      instrument: asset
        ? { kind: 'share', underlying: asset.name, ...currency }
        : { kind: 'cash', ...currency },
    },
    {
      name,
      currency: own.code || null,
      quantity: series && price === null ? null : Number((value / each).toPrecision(14)),
      price,
      priceDate: asset ? formatTime(lastTime(asset)) : null,
      value,
    },
  ];
}

const MEASURES = ['delta', 'gamma', 'vega', 'dv01', 'theta'] as const;

const toSensitivities = (figure: (measure: keyof Sensitivities) => number): Sensitivities =>
  Object.fromEntries(MEASURES.map((measure) => [measure, figure(measure) + 0])) as Record<
    keyof Sensitivities,
    number
  >;

/** A contract's quantity. A line that names a currency pair may instead give the value of what it buys. */
function quantityOf(lot: Lot, context: Context): number {
  if (lot.quantity !== undefined) return lot.quantity;
  if (lot.type !== 'pair' || !lot.pair)
    throw new RiskError('INVALID_NUMBER', 'It has a value, and needs a quantity.');
  return valueLot({ ...lot, pair: undefined }, context) / context.worth({ code: lot.pair[0], unit: 1 }, lot);
}

function valueContract({ name, lots }: Line, context: Context): [Held, ValuedPosition] {
  const [lot] = lots;
  const { quotes, base, assumed } = context;
  const own = ownCurrency(lot, base);
  const assume = (what: Assumption): void => void assumed.push({ what, name });
  const {
    instrument,
    units,
    unitsPriced = 1,
    details,
  } = toContract(lot, { quotes, base, code: own.code, assume });
  const unit = sensitivitiesOf(instrument, { levels: quotes.levels, date: quotes.date });
  // Bonds are quoted per 100 of face value, never in pence.
  const perLot = lot.type === 'bond' ? 1 : units * own.unit;
  const count = sum(lots, (each) => quantityOf(each, context));
  const [quantity, value] = [count * perLot, count * perLot * unit.value + 0];
  if (lot.type === 'bond' || instrument.kind === 'option')
    for (const each of lots)
      checkValue(
        each,
        each.value ??
          (lot.type === 'bond'
            ? NaN
            : ((each.price ?? NaN) * quantityOf(each, context) * units) / unitsPriced),
        quantityOf(each, context) * perLot * unit.value,
        context,
      );
  const asset = lot.series && quotes.prices.get(lot.series);
  return [
    { name, instrument, value, quantity, ...(unit.notional !== null && { notional: unit.notional }) },
    {
      name,
      type: lot.type === 'pair' ? 'forward' : (lot.type as ValuedPosition['type']),
      currency: own.code || null,
      quantity: count,
      ...details,
      price: details.price ?? (unitsPriced * unit.value) / context.worth({ ...own, unit: 1 }, lot),
      priceDate: asset ? formatTime(lastTime(asset)) : quotes.date,
      value,
      ...(unit.notional !== null && { notional: quantity * unit.notional }),
      sensitivities: toSensitivities((measure) => quantity * unit[measure]),
    },
  ];
}

/** Values one position. Any error about a contract is rethrown with the contract's name and line. */
function valueLine(line: Line, context: Context): [Held, ValuedPosition] {
  const [lot] = line.lots;
  if (isPlain(lot)) return valuePlain(line, context);
  try {
    return valueContract(line, context);
  } catch (error) {
    if (!(error instanceof RiskError)) throw error;
    const problem = error.option === undefined ? error.problem : `Its ${error.option} ${error.problem}`;
    // The fault is in the book and not in an argument, so INVALID_ARGUMENT would mislead.
    throw new RiskError(
      error.code === 'INVALID_ARGUMENT' ? 'INVALID_NUMBER' : error.code,
      `The ${lot.type} ${lot.label} cannot be priced. ${problem}`,
      {
        line: lot.line,
        remedy: error.remedy,
      },
    );
  }
}

const noRisk = (): RiskError =>
  new RiskError('NO_DATA', 'The book holds nothing whose price can move, so it has no risk.');

export interface ValuedLines {
  valued: [Held, ValuedPosition][];
  quotes: Quotes;
  /** The exchange rates that were used, including those that only convert a stated value. */
  rates: Map<string, Factor>;
  notices: Notice[];
}

/** Values each position at the last prices, or at those of the earlier time `at`. */
export function valueLines(
  matched: MatchedBook,
  options: BookOptions,
  store: FactorStore,
  at?: number,
): ValuedLines {
  const { lots, base } = matched;
  const lines = gatherLines(matched);
  const prices = store.pricesOf(lines, base);
  const derived = new Map<string, Factor>();
  const rateOf = (code: string, holder: string): Factor | null =>
    base === null || code === base
      ? null
      : recall(derived, code, () =>
          recall(store.rates, code, () => matched.rates.factorFor(code, quote(holder))),
        );
  for (const lot of lots)
    for (const code of lot.pair ?? [ownCurrency(lot, base).code]) rateOf(code, lot.name);
  store.today ??=
    max(prices.values(), lastTime) ??
    max(derived.values(), lastTime) ??
    (lots.every(isPlain) ? undefined : lastOfCurves(matched, options));
  if (store.today === undefined) throw noRisk();
  const time = Math.min(at ?? Infinity, store.today);
  const quotes = new Quotes(matched, options, store, time, prices, new Map(derived));
  const worth = ({ code, unit }: Currency, lot: Lot): number => {
    const rate = rateOf(code, lot.name);
    return rate ? unit * levelAt(rate, time) : unit;
  };
  const context: Context = {
    base,
    worth,
    has: matched.rates.has,
    closeOf: (series) => quotes.closeOf(series),
    notices: [],
    quotes,
    assumed: [],
  };
  context.statedIn = findStatedCurrency(lots, context);
  const valued = mapOrRefuseAll(lines, (line) => valueLine(line, context));
  const notices = [
    ...matched.notices,
    ...context.notices,
    ...quotes.notices,
    ...describeAssumptions(context.assumed),
    ...warnAboutCurrencies(lots, base),
  ];
  return { valued, quotes, rates: derived, notices };
}

/**
 * A book dated this long after its last prices gets a warning.
 * A shorter lag is normal: a Tuesday's book may be valued at the prices of the Friday before a holiday.
 */
const LONGEST_LAG = 5 * DAY;

function warnIfAhead({ book }: MatchedBook, time: number): Notice[] {
  const date = book.date ?? book.trades?.at(-1)?.date ?? '';
  return noticesIf([
    Date.parse(date) - time >= LONGEST_LAG,
    'STALE_VALUES',
    `The book is dated ${date}, and is valued at the last prices, which are from ${formatTime(time)}.`,
  ]);
}

export function valueBook(matched: MatchedBook, options: BookOptions): ValuedBook {
  const {
    valued,
    quotes,
    rates: derived,
    notices: ofLines,
  } = valueLines(matched, options, new FactorStore());
  const [{ base }, { time }, hasContracts] = [matched, quotes, !matched.lots.every(isPlain)];
  const exposure = sum(valued, ([{ instrument }, { notional, value }]) =>
    instrument.kind === 'cash' && !instrument.currency ? 0 : Math.abs(notional ?? value),
  );
  if (exposure === 0) throw noRisk();
  if (!Number.isFinite(exposure))
    throw new RiskError('EXTREME_SCALE', "The book's value is too large a number.");

  const positions = valued.map(([{ instrument }, position]) => {
    const ofPlain = toSensitivities((measure) =>
      measure === 'delta' && instrument.kind === 'share' ? position.value : 0,
    );
    return hasContracts ? { sensitivities: ofPlain, ...position } : position;
  });
  const rates = [...derived].map(([currency, rate]) => ({
    currency,
    rate: levelAt(rate, time),
    series: matched.rates.seriesFor(currency).map(({ name }) => name),
  }));
  const totals = hasContracts && {
    sensitivities: toSensitivities((measure) =>
      sum(positions, ({ sensitivities }) => sensitivities?.[measure]),
    ),
    curves: quotes.curvesInUse,
  };
  const { leftOut, notices } = describeLeftOut(matched, positions);
  return {
    valuation: {
      base,
      date: formatTime(time),
      value: sum(positions, ({ value }) => value),
      exposure,
      positions,
      rates,
      ignored: matched.ignored,
      totals: matched.totals,
      ...(leftOut && { leftOut }),
      ...totals,
    },
    positions: valued.map(([held]) => held),
    factors: quotes.factors,
    spares: quotes.spares,
    notices: [...notices, ...ofLines, ...warnIfAhead(matched, time)],
  };
}
