/** One line of a book. Give a `quantity` or a `value`; with both, the value only checks the quantity. */
export interface Position {
  /** A series' name, or "cash", or a currency's code for cash in it. */
  name: string;
  /** Tried in turn if no series has the name. */
  otherNames?: readonly string[];
  /** Negative for a short position. Of cash, the amount. */
  quantity?: number;
  value?: number;
  /** That of the asset's prices: a code such as USD, or GBp, GBX or ZAc for pence and cents. Default the base. */
  currency?: string;
  /** That of `value`, if it differs; `base` is the base currency. */
  valueCurrency?: string;
  /** The book's own price, which only checks the series. */
  price?: number;
  /** In its file, for messages. */
  line?: number;
}

/** What is held. */
export interface Book {
  positions: readonly Position[];
  /** Lines with a name alone. One that names a series has lost its quantity, and is an error. */
  headings?: readonly Pick<Position, 'name' | 'line'>[];
  /** What the reader chose or passed over. */
  notes?: readonly string[];
}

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
