// The words on the controls. The messages use them too.

/** The labels are keyed by the name of the library's option that the control sets. */
export const READING_LABELS = {
  role: 'This file holds',
  input: 'The values are',
  column: 'Column',
  dateOrder: 'Date order',
  decimal: 'Decimal mark',
  duplicates: 'A date with two values',
  missing: 'Text that means a missing value',
  sheet: 'Sheet, or file in a zip',
  encoding: 'Encoding',
  skipNonPositive: 'Skip prices of zero or below',
  daily: 'Turn intraday bars into daily ones',
  events: 'A split',
};

/** The control that says which currency or underlying a file is for. */
export const TARGET_LABELS = {
  curves: 'Their currency',
  zeroCurves: 'Their currency',
  volatilities: 'Its underlying',
};

export const LABELS = {
  level: 'Confidence level',
  horizon: 'Horizon (days)',
  window: 'Window (days)',
  tailSize: 'Tail size',
  side: 'Position',
  methods: 'Methods',
  weights: 'Assets and weights',
  base: 'Base currency',
  from: 'From',
  to: 'To',
  ranges: "Use each day's high and low",
  repair: 'Repair splits, units and misprints',
  skipMissing: 'Leave out what is missing',
  book: 'The book',
  shocks: 'Shocks',
  others: 'Leave the others still',
  replays: 'Replays',
  reverse: 'Find the moves that lose',
  limits: 'Limits',
  benchmark: 'Benchmark',
  trades: 'Trades',
  hedge: 'Size a hedge in',
  groupBy: 'Group by',
};

/** Values with their labels. */
export type Choices = readonly (readonly [value: string, label: string])[];

export const CHOICES = {
  role: [
    ['', 'Detect'],
    ['prices', 'Prices or exchange rates'],
    ['holdings', 'A book of holdings'],
    ['benchmark', "A benchmark's holdings"],
    ['curve', 'Par yields'],
    ['zeroCurve', 'Zero yields'],
    ['volatility', 'Implied volatility'],
  ],
  input: [
    ['', 'Prices'],
    ['returns', 'Returns (0.01 for 1%)'],
    ['percent-returns', 'Returns in percent'],
    ['log-returns', 'Log returns'],
    ['percent-log-returns', 'Log returns in percent'],
    ['levels', 'Levels: a yield or spread'],
    ['changes', 'Changes: a P&L'],
  ],
  dateOrder: [
    ['', 'Detect'],
    ['dmy', 'Day first'],
    ['mdy', 'Month first'],
    ['ymd', 'Year first'],
  ],
  decimal: [
    ['', 'Detect'],
    ['.', 'Point (1.5)'],
    [',', 'Comma (1,5)'],
  ],
  duplicates: [
    ['', 'Is an error'],
    ['first', 'Keep the first'],
    ['last', 'Keep the last'],
  ],
  level: [
    ['0.95', '95%'],
    ['0.975', '97.5%'],
    ['0.99', '99%'],
    ['0.995', '99.5%'],
  ],
  side: [
    ['long', 'Long'],
    ['short', 'Short'],
  ],
} satisfies Record<string, Choices>;

export const labelIn = (choices: Choices, value: string): string | undefined =>
  choices.find(([each]) => each === value)?.[1];
