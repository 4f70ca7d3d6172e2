import { type LevelOptions, type Risk, RiskError, type SeedOptions, type Warned } from '@tailrisk/core-stats';
import { checkLevel, checkOptions, checkSide, notice, noticesOf, warn } from '@tailrisk/core-stats/checks';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { createLaw } from '@tailrisk/skewed-dists/internal';
import { MODELS } from './models/index.js';
import { halfMoment, momentsOf } from './moments.js';
import { innovationLaw } from './params.js';
import { checkSize, simulateGarch, simulateTotals, visitPaths } from './simulate.js';
import { checkState } from './state.js';
import type { GarchState, Regressors } from './types.js';
import { lacksFutureMoments, UNSTABLE_SHORTFALL } from './warnings.js';

export interface ForecastOptions extends SeedOptions {
  /** Days ahead. Default 1. */
  horizon?: number;
  /** The number of paths, if simulation is needed. Default 100,000. */
  paths?: number;
  /** For a model with regressors: each one's values on the next `horizon - 1` days. */
  regressors?: Regressors;
}

/** A forecast's warnings include those of the fit. */
export interface GarchForecast extends Warned {
  /** Element d is the expected return of day d + 1. */
  mean: Float64Array;
  /** Element d is the expected conditional variance of day d + 1. */
  variance: Float64Array;
  /**
   * EGARCH and APARCH have no formula for the variance beyond the first day. Under heavy tails EGARCH's is infinite,
   * and `variance` holds the geometric mean, exp E[ln σ²].
   */
  method: 'exact' | 'simulation' | 'geometric';
}

/**
 * The expected variance of each day. `certain` holds the volatilities of the path on which every future shock is
 * zero, and the expected effect of the shocks is added to it.
 */
function expectVariances(state: GarchState, certain: Float64Array): Float64Array {
  const model = MODELS[state.model];
  const reactions = model.reactions(state.params, momentsOf(state));
  const carryOver = model.carryOver?.(state.params) ?? state.params.beta;
  const variance = certain.map((volatility) => volatility ** 2);
  const added = new Float64Array(variance.length);
  for (let day = 1; day < variance.length; day++) {
    reactions.slice(0, day).forEach((reaction, i) => (added[day] += reaction * variance[day - 1 - i]));
    carryOver.slice(0, day).forEach((beta, j) => (added[day] += beta * added[day - 1 - j]));
    variance[day] += added[day];
  }
  return variance;
}

/** EGARCH's exp E[ln σ²]. Each future shock adds alpha·E|z| to the path on which every shock is zero. */
function expectLogVariances(state: GarchState, certain: Float64Array): Float64Array {
  const size = 2 * halfMoment(innovationLaw(state), 1, 1);
  const added = new Float64Array(certain.length);
  for (let day = 1; day < certain.length; day++) {
    for (const alpha of state.params.alpha.slice(0, day)) added[day] += alpha * size;
    state.params.beta.slice(0, day).forEach((beta, j) => (added[day] += beta * added[day - 1 - j]));
  }
  return certain.map((volatility, day) => Math.exp(2 * Math.log(volatility) + added[day]));
}

/** The expected return and variance of each of the next `horizon` days. */
export function forecastGarch(state: GarchState, options: ForecastOptions = {}): GarchForecast {
  const request = {
    ...checkOptions(options, ['horizon', 'paths', 'seed', 'regressors']),
    horizon: options.horizon ?? 1,
  };
  const { horizon, paths } = checkSize(request, 100_000);
  const certain = simulateGarch(state, { horizon, innovations: [0], regressors: options.regressors });
  const notices = noticesOf(state);
  const result = (variance: Float64Array, method: GarchForecast['method']): GarchForecast => {
    if (variance.every(Number.isFinite)) return { mean: certain.returns, variance, method, ...warn(notices) };
    throw new RiskError(
      'INVALID_ARGUMENT',
      'The variance overflowed: this model is explosive over so many days.',
    );
  };
  if (horizon === 1 || MODELS[state.model].state === 'variance')
    return result(expectVariances(state, certain.volatility), 'exact');
  if (lacksFutureMoments(state)) {
    const message = `Under a ${state.dist} law, EGARCH's expected variance is infinite beyond the first day. These figures are its geometric mean, exp E[ln σ²].`;
    notices.push(notice('APPROXIMATION', message));
    return result(expectLogVariances(state, certain.volatility), 'geometric');
  }
  const variance = new Float64Array(horizon);
  visitPaths(state, { ...request, paths }, ({ volatility }) => {
    for (let i = 0; i < volatility.length; i++) variance[i % horizon] += volatility[i] ** 2 / paths;
  });
  return result(variance, 'simulation');
}

/**
 * VaR and ES of the sum of the next `horizon` returns under the model's own law: exact for one day,
 * simulated for more. The square root of time is never used. `warnings` and `notices` are present if there are any.
 */
export function garchRisk(
  state: GarchState,
  options: LevelOptions & ForecastOptions,
): Risk & Partial<Warned> {
  const {
    level,
    side,
    horizon = 1,
    ...simulation
  } = checkOptions(options, ['level', 'side', 'horizon', 'paths', 'seed', 'regressors']);
  const tail = [checkLevel(level), checkSide(side)] as const;
  const { dist, params, next } = checkState(state);
  const law =
    horizon === 1
      ? createLaw(dist, params, next.mean, next.volatility)
      : simulateTotals(state, { horizon, ...simulation });
  const notices = noticesOf(state);
  if (horizon > 1 && lacksFutureMoments(state))
    notices.push(notice('UNSTABLE_SHORTFALL', `Take care: ${UNSTABLE_SHORTFALL}.`));
  return { ...riskOf(law, ...tail), ...(notices.length > 0 && warn(notices)) };
}
