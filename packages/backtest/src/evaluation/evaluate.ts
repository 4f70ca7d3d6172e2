import { checkBetween, checkOptions, meanOf } from '@tailrisk/core-stats/internal';
import { scoreFisslerZiegel, scoreLopez, scoreQuantiles } from './losses.js';
import { type CheckedRecord, checkRecord, type ForecastRecord } from './record.js';
import { type Bootstrap, type BootstrapOptions, checkBootstrap, usableShortfall } from './shortfall.js';
import { runTests, type Tests } from './tests.js';
import { judge, type Verdict } from './verdict.js';

export interface EvaluationOptions extends BootstrapOptions {
  /** The p-value below which a test counts against a method. Default 0.05. */
  significance?: number;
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

export const EVALUATION_OPTIONS = ['significance', 'replications', 'seed'] as const;

export interface Criteria extends Bootstrap {
  significance: number;
}

export function checkCriteria(options: EvaluationOptions): Criteria {
  const { significance = 0.05, ...bootstrap } = checkOptions(options, EVALUATION_OPTIONS);
  return { significance: checkBetween(significance, 'significance', 0, 0.5), ...checkBootstrap(bootstrap) };
}

/** An evaluation, with the daily losses that methods are ranked by. */
export interface Scored {
  evaluation: Evaluation;
  quantile: Float64Array;
  fisslerZiegel: Float64Array | null;
}

export function evaluateRecord(record: CheckedRecord, criteria: Criteria): Scored {
  const shortfall = usableShortfall(record);
  const tests = runTests(record, shortfall, criteria);
  const findings = judge(tests, criteria.significance);
  const quantile = scoreQuantiles(record);
  const fisslerZiegel = typeof shortfall === 'string' ? null : scoreFisslerZiegel(record, shortfall);
  const evaluation = {
    ...tests,
    lopez: meanOf(scoreLopez(record)),
    quantileLoss: meanOf(quantile),
    fisslerZiegelLoss: fisslerZiegel && meanOf(fisslerZiegel),
    verdict: findings[0],
    findings,
  };
  return { evaluation, quantile, fisslerZiegel };
}

/** Every test and loss on one record, with a verdict in words. A test that cannot run does not stop the others. */
export function evaluateForecasts(record: ForecastRecord, options: EvaluationOptions = {}): Evaluation {
  const criteria = checkCriteria(options);
  return evaluateRecord(checkRecord(record), criteria).evaluation;
}
