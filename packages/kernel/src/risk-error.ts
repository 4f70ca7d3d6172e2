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
  | 'WRONG_INPUT_KIND';

/** The one error that Tailrisk throws for bad input. `code` is stable; the message may be reworded. */
export class RiskError extends Error {
  override readonly name = 'RiskError';

  constructor(
    readonly code: RiskErrorCode,
    message: string,
  ) {
    super(message);
  }
}
