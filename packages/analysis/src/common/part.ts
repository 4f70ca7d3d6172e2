import { RiskError, type RiskErrorCode } from '@tailrisk/core-stats';

/** A part of an analysis, or the reason why this data cannot support it. */
export type Part<Data> = { data: Data; reason?: undefined } | { data: null; reason: string };

const ABOUT_THE_OPTIONS: RiskErrorCode[] = [
  'INVALID_ARGUMENT',
  'INVALID_LEVEL',
  'LEVEL_OUTSIDE_TAIL',
  'LENGTH_MISMATCH',
];

function toReason(error: unknown, rethrown: readonly RiskErrorCode[]): Part<never> {
  if (error instanceof RiskError && !rethrown.includes(error.code))
    return { data: null, reason: error.message };
  throw error;
}

/**
 * Runs `compute`, and turns a `RiskError` about the data into a `reason`. An error about the
 * options is still thrown.
 */
export function attempt<Data>(compute: () => Data, rethrown = ABOUT_THE_OPTIONS): Part<Data> {
  try {
    return { data: compute() };
  } catch (error) {
    return toReason(error, rethrown);
  }
}

/**
 * Like `attempt`, but every `RiskError` becomes a `reason`. Use it for a part that takes no options from the caller.
 */
export const attemptAnything = <Data>(compute: () => Data): Part<Data> => attempt(compute, []);

export function settle<Data>(work: Promise<Data>): Promise<Part<Data>> {
  return work.then(
    (data) => ({ data }),
    (error: unknown) => toReason(error, []),
  );
}

export function requireLength(returns: ArrayLike<number>, needed: number): void {
  if (returns.length >= needed) return;
  throw new RiskError(
    'TOO_FEW_OBSERVATIONS',
    `This needs at least ${needed} days, and there are ${returns.length}.`,
  );
}
