export type { AssetReturns, Assets } from './assets.js';
export type { BoundOptions } from './bounds.js';
export { correlationPath } from './dcc/correlation-path.js';
export { filterDcc } from './dcc/filter.js';
export { fitDcc } from './dcc/fit.js';
export { type DccForecast, forecastDcc } from './dcc/forecast.js';
export { type DccSimulationOptions, simulateDcc } from './dcc/simulate.js';
export type {
  DccAsset,
  DccFilterResult,
  DccFit,
  DccModel,
  DccOptions,
  DccParams,
  DccState,
} from './dcc/types.js';
export { updateDcc } from './dcc/update.js';
export type { Margin } from './margins.js';
export {
  type AnyPortfolioModel,
  fitMargins,
  fitPortfolio,
  type FittedMargins,
  MARGIN_KINDS,
  type MarginFitOptions,
  type MarginKind,
  type PortfolioFitOptions,
  type PortfolioModel,
  type VinePortfolioOptions,
} from './model.js';
export { efficientFrontier, type FrontierOptions, minimizeShortfall, optimizeWeights } from './optimize.js';
export { ConflictError } from './optimizer/conflict-error.js';
export type * from './optimizer/types.js';
export {
  type RealizedRisk,
  type Rebalance,
  type WalkForward,
  walkForward,
  type WalkForwardOptions,
} from './optimizer/walk-forward.js';
export { valueAtRiskProfile, type VarProfile, type VarProfileOptions } from './profile.js';
export {
  historicalPortfolioRisk,
  type PortfolioRisk,
  portfolioRisk,
  type PortfolioRiskOptions,
  type PositionOptions,
  type SimulatedRisk,
} from './risk.js';
export { type PathOptions, simulateScenarios } from './simulate.js';
export type { MarginVariable } from './twins.js';
export { RiskError } from '@tailrisk/core-stats';
