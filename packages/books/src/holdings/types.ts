import type { DayCount } from '@tailrisk/instruments';

/** What a line holds, if that is no share. Each field is the book's column of that name, in the same units. */
export interface InstrumentTerms {
  /** `stock`, `cash`, `future`, `forward`, `bond`, `call` or `put`. Any other is refused by name. Default `stock`. */
  type?: string;
  /** A price series, a pair such as EURUSD, or a future in the book. Default the line's own name. */
  underlying?: string;
  /** The units of the underlying in one contract. */
  multiplier?: number;
  strike?: number;
  /** An ISO date; of a bond, its maturity. */
  expiry?: string;
  style?: 'european' | 'american';
  /** Whether the underlying's prices are those of a future. */
  onFuture?: boolean;
  /** These three are in percent a year. */
  volatility?: number;
  dividendYield?: number;
  coupon?: number;
  /** Coupons a year. */
  frequency?: number;
  dayCount?: DayCount;
  /** The name of a series of the bond's credit spread, in percent. */
  spread?: string;
}

/** One line of a book. Give a `quantity` or a `value`; with both, the value only checks the quantity. */
export interface Position extends InstrumentTerms {
  /** A series' name, or "cash", or a currency's code for cash in it. */
  name: string;
  /** Tried in turn if no series has the name. */
  otherNames?: readonly string[];
  /** Negative for a short position. Of cash, the amount; of a bond, the face value; of a future or an option, the contracts. */
  quantity?: number;
  value?: number;
  /** That of the asset's prices: a code such as USD, or GBp, GBX or ZAc for pence and cents. Default the base. */
  currency?: string;
  /** That of `value`, if it differs; `base` is the base currency. */
  valueCurrency?: string;
  /** Of a bond, its clean price per 100; of an option, its premium for one unit. Otherwise it only checks the series. */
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
