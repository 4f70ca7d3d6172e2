/** Why a call was refused. docs/errors.md explains each code. */
export type RiskErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_LEVEL'
  | 'NOT_FINITE'
  | 'LENGTH_MISMATCH'
  | 'TOO_FEW_OBSERVATIONS'
  | 'CONSTANT_SERIES'
  | 'EXTREME_SCALE'
  | 'LEVEL_OUTSIDE_TAIL'
  | 'FIT_FAILED'
  | 'TOO_LARGE'
  | 'INTRACTABLE'
  | 'PERFECT_DEPENDENCE'
  | 'INFEASIBLE'
  | 'UNSUPPORTED_FILE'
  | 'NO_DATA'
  | 'COLUMN_NOT_FOUND'
  | 'AMBIGUOUS_COLUMN'
  | 'AMBIGUOUS_DATE'
  | 'AMBIGUOUS_NUMBER'
  | 'INVALID_DATE'
  | 'INVALID_NUMBER'
  | 'MALFORMED_ROW'
  | 'DUPLICATE_DATE'
  | 'INVALID_PRICE'
  | 'WRONG_INPUT_KIND'
  | 'UNSUPPORTED_INSTRUMENT';

/** An option to set, and the value to give it if only one will do. */
export interface RemedySetting {
  option: string;
  value?: string | number | boolean | readonly string[];
}

export interface Remedy {
  /** A whole sentence. With `settings`, it is the start of a sentence that ends by listing them. */
  advice: string;
  /** Alternative settings, any one of which solves the problem. */
  settings?: readonly RemedySetting[];
}

export type RiskErrorDetails = Pick<RiskError, 'option' | 'index' | 'line' | 'remedy' | 'problems'>;

function wordRemedy({ advice, settings }: Remedy): string {
  const choices = settings?.map(({ option, value }) =>
    value === undefined ? `the option ${option}` : `{ ${option}: ${JSON.stringify(value)} }`,
  );
  return choices ? `${advice} ${choices.join(' or ')}.` : advice;
}

/**
 * The one error that Tailrisk throws for bad input. `code` is stable; the message may be reworded.
 * The message joins `option`, `problem` and `remedy` in a programmer's terms.
 * An app can use those fields to word a message for its own users.
 */
export class RiskError extends Error {
  override readonly name = 'RiskError';
  /** The argument or option at fault, if there is one. */
  declare readonly option?: string;
  /** The index of the element at fault, if `option` is a list. */
  declare readonly index?: number;
  /** The line of a file, from 1. */
  declare readonly line?: number;
  declare readonly remedy?: Remedy;
  /** If the error reports several faults at once, the sentence for each. `problem` joins them. */
  declare readonly problems?: readonly string[];

  constructor(
    readonly code: RiskErrorCode,
    /** What is wrong. With an `option`, the text continues from the option's name: "must be a number; got NaN." */
    readonly problem: string,
    details: RiskErrorDetails = {},
  ) {
    const { option, index, remedy } = details;
    const subject = index === undefined ? option : option && `${option}[${index}]`;
    super([subject, problem, remedy && wordRemedy(remedy)].filter(Boolean).join(' '));
    Object.assign(this, details);
  }
}
