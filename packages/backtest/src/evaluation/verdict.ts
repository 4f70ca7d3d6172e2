import type { TestOutcome } from './record.js';
import type { Tests } from './tests.js';

export type Verdict =
  | 'too many breaches'
  | 'too few breaches'
  | 'breaches cluster'
  | 'ES too small'
  | 'too little data'
  | 'no evidence against';

/** With fewer exceedances to be expected, passing the tests says nothing. */
const MIN_EXPECTED = 5;

/** Every finding against a record, gravest first, or else the one verdict that there is none. */
export function judge(tests: Tests, significance: number): Verdict[] {
  const rejects = ({ pValue }: TestOutcome, share = 1): boolean =>
    pValue !== null && pValue < share * significance;
  const findings: Verdict[] = [];
  // Kupiec's p-value is an approximation, so the exact test must agree.
  const isMiscounted = rejects(tests.kupiec) && rejects(tests.binomial);
  if (isMiscounted && tests.exceedances > tests.expectedExceedances) findings.push('too many breaches');
  // Two tests share the significance, and neither counts when breaches are too evenly spread.
  const repeats = tests.consecutiveExceedances > tests.exceedances ** 2 / tests.observations;
  if (
    (rejects(tests.independence, 0.5) && repeats) ||
    (rejects(tests.duration, 0.5) && (tests.duration.shape ?? 1) < 1)
  ) {
    findings.push('breaches cluster');
  }
  if (rejects(tests.mcNeilFrey)) findings.push('ES too small');
  if (isMiscounted && tests.exceedances < tests.expectedExceedances) findings.push('too few breaches');
  if (findings.length > 0) return findings;
  return [tests.expectedExceedances < MIN_EXPECTED - 1e-9 ? 'too little data' : 'no evidence against'];
}
