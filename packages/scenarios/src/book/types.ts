import type { Book, IgnoredLine, StatedTotal } from '@tailrisk/books';
import type { Warned } from '@tailrisk/core-stats';
import { checkResult } from '@tailrisk/core-stats/checks';
import type { CurveTerms, Instrument, Sensitivities } from '@tailrisk/instruments';
import type { Factor, Market } from '@tailrisk/market';
import type { Series } from '@tailrisk/series';

/** All the lots of one asset or instrument, or of cash in one currency. */
export interface ValuedPosition {
  name: string;
  /** Pounds even if the prices are in pence. Null if the book names no currency. */
  currency: string | null;
  /** Shares, contracts or a face value. Null if the series has returns, not prices. */
  quantity: number | null;
  /** The last close as its series has it, and that day. Of a future or a forward, its underlying's; of an option or a bond, its own. Null for cash. */
  price: number | null;
  priceDate: string | null;
  /** In the base currency. */
  value: number;
  /** Left out for shares and cash, as are the fields below where they do not apply. */
  type?: 'future' | 'forward' | 'bond' | 'call' | 'put';
  /** What the underlying of a future, a forward or an option is worth, in the base currency. */
  notional?: number;
  /** In percent: an option's implied volatility; a bond's yield, its spread over its curve, and its accrued interest. */
  volatility?: number;
  yield?: number;
  spread?: number;
  accrued?: number;
  /** Of every position, in a book that holds more than shares and cash. */
  sensitivities?: Sensitivities;
}

/** A book at its last prices. */
export interface Valuation {
  base: string | null;
  date: string;
  /** Net of short positions, so it may be 0 or less. */
  value: number;
  /** The sizes of all positions but cash in the base currency, each by its notional if it has one. A book's weights and percentages are shares of this. */
  exposure: number;
  positions: ValuedPosition[];
  /** Each foreign currency's price in the base, and the series that it comes from. */
  rates: { currency: string; rate: number; series: string[] }[];
  /** The lines of the book's file that hold a number and are no position, and its own totals. */
  ignored: IgnoredLine[];
  totals: StatedTotal[];
  /** What `without` and `skipMissing` left out. Its share is of the sizes of all positions, cash too; null unless every value is known. */
  leftOut?: { positions: { name: string; value: number | null }[]; share: number | null };
  /** In a book that holds more than shares and cash: the positions' sensitivities added up, and the curves in use, in percent. */
  sensitivities?: Sensitivities;
  curves?: { currency: string; kind: CurveTerms['kind']; date: string; tenors: number[]; yields: number[] }[];
}

export interface BookOptions {
  book?: Book;
  /** The currency of the results. Needed if the book has several. */
  base?: string;
  /** By currency, a history of par yields as `readYields` gives it. */
  curves?: Readonly<Record<string, readonly Series[]>>;
  /** The same for continuously compounded zero yields. */
  zeroCurves?: Readonly<Record<string, readonly Series[]>>;
  /** By the name of an underlying, a history of its implied volatility in percent. */
  volatilities?: Readonly<Record<string, Series>>;
  /** By a holding's name, ISIN or underlying, the name of its series; or `cash`. */
  map?: Readonly<Record<string, string>>;
  /** The names of holdings to leave out. */
  without?: readonly string[];
  /** Leave out the holdings that lack prices or an exchange rate, or whose type cannot be priced. */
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
  /** In the instrument's units. Pence count as hundredths of a unit. */
  quantity: number;
  /** What one unit's underlying is worth in the base currency, if that and not its value is its size. */
  notional?: number;
}

/** Whether it is an amount of something with a price, so that its value is its exposure. */
export const isLinear = ({ instrument: { kind } }: Pick<PricedPosition, 'instrument'>): boolean =>
  kind === 'share' || kind === 'cash' || kind === 'quoted-bond';

/** What is held, beside the market of the factors that it moves with. It is plain data. */
export interface PricedBook extends Warned {
  positions: PricedPosition[];
  market: Market;
  /** A book's net value, or what the weights are shares of. */
  value: number;
  /** Null for a portfolio of weights. */
  valuation: Valuation | null;
  /** Of all the series that were given, in order. */
  seriesNames: string[];
  /** By each factor's id, the places of its series among those. */
  sources: Record<string, number[]>;
  /** Given curves and volatilities that nothing held moves with. A shock may name them. */
  spares?: Factor[];
}

export const checkBook = (book: PricedBook): PricedBook =>
  checkResult(book, 'book', 'priceBook', 'positions', 'market');
