import type { ReturnUnits, RiskError, Warned } from '@tailrisk/core-stats';

/** Input that is analysed in its own units: a yield or spread by its changes, and a P&L as it stands. */
export type ChangeInput = 'levels' | 'changes';
export type InputKind = 'prices' | ReturnUnits | ChangeInput;
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** Each day's open, high and low, adjusted in the same way as its close. NaN where a price is missing or faulty. */
export interface Ranges {
  /** Null if the file has no opens. */
  open: Float64Array | null;
  high: Float64Array;
  low: Float64Array;
}

/** A change to a series' prices, and to their highs and lows. */
export interface Adjustment {
  /**
   * The date of the first row after a split, a dividend or a change of unit, or of the first row that is
   * misprinted or inverted. Null if the series has no dates.
   */
  date: string | null;
  kind: 'split' | 'dividend' | 'unit' | 'misprint' | 'inversion';
  /** The multiplier for all earlier prices or, for a misprint or an inversion, for the price on `row` itself. */
  factor: number;
  /** The index of the row that `date` refers to. For a misprint or an inversion, `rows` counts the rows affected. */
  row: number;
  rows?: number;
}

/** A jump that looks like a fault, with the adjustment that would mend it. */
export interface Suspect extends Adjustment {
  /** Whether the evidence is strong enough for `repair`. */
  isCertain: boolean;
}

/** A split or a dividend. `date` is its ex-date in ISO form: the first day on which the price reflects the event. */
export interface CorporateEvent {
  date: string;
  /** New shares for each old one: 7 for 7:1, and 0.05 for 1:20. */
  split?: number;
  /** The amount per today's share, that is, adjusted for later splits, as Yahoo gives it. */
  dividend?: number;
  /** The name of the series that the event belongs to. By default it applies to every series that is read. */
  name?: string;
}

/** Values in time order, oldest first. */
export interface Series {
  name: string;
  input: InputKind;
  /** Milliseconds since 1970, to be read as UTC; midnight for daily data. Null if the file has no dates. */
  times: Float64Array | null;
  values: Float64Array;
  /** The currency of the prices, as the file writes it: USD, GBp or $. Absent if the file does not say. */
  currency?: string;
  /** Present if the values are closing prices, and the file has highs and lows. */
  ranges?: Ranges;
  /** Suspected faults in the prices that were not mended. A forecast reports how much they matter. */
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

/** A series with a description of how it was read, and warnings about anything that could distort a risk figure. */
export interface SeriesReading extends Series, Warned {
  lines: Int32Array;
  column: string;
  /** The usual time between its rows: `hour`, `day`, `week`, `month`, `quarter`, `year`, or such as `5-minute bar`. Null without dates. */
  period: string | null;
  /** The adjustments that were made to the prices, oldest first. */
  adjustments: Adjustment[];
  /** Whether the last row seems to be a day that has not ended. */
  isUnfinished?: boolean;
  /** Every row of the series that was left out, by reason. */
  skipped: SkippedRows[];
  /** Choices that the reader made because the file did not state them, such as the code page or the date order. */
  notes: string[];
}

export interface NumberTable
  extends Pick<SeriesReading, 'times' | 'lines' | 'skipped' | 'notes'>, Partial<Warned> {
  columns: {
    name: string;
    values: Float64Array;
    /** The column's cell in each header row, such as a group above its name and a unit below. */
    labels?: string[];
    /** The currency or percent sign in its cells, or empty. "2.5%" has the value 2.5. */
    unit?: string;
    /** Whether the column has cells such as 1.2k, which are read as 1200 whatever unit the header states. */
    isMultipliedOut?: boolean;
    /** From `readAllTables` only: why the column cannot be read. Its values are then NaN. */
    error?: RiskError;
  }[];
  /** In a long table, the labels that all these rows share, such as a desk's name. */
  keys?: string[];
  /** The text of each row above the last header row. */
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
  /** The order of day, month and year. Needed only if no date in the file settles it. */
  dateOrder?: DateOrder;
  /** The decimal mark. Needed only if no number in the file settles it. */
  decimal?: '.' | ',';
  /** Further spellings of a missing value. */
  missing?: readonly string[];
  /** Which row to keep when a date has two values. By default that is an error. */
  duplicates?: 'first' | 'last';
  /** Leave out prices of zero or below, which have no return. */
  skipNonPositive?: boolean;
  /** Whether to keep each day's open, high and low, where the file has them. Default true. */
  ranges?: boolean;
  /** Splits and dividends to adjust earlier prices for. An event that is already adjusted for is skipped. */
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
  /**
   * In place of `column`: one name, number or ticker for each series wanted.
   * "A,B" means two series, unless a column or ticker has exactly that name.
   */
  columns?: readonly string[];
}
