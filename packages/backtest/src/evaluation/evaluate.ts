import { checkBetween, checkInteger, checkOptions } from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { applyBaselRules, BASEL_DAYS, type BaselRecord } from './basel.js';
import { scoreFisslerZiegel, scoreLopez, scoreQuantiles } from './losses.js';
import { gradeFindings, measureMisfit, type Misfit, rateAfterBreach, type Severity } from './misfit.js';
import { type CheckedRecord, checkRecord, type ForecastRecord, lastDays } from './record.js';
import { type Bootstrap, type BootstrapOptions, checkBootstrap } from './shortfall.js';
import { runTests, tally, type Tests } from './tests.js';
import { judge, type Judgement } from './verdict.js';

export interface EvaluationOptions extends BootstrapOptions {
  /** The chance that the verdict rejects a record of correct forecasts. Default 0.05. */
  significance?: number;
  /** The number of days that each forecast covers. The periods must not overlap. Default 1. */
  horizon?: number;
}

export interface Evaluation extends Tests, Judgement, Misfit {
  horizon: number;
  /** The length of a row, such as `hour`, set by an analysis of a series that is not daily. `basel` is then null. */
  period?: string;
  /**
   * This field and the next two are mean daily losses.
   * `fisslerZiegelLoss` is null unless every ES is finite and positive.
   */
  lopez: number;
  quantileLoss: number;
  fisslerZiegelLoss: number | null;
  /** The breach rate on the days that fall within ten days after a breach. Null if there are no such days. */
  rateAfterBreach: number | null;
  /** The severity of the worst finding. Null if there is no finding. */
  severity: Severity | null;
  /** The count of breaches and the misfit over the last 250 days, or over the whole record if it is shorter. */
  recent: Misfit & Pick<Tests, 'observations' | 'exceedances' | 'expectedExceedances'>;
  /** The result of the Basel rules. Null unless there are at least 250 one-day forecasts, at 0.99 or 0.975. */
  basel: BaselRecord | null;
}

export const EVALUATION_OPTIONS = ['significance', 'replications', 'seed', 'horizon'] as const;

export interface Criteria extends Bootstrap {
  significance: number;
  horizon: number;
}

export function checkCriteria(options: EvaluationOptions): Criteria {
  const { significance = 0.05, horizon = 1, ...bootstrap } = checkOptions(options, EVALUATION_OPTIONS);
  return {
    significance: checkBetween(significance, 'significance', 0, 0.5),
    horizon: checkInteger(horizon, 'horizon', 1),
    ...checkBootstrap(bootstrap),
  };
}

/** An evaluation, with the daily losses that methods are ranked by. */
export interface Scored {
  evaluation: Evaluation;
  quantile: Float64Array;
  fisslerZiegel: Float64Array | null;
}

const DAYS_AFTER_BREACH = 10;

/** `dayOf` maps a day of the record to its index in the caller's returns. */
export function evaluateRecord(
  record: CheckedRecord,
  criteria: Criteria,
  dayOf = (t: number): number => t,
): Scored {
  const { significance, horizon } = criteria;
  const { shortfall } = record;
  const tests = runTests(record, criteria);
  const judgement = judge(record, tests, criteria);
  const misfit = measureMisfit(record, significance);
  const rateAfter = rateAfterBreach(record, Math.ceil(DAYS_AFTER_BREACH / horizon));
  const recent = lastDays(record, Math.ceil(BASEL_DAYS / horizon));
  const quantile = scoreQuantiles(record);
  const fisslerZiegel = typeof shortfall === 'string' ? null : scoreFisslerZiegel(record, shortfall);
  const evaluation = {
    horizon,
    ...tests,
    lopez: meanOf(scoreLopez(record)),
    quantileLoss: meanOf(quantile),
    fisslerZiegelLoss: fisslerZiegel && meanOf(fisslerZiegel),
    ...judgement,
    severity: gradeFindings(judgement.findings, misfit, rateAfter, record.level),
    ...misfit,
    rateAfterBreach: rateAfter,
    recent: { ...tally(recent), ...measureMisfit(recent, significance) },
    basel: horizon === 1 ? applyBaselRules(record, dayOf) : null,
  };
  return { evaluation, quantile, fisslerZiegel };
}

/** Every test and loss on one record, with a verdict in words. A test that cannot run does not stop the others. */
export function evaluateForecasts(record: ForecastRecord, options: EvaluationOptions = {}): Evaluation {
  const criteria = checkCriteria(options);
  return evaluateRecord(checkRecord(record), criteria).evaluation;
}
