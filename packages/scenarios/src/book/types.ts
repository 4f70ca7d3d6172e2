import type { Book, IgnoredLine, StatedTotal } from '@tailrisk/books';
import type { Warned } from '@tailrisk/core-stats';
import { checkResult } from '@tailrisk/core-stats/checks';
import type { CurveTerms, Instrument, Sensitivities } from '@tailrisk/instruments';
import type { Factor, Market } from '@tailrisk/market';
import type { Series } from '@tailrisk/series';

/** All the lots of one asset or instrument, or of cash in one currency. */
export interface ValuedPosition {
  name: string;
  /** The main currency unit: GBP even if the prices are in pence. Null if the book names no currency. */
  currency: string | null;
  /** A number of shares or contracts, or a face value. Null if the series has returns, not prices. */
  quantity: number | null;
  /**
   * The last close in the series' own units, and its date. For a future or a forward this is the underlying's price,
   * and for an option or a bond the instrument's own. Null for cash.
   */
  price: number | null;
  priceDate: string | null;
  /** In the base currency. */
  value: number;
  /** Left out for shares and cash. The fields below are also left out where they do not apply. */
  type?: 'future' | 'forward' | 'bond' | 'call' | 'put';
  /** What the underlying of a future, a forward or an option is worth, in the base currency. */
  notional?: number;
  /**
   * In percent: an option's implied volatility; a bond's yield, its spread over its curve, and its
   * accrued interest.
   */
  volatility?: number;
  yield?: number;
  spread?: number;
  accrued?: number;
  /** Given for every position, if the book holds more than shares and cash. */
  sensitivities?: Sensitivities;
}

/** A book at its last prices. */
export interface Valuation {
  base: string | null;
  date: string;
  /** Net of short positions, so it may be 0 or less. */
  value: number;
  /**
   * The sum of the sizes of all positions except cash in the base currency. A position with a notional counts by
   * that. A book's weights and percentages are shares of this sum.
   */
  exposure: number;
  positions: ValuedPosition[];
  /** Each foreign currency's price in the base currency, and the series that it comes from. */
  rates: { currency: string; rate: number; series: string[] }[];
  /** The lines of the book's file that hold a number but are not positions, and the totals that the file states. */
  ignored: IgnoredLine[];
  totals: StatedTotal[];
  /**
   * The positions that `without` and `skipMissing` left out. `share` is their part of the absolute values of all
   * positions, including cash. It is null unless every value is known.
   */
  leftOut?: { positions: { name: string; value: number | null }[]; share: number | null };
  /**
   * Given if the book holds more than shares and cash: the sum of the positions' sensitivities, and the curves in
   * use, with yields in percent.
   */
  sensitivities?: Sensitivities;
  curves?: { currency: string; kind: CurveTerms['kind']; date: string; tenors: number[]; yields: number[] }[];
}

export interface BookOptions {
  book?: Book;
  /** The currency of the results. Needed if the book has several. */
  base?: string;
  /** By currency, a history of par yields as `readYields` gives it. */
  curves?: Readonly<Record<string, readonly Series[]>>;
  /** By currency, a history of continuously compounded zero yields as `readYields` gives it. */
  zeroCurves?: Readonly<Record<string, readonly Series[]>>;
  /** By the name of an underlying, a history of its implied volatility in percent. */
  volatilities?: Readonly<Record<string, Series>>;
  /** Maps a position's name, ISIN or underlying to the name of its series, or to `cash`. */
  map?: Readonly<Record<string, string>>;
  /** The names of positions to leave out. */
  without?: readonly string[];
  /** Leave out the positions that lack prices or an exchange rate, or whose type cannot be priced. */
  skipMissing?: boolean;
}

export const BOOK_OPTIONS = [
  'book',
  'base',
  'curves',
  'zeroCurves',
  'volatilities',
  'map',
  'without',
  'skipMissing',
] as const;

export interface PricedPosition {
  name: string;
  instrument: Instrument;
  /** In the instrument's units. If the prices are in pence, the quantity is divided by 100. */
  quantity: number;
  /** The value of one unit's underlying in the base currency. If given, it is the unit's size in place of its value. */
  notional?: number;
}

/** Whether a position is simply an amount of something with a price, so that its exposure equals its value. */
export const isLinear = ({ instrument: { kind } }: Pick<PricedPosition, 'instrument'>): boolean =>
  kind === 'share' || kind === 'cash' || kind === 'quoted-bond';

/** A book's positions, with the market of the factors that they depend on. It is plain data. */
export interface PricedBook extends Warned {
  positions: PricedPosition[];
  market: Market;
  /** A book's net value, or the amount that the weights are shares of. */
  value: number;
  /** Null for a portfolio of weights. */
  valuation: Valuation | null;
  /** The names of all the series that were given, in order. */
  seriesNames: string[];
  /** For each factor's id, the indices in `seriesNames` of the series that the factor comes from. */
  sources: Record<string, number[]>;
  /** The given curves and volatilities that no position depends on. A shock may still name them. */
  spares?: Factor[];
}

export const checkBook = (book: PricedBook): PricedBook =>
  checkResult(book, 'book', 'priceBook', 'positions', 'market');
