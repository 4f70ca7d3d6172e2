export { fitPot, type PotFit, type PotOptions, type PotTail } from './fit.js';
export { generalizedPareto, type GpdParams } from './gpd.js';
export { type Interval, potIntervals, type PotIntervals } from './intervals.js';
export { potRisk } from './risk.js';
export type { GpdStandardErrors } from './standard-errors.js';
export {
  chooseThreshold,
  type Estimate,
  type TailSizeOptions,
  type ThresholdCandidate,
  type ThresholdDiagnostic,
  thresholdDiagnostics,
  type ThresholdOptions,
} from './thresholds.js';
export { fitTwoTails, type TwoTailedDistribution } from './two-tails.js';
export { RiskError } from '@tailrisk/core-stats';
