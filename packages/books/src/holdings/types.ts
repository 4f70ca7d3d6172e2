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
