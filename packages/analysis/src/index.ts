export {
  type Analysis,
  type AnalysisOptions,
  analyze,
  type AssetsAnalysis,
  type MeanAndShortfall,
} from './analyze.js';
export {
  describeReturns,
  type Description,
  type FittedLaw,
  type NamedMeasure,
  type StaticRisk,
} from './description.js';
export { analyzeForecasts, type ForecastAnalysis, type ForecastSettings } from './forecasts.js';
export { chooseHeadline, type Headline } from './headline.js';
export type { HistoryAnalysis } from './history.js';
export type { Part } from './part.js';
export {
  analyzePortfolio,
  type AssetPair,
  type PortfolioAnalysis,
  type PortfolioSettings,
} from './portfolio.js';
export { createHoldings, type Holdings, type Subject } from './subject.js';
export type { Weights } from './weights.js';
