export {
  type Remedy,
  type RemedySetting,
  RiskError,
  type RiskErrorCode,
  type RiskErrorDetails,
} from '@tailrisk/kernel';
export { autocorrelation, type LjungBoxOptions, ljungBoxTest } from './autocorrelation.js';
export type { Distribution } from './distribution.js';
export {
  kurtosis,
  mean,
  type MomentOptions,
  skewness,
  standardDeviation,
  variance,
  variationalMean,
} from './moments.js';
export type { Notice, NoticeCode, Warned } from './notices.js';
export type { ProgressOptions, StopSignal } from './progress.js';
export { createRandom, type Random } from './random.js';
export {
  chiSquareSurvival,
  digamma,
  incompleteBeta,
  logGamma,
  normalCdf,
  normalQuantile,
  studentCdf,
  studentQuantile,
} from './special.js';
export type {
  FitStatus,
  LevelOptions,
  ProgressListener,
  ReturnUnits,
  Risk,
  SeedOptions,
  Side,
  TestResult,
} from './types.js';
export { archLmTest, jarqueBeraTest } from './hypothesis-tests.js';
export { toJson } from './json.js';
export { median, quantile } from './quantile.js';
export { type Bandwidth, type KernelDensity, kernelDensity } from './kernel-density.js';
export { medcouple } from './medcouple.js';
export { rollingWindow, type WindowOptions } from './rolling.js';
export {
  bowleySkewness,
  hinkleySkewness,
  mode,
  pearsonMedianSkewness,
  pearsonModeSkewness,
} from './skewness.js';
