export { kernelMemoryBytes } from './bridge.js';
export { RiskError, type RiskErrorCode } from './risk-error.js';
