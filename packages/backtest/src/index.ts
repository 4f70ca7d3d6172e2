export { type Backtest, backtest, type BacktestOptions } from './backtest.js';
export type { BaselRecord, BaselStep } from './evaluation/basel.js';
export {
  conditionalCoverageTest,
  durationTest,
  dynamicQuantileTest,
  independenceTest,
} from './evaluation/clustering.js';
export {
  compareForecasts,
  type Comparison,
  type MethodForecasts,
  type MethodResult,
  type Recommendation,
} from './evaluation/compare.js';
export {
  type ConfidenceSetMember,
  type ConfidenceSetOptions,
  modelConfidenceSet,
} from './evaluation/confidence-set.js';
export {
  binomialTest,
  type ExceedanceCount,
  kupiecTest,
  type TrafficLight,
  trafficLight,
} from './evaluation/coverage.js';
export { evaluateForecasts, type Evaluation, type EvaluationOptions } from './evaluation/evaluate.js';
export { dieboldMarianoTest, fisslerZiegelLosses, lopezLosses, quantileLosses } from './evaluation/losses.js';
export type { IntervalEstimate, Severity } from './evaluation/misfit.js';
export type { ForecastRecord, TestOutcome, Unavailable } from './evaluation/record.js';
export { acerbiSzekelyTests, type BootstrapOptions, mcNeilFreyTest } from './evaluation/shortfall.js';
export type { Verdict } from './evaluation/verdict.js';
export type { FilterName, GarchFilterOptions } from './forecasting/filters.js';
export type { ForecastInterval } from './forecasting/interval.js';
export {
  fitForecaster,
  forecasterLaw,
  type ForecasterLawOptions,
  type ForecasterOptions,
  type ForecasterRisk,
  forecasterRisk,
  updateForecaster,
} from './forecasting/live/forecaster.js';
export type { ForecasterState } from './forecasting/live/state.js';
export {
  ALL_METHODS,
  type BlendedMethod,
  type CustomMethod,
  DEFAULT_METHODS,
  type FilteredMethod,
  type Method,
  type ModelName,
  type PresetName,
} from './forecasting/methods.js';
export type { NextForecast } from './forecasting/next-forecast.js';
export { type NextForecastOptions, nextForecasts } from './forecasting/next.js';
export type { MethodOptions } from './forecasting/plan.js';
export { type RollingForecast, rollingForecasts, type RollingOptions } from './forecasting/rolling.js';
export type { TailName } from './forecasting/tails.js';
export { RiskError } from '@tailrisk/core-stats';
