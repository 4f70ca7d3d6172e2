// For Tailrisk's own packages, which depend on one exact version of it. Not a stable interface.
export { resumeBacktest, rollChain } from './backtest.js';
export { findChains } from './forecasting/chains.js';
export type { RolledMethods } from './forecasting/rolling.js';
