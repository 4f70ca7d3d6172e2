export {
  type DynamicMeasure,
  type DynamicRiskProfile,
  dynamicRiskProfile,
  type MeasurePath,
  type ProfileOptions,
} from './profile.js';
export {
  approximateEntropy,
  type RegularityOptions,
  rollingApproximateEntropy,
  sampleEntropy,
} from './regularity.js';
export { spacingEntropy, vasicekEntropy } from './spacing.js';
export { RiskError } from '@tailrisk/core-stats';
