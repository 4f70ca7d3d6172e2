// Exports for Tailrisk's own packages, which pin this package's exact version. Not a stable interface.
export { judgeMethods, rollMethods } from './backtest.js';
export { findChains } from './forecasting/chains.js';
export type { Figures } from './forecasting/forecaster.js';
export { periodsOf } from './forecasting/horizon/dated.js';
export { Ledger, type RolledMethod } from './forecasting/ledger.js';
export { borrowInterval, mergeNotices, toNextForecasts } from './forecasting/next-forecast.js';
export { type AutoFilter, type AutoFit, createAutoFilter } from './forecasting/pooled/blend.js';
export type { Rolled } from './forecasting/rolling.js';
export { POOLED_TAIL } from './forecasting/tails.js';
export { checkHorizon } from './forecasting/horizon/periods.js';
export { nextLaws } from './forecasting/next.js';
