// The one-sided p-values behind the verdict. Unlike χ² approximations, they hold for a handful of breaches.
import { chiSquareSurvival, studentCdf } from '@tailrisk/core-stats';
import { atLeast, logChoose } from './binomial.js';
import type { CheckedRecord } from './record.js';
import type { Tests } from './tests.js';

/**
 * The weight w of a breach's size in `testBurden`.
 * A weight near 0.6 gives the most power against forecasts of the wrong scale under t laws.
 */
const SIZE_WEIGHT = 0.6;
/**
 * The cap on one breach's excess over VaR, as a multiple of the mean excess. Without it, a single crash would make
 * the test reject correct forecasts too often when the tail is heavier than exponential.
 */
const LARGEST_EXCESS = 6;

export interface Burden {
  pValue: number;
  /** Whether the count of breaches adds more to the statistic than their sizes do. */
  isByCount: boolean;
}

/**
 * Tests the count and the sizes of the breaches together. The statistic, or burden, is Σ (1 + w·(loss - ES)/ES) over
 * the breaches: their count at w = 0, and equivalent to Acerbi and Székely's Z2 at w = 1.
 * With exponential excesses over VaR, the statistic's law is a binomial mixture of gamma laws.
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

/**
 * The chance that at least the observed number of breaches fall on the day after another breach, if all arrangements
 * of the breaches are equally likely.
 */
export function testRepeats({ exceedances: x, observations: n, consecutiveExceedances }: Tests): number {
  if (consecutiveExceedances === 0) return 1;
  let pValue = 0;
  // If c of the x breaches directly follow another, the breaches form x - c runs.
  for (let runs = 1; runs <= x - consecutiveExceedances; runs++)
    pValue += Math.exp(logChoose(x - 1, runs - 1) + logChoose(n - x + 1, runs) - logChoose(n, x));
  return Math.min(1, pValue);
}

/** The duration test made one-sided, so that only clustering (a shape below 1) counts against the record. */
export function testBunching({ duration }: Tests): number {
  return duration.pValue !== null && (duration.shape ?? 1) < 1 ? duration.pValue / 2 : 1;
}

/**
 * McNeil and Frey's p-value. When it is the smallest that the bootstrap can give, the t test's p-value is used if
 * that is smaller. The t test is conservative here, because the excesses are skewed.
 */
export function testSizes({ mcNeilFrey, exceedances }: Tests, replications: number): number {
  if (mcNeilFrey.pValue === null) return 1;
  const isBeyond = mcNeilFrey.pValue <= 1 / (replications + 1);
  return Math.min(mcNeilFrey.pValue, isBeyond ? studentCdf(-mcNeilFrey.statistic, exceedances - 1) : 1);
}
