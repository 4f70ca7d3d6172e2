export { kernelMemoryBytes } from './bridge.js';
export {
  type Remedy,
  type RemedySetting,
  RiskError,
  type RiskErrorCode,
  type RiskErrorDetails,
} from './risk-error.js';
