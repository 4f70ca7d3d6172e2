import type { Book } from '@tailrisk/books';
import type { Warned } from '@tailrisk/core-stats';
import { checkResult } from '@tailrisk/core-stats/checks';
import type { Instrument } from '@tailrisk/instruments';
import type { Market } from '@tailrisk/market';

/** All the lots of one asset, or of cash in one currency. */
export interface ValuedPosition {
  name: string;
  /** Pounds even if the prices are in pence. Null if the book names no currency. */
  currency: string | null;
  /** Null if the series has returns, not prices. */
  quantity: number | null;
  /** The last close as its series has it, and that day. Null for cash. */
  price: number | null;
  priceDate: string | null;
  /** In the base currency. */
  value: number;
}

/** A book at its last prices. */
export interface Valuation {
  base: string | null;
  date: string;
  /** Net of short positions, so it may be 0 or less. */
  value: number;
  /** The sizes of all positions but cash in the base currency. A book's weights and percentages are shares of this. */
  exposure: number;
  positions: ValuedPosition[];
  /** Each foreign currency's price in the base, and the series that it comes from. */
  rates: { currency: string; rate: number; series: string[] }[];
}

export interface BookOptions {
  book?: Book;
  /** The currency of the results. Needed if the book has several. */
  base?: string;
}

export interface PricedPosition {
  name: string;
  instrument: Instrument;
  /** In the instrument's units. Pence count as hundredths of a unit. */
  quantity: number;
}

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
}

export const checkBook = (book: PricedBook): PricedBook =>
  checkResult(book, 'book', 'priceBook', 'positions', 'market');
