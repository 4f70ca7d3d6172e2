// Tests of ES. All are one-sided: a small p-value says that ES was too small.
import { chiSquareSurvival, type SeedOptions } from '@tailrisk/core-stats';
import { checkInteger, checkOptions, checkSeed, isConstant } from '@tailrisk/core-stats/checks';
import { meanOf, varianceOf } from '@tailrisk/core-stats/internal';
import { withKernel } from '@tailrisk/kernel/internal';
import {
  type CheckedRecord,
  checkRecord,
  type ForecastRecord,
  type TestOutcome,
  TOO_FEW_EXCEEDANCES,
  unavailable,
} from './record.js';

/** With fewer breaches than this, a bootstrap has too few distinct samples. */
const MIN_EXCEEDANCES = 5;

export interface BootstrapOptions extends SeedOptions {
  /** Default 1,999. */
  replications?: number;
}

export type Bootstrap = Required<BootstrapOptions>;

export function checkBootstrap(options: BootstrapOptions): Bootstrap {
  const { replications, seed } = checkOptions(options, ['replications', 'seed']);
  return { replications: checkInteger(replications ?? 1999, 'replications', 99, 1e8), seed: checkSeed(seed) };
}

/** Tests that the residuals' mean is 0, against a positive one, by the studentised bootstrap. */
function testMean(residuals: Float64Array, { replications, seed }: Bootstrap): TestOutcome {
  if (residuals.length < MIN_EXCEEDANCES) return unavailable(TOO_FEW_EXCEEDANCES);
  if (isConstant(residuals)) return unavailable('the exceedances are all alike');
  const mean = meanOf(residuals);
  const statistic = mean / Math.sqrt(varianceOf(residuals) / residuals.length);
  const centered = residuals.map((value) => value - mean);
  const above = withKernel((scope) =>
    scope.call.countBootstrapAbove(scope.copyIn(centered), centered.length, statistic, replications, seed),
  );
  return { statistic, pValue: (above + 1) / (replications + 1) };
}

/**
 * McNeil and Frey's (2000) test that (loss - ES)/volatility has mean 0 on the days with a breach.
 * The statistic is the t ratio of that mean.
 */
export function mcNeilFreyTest(record: ForecastRecord, options: BootstrapOptions = {}): TestOutcome {
  return testExcesses(checkRecord(record), checkBootstrap(options));
}

export function testExcesses(checked: CheckedRecord, options: Bootstrap): TestOutcome {
  const { shortfall } = checked;
  if (typeof shortfall === 'string') return unavailable(shortfall);
  const scale = checked.volatility ?? shortfall;
  if (scale.some((value) => value <= 0)) return unavailable('volatility is not positive on some days');
  return testMean(
    Float64Array.from(checked.breaches, (t) => (checked.losses[t] - shortfall[t]) / scale[t]),
    options,
  );
}

/**
 * P(Z2 <= observed) if the forecasts are right and excesses over VaR are exponential, from a gamma law with the same
 * first three moments. The count of breaches dominates Z2, so the tail's shape matters little.
 */
function z2PValue(z2: number, { valueAtRisk, level }: CheckedRecord, shortfall: Float64Array): number {
  const p = 1 - level;
  let second = 0;
  let third = 0;
  for (let t = 0; t < shortfall.length; t++) {
    // On a breach, loss/ES has mean 1, variance s² and third central moment 2s³.
    const s = 1 - valueAtRisk[t] / shortfall[t];
    const m2 = p * (1 + s * s);
    second += m2 - p * p;
    third += p * (1 + s * s * (3 + 2 * s)) - 3 * p * m2 + 2 * p * p * p;
  }
  const shape = Math.min(1e8, (4 * second ** 3) / third ** 2);
  const standardized = (-z2 * p * shortfall.length) / Math.sqrt(second);
  return chiSquareSurvival(2 * (shape + standardized * Math.sqrt(shape)), 2 * shape);
}

/**
 * Acerbi and Székely's (2014) tests. Z1 = 1 - mean(loss/ES) over the breaches. Z2 = 1 - Σ(loss/ES)/(days·(1 - level))
 * also depends on the count of breaches. Both are 0 on average if the forecasts are right, and negative if risk is
 * understated. A record does not hold the forecast laws, so the p-values cannot be simulated from them: Z1's comes
 * from a bootstrap, and Z2's from a gamma approximation.
 */
export function acerbiSzekelyTests(
  record: ForecastRecord,
  options: BootstrapOptions = {},
): { z1: TestOutcome; z2: TestOutcome } {
  return testRatios(checkRecord(record), checkBootstrap(options));
}

export function testRatios(checked: CheckedRecord, options: Bootstrap): { z1: TestOutcome; z2: TestOutcome } {
  const { shortfall } = checked;
  if (typeof shortfall === 'string') return { z1: unavailable(shortfall), z2: unavailable(shortfall) };
  const ratios = Float64Array.from(checked.breaches, (t) => checked.losses[t] / shortfall[t]);
  const bootstrap = testMean(
    ratios.map((ratio) => ratio - 1),
    options,
  );
  const z2 = 1 - ratios.reduce((total, ratio) => total + ratio, 0) / (shortfall.length * (1 - checked.level));
  return {
    z1: bootstrap.pValue === null ? bootstrap : { statistic: 1 - meanOf(ratios), pValue: bootstrap.pValue },
    z2: { statistic: z2, pValue: ratios.length === 0 ? 1 : z2PValue(z2, checked, shortfall) },
  };
}
