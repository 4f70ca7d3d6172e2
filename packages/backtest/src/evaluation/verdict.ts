import { atLeast, atMost } from './binomial.js';
import { testBunching, testBurden, testRepeats, testSizes } from './evidence.js';
import type { CheckedRecord } from './record.js';
import type { Tests } from './tests.js';

export type Verdict =
  | 'too many breaches'
  | 'too few breaches'
  | 'breaches cluster'
  | 'ES too small'
  | 'too little data'
  | 'no evidence against';

/** If fewer breaches than this are expected, passing the tests is no evidence that the forecasts are right. */
const MIN_EXPECTED = 5;

/**
 * Each test's share of the significance. Understated risk is the costly fault, so the tests for it get the largest
 * shares. The shares add up to more than 1 because the tests overlap, or reject less often than their share allows.
 * docs/verdicts.md gives how often the verdict rejects correct forecasts.
 */
const SHARES = {
  burden: 0.96,
  count: 0.2,
  countAlone: 0.94,
  repeats: 0.04,
  bunching: 0.05,
  sizes: 0.06,
  tooFew: 0.05,
};

export interface Judgement {
  /** The first of `findings`. */
  verdict: Verdict;
  /**
   * Every finding against the record, gravest first.
   * Without any, the list holds only `no evidence against` or `too little data`.
   */
  findings: Verdict[];
  /** The p-value of the verdict as a whole: the record is rejected at any significance above it. */
  pValue: number;
}

export function judge(
  record: CheckedRecord,
  tests: Tests,
  { significance, replications }: { significance: number; replications: number },
): Judgement {
  const count = [tests.exceedances, tests.observations, 1 - record.level] as const;
  const burden = typeof record.shortfall === 'string' ? undefined : testBurden(record, record.shortfall);
  const byBurden = (isByCount: boolean): number =>
    burden?.isByCount === isByCount ? burden.pValue / SHARES.burden : 1;
  const charges: [Verdict, number][] = [
    [
      'too many breaches',
      Math.min(atLeast(...count) / (burden ? SHARES.count : SHARES.countAlone), byBurden(true)),
    ],
    [
      'breaches cluster',
      Math.min(testRepeats(tests) / SHARES.repeats, testBunching(tests) / SHARES.bunching),
    ],
    ['ES too small', Math.min(testSizes(tests, replications) / SHARES.sizes, byBurden(false))],
    ['too few breaches', atMost(...count) / SHARES.tooFew],
  ];
  const findings = charges.filter(([, pValue]) => pValue < significance).map(([finding]) => finding);
  if (findings.length === 0)
    findings.push(
      tests.expectedExceedances < MIN_EXPECTED - 1e-9 ? 'too little data' : 'no evidence against',
    );
  return { verdict: findings[0], findings, pValue: Math.min(1, ...charges.map(([, pValue]) => pValue)) };
}
