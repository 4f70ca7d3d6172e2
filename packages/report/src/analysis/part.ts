import { RiskError, type RiskErrorCode } from '@tailrisk/core-stats';

/** A part of an analysis, or the reason why this data cannot support it. */
export type Part<Data> = { data: Data; reason?: undefined } | { data: null; reason: string };

const ABOUT_THE_DATA: RiskErrorCode[] = [
  'TOO_FEW_OBSERVATIONS',
  'CONSTANT_SERIES',
  'FIT_FAILED',
  'PERFECT_DEPENDENCE',
];

/** Bad options still throw; only what the data cannot support becomes a reason. */
export function attempt<Data>(compute: () => Data): Part<Data> {
  try {
    return { data: compute() };
  } catch (error) {
    if (error instanceof RiskError && ABOUT_THE_DATA.includes(error.code))
      return { data: null, reason: error.message };
    throw error;
  }
}

export function requireLength(returns: ArrayLike<number>, needed: number): void {
  if (returns.length >= needed) return;
  throw new RiskError(
    'TOO_FEW_OBSERVATIONS',
    `This needs at least ${needed} returns, and there are ${returns.length}.`,
  );
}
