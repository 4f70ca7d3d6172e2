import type { TestResult } from '@tailrisk/core-stats';
import { checkBetween, checkOptions, meanOf } from '@tailrisk/core-stats/internal';
import {
  conditionalCoverageTest,
  durationTest,
  dynamicQuantileTest,
  independenceTest,
} from './clustering.js';
import { binomialTest, kupiecTest, type TrafficLight, trafficLight } from './coverage.js';
import { fisslerZiegelLosses, lopezLosses, quantileLosses } from './losses.js';
import { checkRecord, type ForecastRecord, type TestOutcome } from './record.js';
import { acerbiSzekelyTests, type BootstrapOptions, mcNeilFreyTest, usableShortfall } from './shortfall.js';
import { judge, type Verdict } from './verdict.js';

const BASEL_DAYS = 250;

export interface EvaluationOptions extends BootstrapOptions {
  /** The p-value below which a test counts against a method. Default 0.05. */
  significance?: number;
}

export interface Tests {
  observations: number;
  exceedances: number;
  expectedExceedances: number;
  /** Exceedances on the day after another. */
  consecutiveExceedances: number;
  kupiec: TestResult;
  binomial: TestResult;
  /** On the last 250 days, or all if there are fewer. */
  trafficLight: TrafficLight & { exceedances: number; observations: number };
  independence: TestOutcome;
  conditionalCoverage: TestOutcome;
  duration: TestOutcome & { shape: number | null };
  dynamicQuantile: TestOutcome;
  mcNeilFrey: TestOutcome;
  z1: TestOutcome;
  z2: TestOutcome;
}

export interface Evaluation extends Tests {
  /** Mean daily losses. The last is null unless every ES is finite and positive. */
  lopez: number;
  quantileLoss: number;
  fisslerZiegelLoss: number | null;
  /** The first of `findings`. */
  verdict: Verdict;
  findings: Verdict[];
}

export function checkSignificance(significance = 0.05): number {
  return checkBetween(significance, 'significance', 0, 0.5);
}

/** Every test and loss on one record, with a verdict in words. A test that cannot run does not stop the others. */
export function evaluateForecasts(record: ForecastRecord, options: EvaluationOptions = {}): Evaluation {
  const { significance, ...bootstrap } = checkOptions(options, ['significance', 'replications', 'seed']);
  const checked = checkRecord(record);
  const { breaches, level } = checked;
  const count = { exceedances: breaches.length, observations: checked.losses.length };
  const recentDays = Math.min(BASEL_DAYS, count.observations);
  const recent = {
    exceedances: breaches.filter((day) => day >= count.observations - recentDays).length,
    observations: recentDays,
  };
  const tests: Tests = {
    ...count,
    expectedExceedances: Number((count.observations * (1 - level)).toPrecision(12)),
    consecutiveExceedances: breaches.filter((day, i) => breaches[i - 1] === day - 1).length,
    kupiec: kupiecTest({ ...count, level }),
    binomial: binomialTest({ ...count, level }),
    trafficLight: { ...trafficLight({ ...recent, level }), ...recent },
    independence: independenceTest(record),
    conditionalCoverage: conditionalCoverageTest(record),
    duration: durationTest(record),
    dynamicQuantile: dynamicQuantileTest(record),
    mcNeilFrey: mcNeilFreyTest(record, bootstrap),
    ...acerbiSzekelyTests(record, bootstrap),
  };
  const findings = judge(tests, checkSignificance(significance));
  return {
    ...tests,
    lopez: meanOf(lopezLosses(record)),
    quantileLoss: meanOf(quantileLosses(record)),
    fisslerZiegelLoss:
      typeof usableShortfall(checked) === 'string' ? null : meanOf(fisslerZiegelLosses(record)),
    verdict: findings[0],
    findings,
  };
}
