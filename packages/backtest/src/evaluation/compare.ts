import { type Notice, RiskError, type Side, type Warned } from '@tailrisk/core-stats';
import {
  checkSameLength,
  checkSide,
  invalidArgument,
  isArrayLike,
  noticesOf,
  quote,
  warn,
} from '@tailrisk/core-stats/checks';
import { meanOf } from '@tailrisk/core-stats/internal';
import { groups } from 'd3-array';
import {
  type ConfidenceSetMember,
  findConfidenceSet,
  MAX_RESAMPLES,
  MIN_COMPARED_DAYS,
} from './confidence-set.js';
import {
  checkCriteria,
  type Criteria,
  evaluateRecord,
  type Evaluation,
  type EvaluationOptions,
} from './evaluate.js';
import { testEqualLoss } from './losses.js';
import { checkRecord, type ForecastRecord, type TestOutcome, unavailable } from './record.js';

/** One method's forecasts at one level. The days in `failures` are left out. */
export interface MethodForecasts extends Omit<ForecastRecord, 'returns'> {
  method: string;
  failures?: readonly { index: number; reason?: string }[];
  warnings?: readonly string[];
  notices?: readonly Notice[];
}

/** One method's evaluation at one level. The warnings are those of the method's forecasts. */
export interface MethodResult extends Evaluation, Warned {
  method: string;
  level: number;
  side: Side;
  failedWindows: number;
  /** The method's place among the methods at this level, by mean loss. The lowest loss has rank 1. */
  rank: number;
  /** Diebold and Mariano's test against the method ranked 1. */
  versusBest: TestOutcome;
  /**
   * Whether the method is in the model confidence set of this level's methods, by the loss that `rank` uses.
   * Null if there are too few days to compare.
   */
  confidenceSet: ConfidenceSetMember | null;
}

export interface Recommendation {
  level: number;
  /** Of the methods with no evidence against them, the one with the lowest loss. Null if there is none. */
  method: string | null;
  /** The method with the lowest loss, whatever its verdict. */
  lowestLoss: string;
  /** The loss that ranks the methods: Fissler-Ziegel, unless some method lacks a finite, positive ES. */
  rankedBy: 'fissler-ziegel' | 'quantile';
  reason: string;
}

export interface Comparison {
  results: MethodResult[];
  /** One per level. */
  recommendations: Recommendation[];
}

/** The days on which none of these methods failed. */
function commonDays(days: number, group: MethodForecasts[]): Uint8Array {
  const isKept = new Uint8Array(days).fill(1);
  const failures = group.flatMap((each) => each.failures ?? []);
  for (const { index } of failures) isKept[index] = 0;
  if (days === 0 || isKept.includes(1)) return isKept;
  const reasons = [...new Set(failures.flatMap(({ reason }) => reason ?? []))].join(', or ');
  const names = group.filter((each) => each.failures?.length).map(({ method }) => quote(method));
  throw new RiskError(
    'FIT_FAILED',
    `There is no day on which ${names.join(' and ')} can be judged${reasons && `: ${reasons}`}.`,
  );
}

function recordOn(
  returns: ArrayLike<number>,
  forecasts: MethodForecasts,
  isKept: Uint8Array,
): ForecastRecord {
  checkSameLength({ returns, valueAtRisk: forecasts.valueAtRisk });
  if (!isKept.includes(0)) return { ...forecasts, returns };
  const keep = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).filter((_, t) => isKept[t] !== 0);
  const { valueAtRisk, expectedShortfall, volatility } = forecasts;
  return {
    ...forecasts,
    returns: keep(returns),
    valueAtRisk: keep(valueAtRisk),
    expectedShortfall: expectedShortfall && keep(expectedShortfall),
    volatility: volatility && keep(volatility),
  };
}

