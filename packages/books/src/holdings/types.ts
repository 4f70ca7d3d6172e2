import type { Warned } from '@tailrisk/core-stats';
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
  /** If a share's line counts in lots, as one with a multiplier does: the shares in a lot. `quantity` is in shares already. */
  lotSize?: number;
  value?: number;
  /** That of the asset's prices: a code such as USD, or GBp, GBX or ZAc for pence and cents. Default the base. */
  currency?: string;
  /** That of `value`, if it differs; `base` is the base currency. */
  valueCurrency?: string;
  /** Of a bond, its clean price per 100; of an option, its premium for one unit. Otherwise it only checks the series. */
  price?: number;
  /** Keeps it apart from other lines of its name, and follows that name in the results. */
  tag?: string;
  /** Its cells in the file's columns of text, such as a sector or an account, by their headers. They can group the results. */
  labels?: Readonly<Record<string, string>>;
  /** Its value is the sum of the lines above, so it is a total unless a series has its name. */
  mayBeTotal?: boolean;
  /** In its file, for messages. */
  line?: number;
}

/** A line of a book's file that holds a number and is no position. */
export interface IgnoredLine {
  line: number;
  text: string;
  reason: string;
}

/** A total that a book's file states, beside the sum of the positions that it covers. Both are in the file's own figures. */
export interface StatedTotal {
  line: number;
  stated: number;
  sum: number;
  agrees: boolean;
}

/** One day's lines of a file that has several days. */
export interface BookDay {
  /** An ISO date. */
  date: string;
  positions: readonly Position[];
  /** Why that day's lines could not be read. It then has no positions. */
  problem?: string;
}

/** What is held. */
export interface Book extends Partial<Warned> {
  positions: readonly Position[];
  /** In a file with the book on several days: the day of `positions`, and the book at each close before it, oldest first. */
  date?: string;
  earlier?: readonly BookDay[];
  /** In a ledger: each day's trades, oldest first. They add up to `positions`. */
  trades?: readonly BookDay[];
  /** Other readings of a file whose headers do not say which column is the quantity or the price. The series' prices choose among them all. */
  alternatives?: readonly Book[];
  /** Names on lines that were not read as positions. One that names a series is an error. */
  headings?: readonly Pick<Position, 'name' | 'line'>[];
  ignored?: readonly IgnoredLine[];
  /** The total that covers the most positions, and any that disagree. */
  totals?: readonly StatedTotal[];
  /** What the reader chose or passed over. */
  notes?: readonly string[];
}
