import type { ReturnUnits, RiskError, Warned } from '@tailrisk/core-stats';

/** Input that is analysed in its own units: a yield or spread by its changes, and a P&L as it stands. */
export type ChangeInput = 'levels' | 'changes';
export type InputKind = 'prices' | ReturnUnits | ChangeInput;
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Each day's prices beside its close, adjusted as that is. NaN where the file has none, or a faulty one. */
export interface Ranges {
  /** Null if the file has no opens. */
  open: Float64Array | null;
  high: Float64Array;
  low: Float64Array;
}

/** A change to a series' prices, and to their highs and lows. */
export interface Adjustment {
  /** The first row after a split, a dividend or a change of unit; or the first that is misprinted or inverted. Null without dates. */
  date: string | null;
  kind: 'split' | 'dividend' | 'unit' | 'misprint' | 'inversion';
  /** What the earlier prices are multiplied by; of a misprint or an inversion, what that row's price is. */
  factor: number;
  /** That row's index, and for a misprint or an inversion the number of rows. */
  row: number;
  rows?: number;
}

/** A jump that looks like a fault, with the adjustment that would mend it. */
export interface Suspect extends Adjustment {
  /** Whether the evidence is strong enough for `repair`. */
  isCertain: boolean;
}

/** What a company did on an ISO date, the first on which its shares traded without it. */
export interface CorporateEvent {
  date: string;
  /** New shares for each old one: 7 for 7:1, and 0.05 for 1:20. */
  split?: number;
  /** For one of today's shares, as Yahoo gives it. */
  dividend?: number;
  /** Its series. By default, every one that is read. */
  name?: string;
}

/** Values in time order, oldest first. */
export interface Series {
  name: string;
  input: InputKind;
  /** Milliseconds since 1970, to be read as UTC; midnight for daily data. Null if the file has no dates. */
  times: Float64Array | null;
  values: Float64Array;
  /** That of its prices, as its file writes it: USD, GBp or $. Absent if the file does not say. */
  currency?: string;
  /** Present if the values are closing prices, and the file has highs and lows. */
  ranges?: Ranges;
  /** The faults that it seems to have, and that were not mended. A forecast says how much they matter. */
  suspects?: Suspect[];
  /** Each value's line in its file, for messages. */
  lines?: Int32Array;
}

export type SkipReason =
  | 'title'
  | 'note'
  | 'empty'
  | 'missing'
  | 'duplicate'
  | 'out-of-range'
  | 'non-positive'
  | 'second-table'
  | 'unfinished';

export interface SkippedRows {
  reason: SkipReason;
  count: number;
  firstLine: number;
}

/** A series with an account of how it was read, and warnings of what could poison a risk figure. */
export interface SeriesReading extends Series, Warned {
  lines: Int32Array;
  column: string;
  /** The usual time between its rows: `hour`, `day`, `week`, `month`, `quarter`, `year`, or such as `5-minute bar`. Null without dates. */
  period: string | null;
  /** What was done to its prices, oldest first. */
  adjustments: Adjustment[];
  /** Whether its last row seems to be of a day that has not ended. */
  isUnfinished?: boolean;
  /** Every row of the series that was left out, by reason. */
  skipped: SkippedRows[];
  /** Choices that the file did not spell out, such as its code page or date order. */
  notes: string[];
}

export interface NumberTable
  extends Pick<SeriesReading, 'times' | 'lines' | 'skipped' | 'notes'>, Partial<Warned> {
  columns: {
    name: string;
    values: Float64Array;
    /** Its cell in each header row, such as a group above its name and a unit below. */
    labels?: string[];
    /** The currency or percent sign in its cells, or empty. "2.5%" has the value 2.5. */
    unit?: string;
    /** Whether it has cells such as 1.2k, whose value is 1200 whatever its header says. */
    isMultipliedOut?: boolean;
    /** From `readAllTables` only: why the column cannot be read. Its values are then NaN. */
    error?: RiskError;
  }[];
  /** What its rows share in a long table, such as a desk's name. */
  keys?: string[];
  /** The rows above its last header row. */
  titles?: string[];
}

export interface ReadOptions {
  /** A column's name or number (from 1), or a ticker of a long table. By default, the price column. */
  column?: string;
  /** Which ticker of a long table to read, when `column` names the field. */
  ticker?: string;
  /** What the values are. Default `prices`. */
  input?: InputKind;
  /** The first and last day to keep, as 2020, 2020-03 or 2020-03-16. */
  from?: string;
  to?: string;
  /** Needed only if no date in the file settles it. */
  dateOrder?: DateOrder;
  /** Needed only if no number in the file settles it. */
  decimal?: '.' | ',';
  /** Further spellings of a missing value. */
  missing?: readonly string[];
  /** Which row to keep when a date has two values. By default that is an error. */
  duplicates?: 'first' | 'last';
  /** Leave out prices of zero or below, which have no return. */
  skipNonPositive?: boolean;
  /** Whether to keep each day's open, high and low, where the file has them. Default true. */
  ranges?: boolean;
  /** Splits and dividends to adjust earlier prices for. One that the prices have been adjusted for already is passed over. */
  events?: readonly CorporateEvent[];
  /** Mend the splits, changes of unit, misprints and inverted quotes for which the evidence is strong. */
  repair?: boolean;
  /** Turn intraday bars into daily ones, with their highs and lows. */
  daily?: boolean;
  /** A label such as `windows-1250`. By default it is detected. */
  encoding?: string;
  /** The worksheet, or the file inside a .zip, if several hold a table. */
  sheet?: string;
  /** The name for a series whose column is just called Close or the like. */
  name?: string;
}

export interface ReadAllOptions extends ReadOptions {
  /** In place of `column`: one name, number or ticker for each series wanted. "A,B" is two, unless that is a name. */
  columns?: readonly string[];
}
