// The one-sided p-values behind the verdict. They hold for a handful of breaches, where χ² approximations do not.
import { chiSquareSurvival, studentCdf } from '@tailrisk/core-stats';
import { atLeast, logChoose } from './binomial.js';
import type { CheckedRecord } from './record.js';
import type { Tests } from './tests.js';

/** How far a breach's size counts. Against a wrong scale under t laws, 0.6 is about the most powerful choice. */
const SIZE_WEIGHT = 0.6;
/** In mean excesses. One crash counts for no more, so that tails heavier than exponential keep the test's size. */
const LARGEST_EXCESS = 6;

export interface Burden {
  pValue: number;
  /** Whether the breaches' number adds more to it than their sizes. */
  isByCount: boolean;
}

/**
 * Tests Σ (1 + w·(loss - ES)/ES) over the breaches, which is their count at w = 0 and Acerbi and Székely's Z2 at 1.
 * With exponential excesses over VaR, its law is a binomial mixture of gamma laws.
 */
export function testBurden(
  { losses, valueAtRisk, breaches, level }: CheckedRecord,
  shortfall: Float64Array,
): Burden {
  const [n, p] = [losses.length, 1 - level];
  const meanExcess = (t: number): number => 1 - valueAtRisk[t] / shortfall[t];
  let [squares, sizes] = [0, 0];
  for (let t = 0; t < n; t++) squares += meanExcess(t) ** 2;
  for (const t of breaches)
    sizes += Math.min(losses[t] / shortfall[t] - 1, (LARGEST_EXCESS - 1) * meanExcess(t));
  const unit = SIZE_WEIGHT * Math.sqrt(squares / n);
  const burden = breaches.length + SIZE_WEIGHT * sizes;
  const isByCount = breaches.length - n * p >= SIZE_WEIGHT * sizes;
  if (breaches.length === 0 || unit < 1e-9) return { pValue: atLeast(breaches.length, n, p), isByCount };
  const reach = 8 * Math.sqrt(n * p) + 8;
  const last = Math.min(n, Math.ceil(n * p + reach));
  let pValue = atLeast(last + 1, n, p);
  for (let k = Math.max(1, Math.floor(n * p - reach)); k <= last; k++) {
    const chance = Math.exp(logChoose(n, k) + k * Math.log(p) + (n - k) * Math.log(level));
    pValue += chance * chiSquareSurvival(2 * Math.max(0, k + (burden - k) / unit), 2 * k);
  }
  return { pValue: Math.min(1, pValue), isByCount };
}

/** The chance of so many breaches straight after another, if all placings of them are equally likely. */
export function testRepeats({ exceedances: x, observations: n, consecutiveExceedances }: Tests): number {
  if (consecutiveExceedances === 0) return 1;
  let pValue = 0;
  // x breaches with c repeats form x - c runs.
  for (let runs = 1; runs <= x - consecutiveExceedances; runs++)
    pValue += Math.exp(logChoose(x - 1, runs - 1) + logChoose(n - x + 1, runs) - logChoose(n, x));
  return Math.min(1, pValue);
}

/** The duration test, against clustering alone. */
export function testBunching({ duration }: Tests): number {
  return duration.pValue !== null && (duration.shape ?? 1) < 1 ? duration.pValue / 2 : 1;
}

/** McNeil and Frey's p-value. Beyond the bootstrap's reach it is Student's, which skewed excesses make cautious. */
export function testSizes({ mcNeilFrey, exceedances }: Tests, replications: number): number {
  if (mcNeilFrey.pValue === null) return 1;
  const isBeyond = mcNeilFrey.pValue <= 1 / (replications + 1);
  return Math.min(mcNeilFrey.pValue, isBeyond ? studentCdf(-mcNeilFrey.statistic, exceedances - 1) : 1);
}
