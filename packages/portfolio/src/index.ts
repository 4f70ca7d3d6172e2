export type { AssetReturns, Assets } from './assets.js';
export type { BoundOptions } from './bounds.js';
export type { Margin } from './margins.js';
export {
  fitMargins,
  fitPortfolio,
  type FittedMargins,
  MARGIN_KINDS,
  type MarginFitOptions,
  type MarginKind,
  type PortfolioFitOptions,
  type PortfolioModel,
} from './model.js';
export { efficientFrontier, type FrontierOptions, minimizeShortfall, optimizeWeights } from './optimize.js';
export { ConflictError } from './optimizer/conflict.js';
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
