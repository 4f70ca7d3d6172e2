import type { Warned } from '@tailrisk/core-stats';
import type { DayCount } from '@tailrisk/instruments';

/** The terms of a position that is not a share. Each field is the file's column of that name, in the same units. */
export interface InstrumentTerms {
  /** `stock`, `cash`, `future`, `forward`, `bond`, `call` or `put`. Any other type is refused. Default `stock`. */
  type?: string;
  /** A price series, a pair such as EURUSD, or a future in the book. By default, the position's own name. */
  underlying?: string;
  /** The units of the underlying in one contract. */
  multiplier?: number;
  strike?: number;
  /** An ISO date. For a bond, this is its maturity. */
  expiry?: string;
  style?: 'european' | 'american';
  /** Whether the underlying's prices are those of a future. */
  onFuture?: boolean;
  /** `volatility`, `dividendYield` and `coupon` are in percent a year. */
  volatility?: number;
  dividendYield?: number;
  coupon?: number;
  /** The number of coupons a year. */
  frequency?: number;
  dayCount?: DayCount;
  /** The name of a series of the bond's credit spread, in percent. */
  spread?: string;
}

/** One position of a book. Give a `quantity` or a `value`; with both, the value only checks the quantity. */
export interface Position extends InstrumentTerms {
  /** The name of a price series, or "cash", or a currency code for cash in that currency. */
  name: string;
  /** Further names, tried in turn if no series is called `name`. */
  otherNames?: readonly string[];
  /**
   * Negative for a short position. For cash it is the amount, for a bond the face value, and for a future or an
   * option the number of contracts.
   */
  quantity?: number;
  /**
   * The shares in one lot, if the file counts this share in lots or gives a multiplier.
   * `quantity` is already in shares.
   */
  lotSize?: number;
  value?: number;
  /**
   * The currency of the asset's prices: a code such as USD, or GBp, GBX or ZAc for pence and cents.
   * By default, the base currency.
   */
  currency?: string;
  /** The currency of `value`, if it differs from `currency`. `base` means the base currency. */
  valueCurrency?: string;
  /** A bond's clean price per 100, or an option's premium for one unit. For anything else it only checks the series. */
  price?: number;
  /** Keeps this position apart from others with the same name, and is shown after the name in the results. */
  tag?: string;
  /** The position's cells in text columns such as sector or account, by header. Results can be grouped by them. */
  labels?: Readonly<Record<string, string>>;
  /** Set if the value equals the sum of the lines above. The line is then a total, unless a series has its name. */
  mayBeTotal?: boolean;
  /** The position's line in its file, for messages. */
  line?: number;
}

/** A line of a book's file that holds a number but is not a position. */
export interface IgnoredLine {
  line: number;
  text: string;
  reason: string;
}

/** A total that a book's file states, with the sum of the positions that it covers. Both use the file's own figures. */
export interface StatedTotal {
  line: number;
  stated: number;
  sum: number;
  agrees: boolean;
}

/** One day's positions or trades, from a file that has several days. */
export interface BookDay {
  /** An ISO date. */
  date: string;
  positions: readonly Position[];
  /** Why this day's lines could not be read. `positions` is then empty. */
  problem?: string;
}

/** What is held. */
export interface Book extends Partial<Warned> {
  positions: readonly Position[];
  /**
   * For a file with the book on several days, `date` is the day of `positions`, and `earlier` has the book at
   * each earlier close, oldest first.
   */
  date?: string;
  earlier?: readonly BookDay[];
  /** In a ledger: each day's trades, oldest first. They add up to `positions`. */
  trades?: readonly BookDay[];
  /**
   * Other readings of a file whose headers do not say which column is the quantity or the price.
   * The price series decide between this book and these alternatives.
   */
  alternatives?: readonly Book[];
  /** Why one more reading was refused. If the prices fit none of the others, this may be the real fault. */
  refusedAlternative?: string;
  /** Names on lines that were not read as positions. It is an error if a price series has one of these names. */
  headings?: readonly Pick<Position, 'name' | 'line'>[];
  ignored?: readonly IgnoredLine[];
  /** The total that covers the most positions, and any that disagree. */
  totals?: readonly StatedTotal[];
  /** Notes on what the reader chose or skipped. */
  notes?: readonly string[];
}
