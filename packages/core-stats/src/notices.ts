/** What a warning is about. docs/errors.md explains each code. */
export type NoticeCode =
  // Warnings about reading a file.
  | 'DAMAGED_FILE'
  | 'DUPLICATE_DATES'
  | 'DATE_GAP'
  | 'NOT_DAILY'
  | 'MISSING_VALUES'
  | 'NON_POSITIVE_PRICE'
  | 'PRICE_JUMP'
  | 'EVENT_UNUSED'
  | 'UNFINISHED_DAY'
  | 'DOUBTFUL_KIND'
  | 'DOUBTFUL_SIGN'
  | 'DOUBTFUL_TIMING'
  | 'DOUBTFUL_UNITS'
  | 'LOOKS_LIKE_PERCENT'
  | 'INCONSISTENT_TABLE'
  | 'NOT_TESTED'
  // Warnings about a sample, or a fit to it.
  | 'HALT'
  | 'STALE_VALUES'
  | 'THIN_TRADING'
  | 'COARSE_TICKS'
  | 'TIED_VALUES'
  | 'HUGE_MOVE'
  | 'CONSTANT_SERIES'
  | 'FEW_OBSERVATIONS'
  | 'FIT_FAILED'
  | 'ON_BOUND'
  | 'LOCAL_OPTIMUM'
  | 'NO_STANDARD_ERRORS'
  | 'UNIT_PERSISTENCE'
  | 'TAIL_FIT'
  | 'APPROXIMATION'
  // Warnings about a forecast, or its record.
  | 'IN_DOUBT'
  | 'IMPLAUSIBLE'
  | 'INFINITE_SHORTFALL'
  | 'UNSTABLE_SHORTFALL'
  | 'RANGES_UNUSED'
  | 'NO_FORECAST'
  | 'NO_INTERVAL'
  | 'POOR_RECORD'
  | 'PART_MISSING'
  // Warnings about a book or a portfolio.
  | 'ESTIMATED_HISTORY'
  | 'LAGGING_MARKET'
  | 'BOOK_DISAGREES'
  | 'DOUBTFUL_LINE'
  | 'SHORT_IN_LEDGER'
  | 'MAP_UNUSED'
  | 'LEFT_OUT'
  | 'DOUBTFUL_RATE'
  | 'ASSUMED_CURRENCY'
  | 'ASSUMED_TERMS'
  | 'NO_CURVE'
  | 'NO_SPREAD'
  | 'ESTIMATED_VOLATILITY'
  | 'WEIGHTS_TOTAL'
  | 'POSITIONS_CANCEL'
  | 'PERFECT_DEPENDENCE'
  | 'OVERFITTED_WEIGHTS'
  | 'GOAL_NOT_MET'
  // A warning that was given as a sentence, without a code.
  | 'OTHER';

/** A warning as data. */
export interface Notice {
  /** The code is stable between releases, whereas the message may be reworded. */
  code: NoticeCode;
  /**
   * The names of the series, positions, columns or methods concerned. Empty if the warning is about the whole result.
   */
  about: string[];
  message: string;
  /** A prefix for a message that does not name its subject. The full sentence is "label: message". */
  label?: string;
  /** Given by a warning about one of several levels, when the result is not itself split by level. */
  level?: number;
}

/**
 * A result's warnings: `warnings` as sentences, and `notices` as data in the same order.
 * `notices` is absent only from a value that was built by hand.
 */
export interface Warned {
  warnings: string[];
  notices?: Notice[];
}

export const notice = (code: NoticeCode, message: string, about: string[] = []): Notice => ({
  code,
  about,
  message,
});

/** The warnings whose conditions hold. */
export function noticesIf(...cases: [applies: boolean, ...Parameters<typeof notice>][]): Notice[] {
  const notices = [];
  for (const each of cases) if (each[0]) notices.push(notice(each[1], each[2], each[3]));
  return notices;
}

const sentenceOf = ({ label, message }: Notice): string =>
  label === undefined ? message : `${label}: ${message}`;

/** Copies of the warnings, with `name` added to `about` and `label` put in front of each sentence. */
export const labelled = (notices: readonly Notice[], name: string, label = name): Notice[] =>
  notices.map((each) => ({
    ...each,
    about: [name, ...each.about],
    label: each.label === undefined ? label : `${label}: ${each.label}`,
  }));

/** Builds a result's `warnings` and `notices`, without duplicate sentences. */
export function warn(notices: readonly Notice[]): Required<Warned> {
  const distinct = new Map(notices.map((each) => [sentenceOf(each), each]));
  return { warnings: [...distinct.keys()], notices: [...distinct.values()] };
}

/** A result's warnings as data. A sentence without a matching notice gets the code `OTHER`. */
export function noticesOf(
  result: { warnings?: readonly string[]; notices?: readonly Notice[] } | null | undefined,
): Notice[] {
  const { warnings, notices } = result ?? {};
  if (!(warnings instanceof Array)) return [];
  const known = new Map((notices instanceof Array ? notices : []).map((each) => [sentenceOf(each), each]));
  return warnings.map(
    (sentence: unknown) => known.get(String(sentence)) ?? notice('OTHER', String(sentence)),
  );
}
