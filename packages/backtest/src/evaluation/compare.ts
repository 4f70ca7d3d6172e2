import { RiskError, type Side } from '@tailrisk/core-stats';
import { checkSameLength, checkSide, invalidArgument, meanOf, quote } from '@tailrisk/core-stats/internal';
import { type Evaluation, evaluateForecasts, type EvaluationOptions } from './evaluate.js';
import { dieboldMarianoTest, fisslerZiegelLosses, quantileLosses } from './losses.js';
import { type ForecastRecord, type TestOutcome, unavailable } from './record.js';

/** One method's forecasts at one level. The days in `failures` are left out. */
export interface MethodForecasts extends Omit<ForecastRecord, 'returns'> {
  method: string;
  failures?: readonly { index: number; reason?: string }[];
  warnings?: readonly string[];
}

export interface MethodResult extends Evaluation {
  method: string;
  level: number;
  side: Side;
  failedWindows: number;
  /** Those of the method's forecasts. */
  warnings: string[];
  /** Place by loss among the methods at this level, from 1. */
  rank: number;
  /** Diebold and Mariano's test against the method ranked 1. */
  versusBest: TestOutcome;
}

export interface Recommendation {
  level: number;
  /** Of the methods with no evidence against them, the one with the lowest loss. Null if there is none. */
  method: string | null;
  /** The method with the lowest loss, whatever its verdict. */
  lowestLoss: string;
  /** Fissler-Ziegel, unless a method lacks a finite, positive ES. */
  rankedBy: 'fissler-ziegel' | 'quantile';
  reason: string;
}

export interface Comparison {
  results: MethodResult[];
  /** One per level. */
  recommendations: Recommendation[];
}

function recordWithout(
  returns: ArrayLike<number>,
  forecasts: MethodForecasts,
  skipped: NonNullable<MethodForecasts['failures']>,
): ForecastRecord {
  checkSameLength({ returns, valueAtRisk: forecasts.valueAtRisk });
  if (skipped.length === 0) return { ...forecasts, returns };
  const days = new Set(skipped.map(({ index }) => index));
  if (days.size >= returns.length) {
    const reasons = [...new Set(skipped.flatMap(({ reason }) => reason ?? []))].join(', or ');
    throw new RiskError(
      'FIT_FAILED',
      `There is no day on which ${quote(forecasts.method)} can be judged${reasons && `: ${reasons}`}.`,
    );
  }
  const keep = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).filter((_, t) => !days.has(t));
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

function compareAtLevel(returns: ArrayLike<number>, group: MethodForecasts[], options: EvaluationOptions) {
  const evaluations = group.map((each) =>
    evaluateForecasts(recordWithout(returns, each, each.failures ?? []), options),
  );
  const rankedBy = evaluations.every(({ fisslerZiegelLoss }) => fisslerZiegelLoss !== null)
    ? 'fissler-ziegel'
    : 'quantile';
  // Losses are comparable only on the days that every method forecast.
  const failures = group.flatMap((each) => each.failures ?? []);
  const daily = group.map((each) =>
    (rankedBy === 'quantile' ? quantileLosses : fisslerZiegelLosses)(recordWithout(returns, each, failures)),
  );
  const means = daily.map(meanOf);
  const order = [...group.keys()].sort((i, j) => means[i] - means[j]);
  const versusBest = (i: number): TestOutcome => {
    if (i === order[0]) return unavailable('this method has the lowest loss');
    return daily[i].length < 10 ? unavailable('too few days') : dieboldMarianoTest(daily[i], daily[order[0]]);
  };
  const results = group.map(
    ({ method, level, side, failures: own = [], warnings = [] }, i): MethodResult => ({
      method,
      level,
      side: checkSide(side),
      ...evaluations[i],
      failedWindows: own.length,
      warnings: [...warnings],
      rank: order.indexOf(i) + 1,
      versusBest: versusBest(i),
    }),
  );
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
  if (!(forecasts instanceof Array) || forecasts.length === 0)
    throw invalidArgument('forecasts', 'a list of at least one method', forecasts);
  const results: MethodResult[] = [];
  const recommendations = [...new Set(forecasts.map(({ level }) => level))].map((level) => {
    const places = [...forecasts.keys()].filter((i) => Object.is(forecasts[i].level, level));
    const compared = compareAtLevel(
      returns,
      places.map((i) => forecasts[i]),
      options,
    );
    places.forEach((place, i) => (results[place] = compared.results[i]));
    return compared.recommendation;
  });
  return { results, recommendations };
}
