import type { TestResult } from '@tailrisk/core-stats';
import { checkInteger, checkOptions } from '@tailrisk/core-stats/checks';
import { maximize, regress, sumOfSquares } from '@tailrisk/core-stats/internal';
import { rollups } from 'd3-array';
import { cellDeviance, countOf, likelihoodRatio, testCoverage } from './coverage.js';
import {
  type CheckedRecord,
  checkRecord,
  type ForecastRecord,
  type TestOutcome,
  TOO_FEW_EXCEEDANCES,
  unavailable,
} from './record.js';

const USUAL_LAGS = 4;

/** Christoffersen's (1998) test that a breach does not change the odds of a breach tomorrow. Needs two breaches. */
export function independenceTest(record: ForecastRecord): TestOutcome {
  return testIndependence(checkRecord(record));
}

export function testIndependence({ breaches, losses }: CheckedRecord): TestOutcome {
  if (breaches.length < 2) return unavailable(TOO_FEW_EXCEEDANCES);
  const pairs = losses.length - 1;
  const after = breaches.filter((day) => day < pairs).length;
  const before = breaches.filter((day) => day > 0).length;
  const both = breaches.filter((day, i) => breaches[i - 1] === day - 1).length;
  const statistic =
    cellDeviance(both, (after * before) / pairs) +
    cellDeviance(after - both, (after * (pairs - before)) / pairs) +
    cellDeviance(before - both, ((pairs - after) * before) / pairs) +
    cellDeviance(pairs - after - before + both, ((pairs - after) * (pairs - before)) / pairs);
  return likelihoodRatio(statistic, 1);
}

/**
 * Christoffersen's conditional coverage test: the sum of Kupiec's statistic and the independence
 * statistic, with 2 degrees of freedom.
 */
export function conditionalCoverageTest(record: ForecastRecord): TestOutcome {
  const checked = checkRecord(record);
  return addCoverage(testIndependence(checked), testCoverage(countOf(checked)));
}

export function addCoverage(independence: TestOutcome, coverage: TestResult): TestOutcome {
  return independence.statistic === null
    ? independence
    : likelihoodRatio(coverage.statistic + independence.statistic, 2);
}

/**
 * Christoffersen and Pelletier's (2004) test that the waits between breaches have no memory, in Haas's (2005)
 * discrete form: P(wait > d) = exp(-(a·d)^b), against b = 1. The first and last waits are censored.
 * `shape` is b; below 1, breaches cluster.
 */
export function durationTest(record: ForecastRecord): TestOutcome & { shape: number | null } {
  return testDurations(checkRecord(record));
}

export function testDurations({ breaches, losses }: CheckedRecord): TestOutcome & { shape: number | null } {
  if (breaches.length < 4) return { ...unavailable(TOO_FEW_EXCEEDANCES), shape: null };
  const waits = breaches.slice(1).map((day, i) => day - breaches[i]);
  const censored = [breaches[0], losses.length - 1 - breaches[breaches.length - 1]];
  const quietDays = losses.length - breaches.length;
  if (quietDays === 0) return { ...unavailable('every day is a breach'), shape: null };
  const counts = rollups(
    waits,
    ({ length }) => length,
    (wait) => wait,
  );

  const logLikelihood = ([logRate, shape]: number[]): number => {
    const hazard = (days: number): number => Math.exp(shape * (logRate + Math.log(days)));
    let total = -hazard(censored[0]) - hazard(censored[1]);
    for (const [wait, count] of counts) {
      const survived = hazard(wait - 1);
      total += count * (Math.log(-Math.expm1(survived - hazard(wait))) - survived);
    }
    return total;
  };
  const geometric = Math.log(Math.log1p(waits.length / quietDays));
  const best = maximize(logLikelihood, [{ start: geometric }, { start: 1, lower: 0.02, upper: 20 }]);
  return { ...likelihoodRatio(2 * (best.value - logLikelihood([geometric, 1])), 1), shape: best.x[1] };
}

/**
 * Engle and Manganelli's (2004) dynamic quantile test: breaches should not be predictable from a constant, their own
 * `lags` (default 4) and the VaR itself. A redundant regressor costs no degree of freedom.
 */
export function dynamicQuantileTest(record: ForecastRecord, options: { lags?: number } = {}): TestOutcome {
  const lags = checkInteger(checkOptions(options, ['lags']).lags ?? USUAL_LAGS, 'lags', 1);
  return testDynamicQuantile(checkRecord(record), lags);
}

export function testDynamicQuantile(
  { breaches, losses, valueAtRisk, level }: CheckedRecord,
  lags = USUAL_LAGS,
): TestOutcome {
  if (breaches.length < 2) return unavailable(TOO_FEW_EXCEEDANCES);
  if (losses.length <= 2 * lags + 2) return unavailable('too few days');
  const tail = 1 - level;
  const hits = losses.map((loss, t) => Number(loss > valueAtRisk[t]) - tail);
  const explained = hits.subarray(lags);
  const lagged = Array.from({ length: lags }, (_, i) => hits.subarray(i, i + explained.length));
  const { contributions, rank } = regress(explained, [
    explained.map(() => 1),
    ...lagged,
    valueAtRisk.subarray(lags),
  ]);
  return likelihoodRatio(sumOfSquares(contributions) / (tail * level), rank);
}
