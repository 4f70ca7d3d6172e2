/** `boundary`: the optimum is on a parameter's limit, and usable. `failed`: no optimum was found. */
export type FitStatus = 'converged' | 'boundary' | 'failed';

/** A long position loses when returns are negative, a short one when they are positive. */
export type Side = 'long' | 'short';

export interface TestResult {
  statistic: number;
  pValue: number;
}

/** Called with the steps done and the steps in all. Throwing from it stops the calculation. */
export type ProgressListener = (done: number, total: number) => void;

export interface SeedOptions {
  /** A whole number from 0; default 1. The same seed always gives the same result. */
  seed?: number;
}

/** Both are positive for a loss, in the units of the returns. */
export interface Risk {
  valueAtRisk: number;
  expectedShortfall: number;
}

export interface LevelOptions {
  /** The confidence, such as 0.99. */
  level: number;
  /** Default `long`. */
  side?: Side;
}

export const RETURN_UNITS = ['returns', 'percent-returns', 'log-returns', 'percent-log-returns'] as const;

/** A rise from 100 to 101 is 0.01 in `returns`, 1 in `percent-returns`, and ln 1.01 in `log-returns`. */
export type ReturnUnits = 'returns' | 'percent-returns' | 'log-returns' | 'percent-log-returns';