function explain(ranked: MethodResult[], trusted: MethodResult | undefined): string {
  if (trusted) {
    const passed = ranked.filter(({ verdict }) => verdict === 'no evidence against').length;
    if (passed === 1) return `${trusted.method} is the only method with no evidence against it.`;
    return `${trusted.method} has the lowest loss of the ${passed} methods with no evidence against them.`;
  }
  const lowest = `${ranked[0].method} has the lowest loss`;
  if (ranked.some(({ verdict }) => verdict === 'too little data'))
    return `There is too little data to trust any method; ${lowest}.`;
  return `Every method is rejected; ${lowest}, but it failed too (${ranked[0].findings.join(', ')}).`;
}

function compareAtLevel(returns: ArrayLike<number>, group: MethodForecasts[], criteria: Criteria) {
  const ownDays = group.map((each) => commonDays(returns.length, [each]));
  const scores = group.map((each, i) => {
    const days = each.failures?.length ? [...ownDays[i].keys()].filter((t) => ownDays[i][t]) : undefined;
    return evaluateRecord(checkRecord(recordOn(returns, each, ownDays[i])), criteria, (t) => days?.[t] ?? t);
  });
  const rankedBy = scores.every(({ fisslerZiegel }) => fisslerZiegel) ? 'fissler-ziegel' : 'quantile';
  // Losses are comparable only on the days that every method forecast.
  const isShared = commonDays(returns.length, group);
  const daily = scores.map(({ quantile, fisslerZiegel }, i) => {
    const losses = (rankedBy !== 'quantile' && fisslerZiegel) || quantile;
    if (!isShared.includes(0)) return losses;
    const own = isShared.filter((_, t) => ownDays[i][t]);
    return losses.filter((_, t) => own[t]);
  });
  const means = daily.map(meanOf);
  const order = [...group.keys()].sort((i, j) => means[i] - means[j]);
  const areComparable = daily[0].length >= MIN_COMPARED_DAYS;
  const set = areComparable
    ? findConfidenceSet(daily, { ...criteria, replications: Math.min(criteria.replications, MAX_RESAMPLES) })
    : undefined;
  const versusBest = (i: number): TestOutcome => {
    if (i === order[0]) return unavailable('this method has the lowest loss');
    return !areComparable ? unavailable('too few days') : testEqualLoss(daily[i], daily[order[0]]);
  };
  const results = group.map(({ method, level, side, failures: own = [] }, i): MethodResult => ({
    method,
    level,
    side: checkSide(side),
    ...scores[i].evaluation,
    failedWindows: own.length,
    ...warn(noticesOf(group[i])),
    rank: order.indexOf(i) + 1,
    versusBest: versusBest(i),
    confidenceSet: set?.[i] ?? null,
  }));
  const ranked = order.map((i) => results[i]);
  const trusted = ranked.find(({ verdict }) => verdict === 'no evidence against');
  const { level, method: lowestLoss } = ranked[0];
  const recommendation: Recommendation = {
    level,
    method: trusted?.method ?? null,
    lowestLoss,
    rankedBy,
    reason: explain(ranked, trusted),
  };
  return { results, recommendation };
}

/** Tests and ranks several methods' forecasts of the same `returns`, and recommends one at each level. */
export function compareForecasts(
  returns: ArrayLike<number>,
  forecasts: readonly MethodForecasts[],
  options: EvaluationOptions = {},
): Comparison {
  if (!isArrayLike(returns)) throw invalidArgument('returns', 'an array of numbers', returns);
  if (!(forecasts instanceof Array) || forecasts.length === 0)
    throw invalidArgument('forecasts', 'a list of at least one method', forecasts);
  return compare(returns, forecasts, checkCriteria(options));
}

export function compare(
  returns: ArrayLike<number>,
  forecasts: readonly MethodForecasts[],
  criteria: Criteria,
): Comparison {
  const results: MethodResult[] = [];
  const recommendations = groups(forecasts.keys(), (i) => forecasts[i].level).map(([, places]) => {
    const compared = compareAtLevel(
      returns,
      places.map((i) => forecasts[i]),
      criteria,
    );
    places.forEach((place, i) => (results[place] = compared.results[i]));
    return compared.recommendation;
  });
  return { results, recommendations };
}
