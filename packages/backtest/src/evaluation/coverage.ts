import { chiSquareSurvival, logGamma, type TestResult } from '@tailrisk/core-stats';
import { checkInteger, checkLevel, invalidArgument, isObject } from '@tailrisk/core-stats/checks';
import { atLeast, atMost, type Count } from './binomial.js';
import type { CheckedRecord } from './record.js';

export interface ExceedanceCount {
  exceedances: number;
  observations: number;
  level: number;
}

export function countOf({ breaches, losses, level }: CheckedRecord): Count {
  return { x: breaches.length, n: losses.length, p: 1 - level };
}

function checkCount(count: ExceedanceCount): Count {
  if (!isObject(count)) throw invalidArgument('count', '{ exceedances, observations, level }', count);
  const n = checkInteger(count.observations, 'observations', 1);
  return { x: checkInteger(count.exceedances, 'exceedances', 0, n), n, p: 1 - checkLevel(count.level) };
}

/** A cell's share of a likelihood-ratio statistic, 2·observed·ln(observed/expected), which is 0 for an empty cell. */
export function cellDeviance(observed: number, expected: number): number {
  return observed === 0 ? 0 : 2 * observed * Math.log(observed / expected);
}

export function likelihoodRatio(statistic: number, degreesOfFreedom: number): TestResult {
  return { statistic: Math.max(0, statistic), pValue: chiSquareSurvival(statistic, degreesOfFreedom) };
}

/**
 * Kupiec's (1995) likelihood-ratio test that breaches come at the rate 1 - level; χ² with 1 degree of freedom.
 * @example kupiecTest({ exceedances: 68, observations: 1257, level: 0.95 }); // 0.4332, p 0.5104
 */
export function kupiecTest(count: ExceedanceCount): TestResult {
  return testCoverage(checkCount(count));
}

export function testCoverage({ x, n, p }: Count): TestResult {
  return likelihoodRatio(cellDeviance(x, n * p) + cellDeviance(n - x, n * (1 - p)), 1);
}

/**
 * The exact two-sided test of the count of breaches, as R's `binom.test`.
 * The p-value is the probability of all counts that are no likelier than the observed count.
 */
export function binomialTest(count: ExceedanceCount): TestResult {
  return testCountExactly(checkCount(count));
}

export function testCountExactly({ x, n, p }: Count): TestResult {
  const logOdds = (k: number): number => k * Math.log(p / (1 - p)) - logGamma(k + 1) - logGamma(n - k + 1);
  const isLow = x < n * p;
  let opposite = isLow ? Math.ceil(n * p) : Math.floor(n * p);
  while (opposite >= 0 && opposite <= n && logOdds(opposite) > logOdds(x) + 1e-7) opposite += isLow ? 1 : -1;
  const [low, high] = isLow ? [x, opposite] : [opposite, x];
  return { statistic: x, pValue: Math.min(1, atMost(low, n, p) + atLeast(high, n, p)) };
}

export interface TrafficLight {
  zone: 'green' | 'yellow' | 'red';
  /** The probability of this many breaches or fewer, if the VaR is right. */
  cumulativeProbability: number;
}

/** The Basel Committee's zones: yellow from a cumulative probability of 95%, red from 99.99%. */
export function trafficLight(count: ExceedanceCount): TrafficLight {
  return zoneOf(checkCount(count));
}

export function zoneOf({ x, n, p }: Count): TrafficLight {
  const cumulativeProbability = atMost(x, n, p);
  // A count of 0 is always green, even in a record so short that its cumulative probability is above 95%.
  const zone =
    cumulativeProbability < 0.95 || x === 0 ? 'green' : cumulativeProbability < 0.9999 ? 'yellow' : 'red';
  return { zone, cumulativeProbability };
}
