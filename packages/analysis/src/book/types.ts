import type { Book } from '@tailrisk/books';

export type { Book, Position } from '@tailrisk/books';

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
