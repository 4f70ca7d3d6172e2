import type { TestResult } from '@tailrisk/core-stats';
import { BASEL_DAYS } from './basel.js';
import { addCoverage, testDurations, testDynamicQuantile, testIndependence } from './clustering.js';
import { countOf, testCountExactly, testCoverage, type TrafficLight, zoneOf } from './coverage.js';
import type { CheckedRecord, TestOutcome } from './record.js';
import { type Bootstrap, testExcesses, testRatios } from './shortfall.js';

export interface Tests {
  observations: number;
  exceedances: number;
  expectedExceedances: number;
  /** The number of breaches that fell on the day after another breach. */
  consecutiveExceedances: number;
  kupiec: TestResult;
  binomial: TestResult;
  /** The Basel zone of the last 250 forecasts, or of the whole record if it is shorter. */
  trafficLight: TrafficLight & { exceedances: number; observations: number };
  independence: TestOutcome;
  conditionalCoverage: TestOutcome;
  duration: TestOutcome & { shape: number | null };
  dynamicQuantile: TestOutcome;
  mcNeilFrey: TestOutcome;
  z1: TestOutcome;
  z2: TestOutcome;
}

export function tally({
  breaches,
  losses,
  level,
}: CheckedRecord): Pick<Tests, 'exceedances' | 'observations' | 'expectedExceedances'> {
  return {
    exceedances: breaches.length,
    observations: losses.length,
    expectedExceedances: Number((losses.length * (1 - level)).toPrecision(12)),
  };
}

/** A test that cannot run does not stop the others. */
export function runTests(record: CheckedRecord, bootstrap: Bootstrap): Tests {
  const { breaches } = record;
  const count = countOf(record);
  const recentDays = Math.min(BASEL_DAYS, count.n);
  const recent = breaches.filter((day) => day >= count.n - recentDays).length;
  const [kupiec, independence] = [testCoverage(count), testIndependence(record)];
  return {
    ...tally(record),
    consecutiveExceedances: breaches.filter((day, i) => breaches[i - 1] === day - 1).length,
    kupiec,
    binomial: testCountExactly(count),
    trafficLight: {
      ...zoneOf({ x: recent, n: recentDays, p: count.p }),
      exceedances: recent,
      observations: recentDays,
    },
    independence,
    conditionalCoverage: addCoverage(independence, kupiec),
    duration: testDurations(record),
    dynamicQuantile: testDynamicQuantile(record),
    mcNeilFrey: testExcesses(record, bootstrap),
    ...testRatios(record, bootstrap),
  };
}
