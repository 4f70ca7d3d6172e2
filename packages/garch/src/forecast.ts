import type { LevelOptions, Risk, SeedOptions } from '@tailrisk/core-stats';
import { checkLevel, checkOptions, checkSide } from '@tailrisk/core-stats/internal';
import { riskOf } from '@tailrisk/risk-measures/internal';
import { createLaw } from '@tailrisk/skewed-dists/internal';
import { MODELS } from './models.js';
import { innovationLaw, pack } from './params.js';
import { checkSize, simulateGarch, simulateTotals, visitPaths } from './simulate.js';
import type { GarchState, Regressors } from './types.js';

export interface ForecastOptions extends SeedOptions {
  /** Days ahead. Default 1. */
  horizon?: number;
  /** Where simulation is needed. Default 100,000. */
  paths?: number;
  /** For a model with regressors: each one's values on the next `horizon - 1` days. */
  regressors?: Regressors;
}

export interface GarchForecast {
  /** Element d is the expected return of day d + 1. */
  mean: Float64Array;
  /** Element d is the expected conditional variance of day d + 1. */
  variance: Float64Array;
  /** EGARCH and APARCH have no formula for the variance beyond the first day. */
  method: 'exact' | 'simulation';
}

/** `certain` is the path on which every shock is zero; expected shocks add their news to it. */
function expectVariances(state: GarchState, certain: Float64Array): Float64Array {
  const reactions = MODELS[state.model].reactions(state.params, innovationLaw(state));
  const variance = certain.map((volatility) => volatility ** 2);
  const added = new Float64Array(variance.length);
  for (let day = 1; day < variance.length; day++) {
    reactions.slice(0, day).forEach((reaction, i) => (added[day] += reaction * variance[day - 1 - i]));
    state.params.beta.slice(0, day).forEach((beta, j) => (added[day] += beta * added[day - 1 - j]));
    variance[day] += added[day];
  }
  return variance;
}

/** The expected return and variance of each of the next `horizon` days. */
export function forecastGarch(state: GarchState, options: ForecastOptions = {}): GarchForecast {
  const request = {
    ...checkOptions(options, ['horizon', 'paths', 'seed', 'regressors']),
    horizon: options.horizon ?? 1,
  };
  const { horizon, paths } = checkSize(request, 100_000);
  const certain = simulateGarch(state, { horizon, innovations: [0], regressors: options.regressors });
  if (horizon === 1 || MODELS[state.model].isLinearInVariance) {
    return { mean: certain.returns, variance: expectVariances(state, certain.volatility), method: 'exact' };
  }
  const variance = new Float64Array(horizon);
  visitPaths(state, { ...request, paths }, ({ volatility }) => {
    for (let i = 0; i < volatility.length; i++) variance[i % horizon] += volatility[i] ** 2 / paths;
  });
  return { mean: certain.returns, variance, method: 'simulation' };
}

/**
 * VaR and ES of the sum of the next `horizon` returns under the model's own law: exact for one day,
 * simulated for more. The square root of time is never used.
 */
export function garchRisk(state: GarchState, options: LevelOptions & ForecastOptions): Risk {
  const {
    level,
    side,
    horizon = 1,
    ...simulation
  } = checkOptions(options, ['level', 'side', 'horizon', 'paths', 'seed', 'regressors']);
  const tail = [checkLevel(level), checkSide(side)] as const;
  if (horizon !== 1) return riskOf(simulateTotals(state, { horizon, ...simulation }), ...tail);
  pack(state);
  return riskOf(createLaw(state.dist, state.params, state.next.mean, state.next.volatility), ...tail);
}
