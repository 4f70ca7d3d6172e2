export {
  type Analysis,
  type AnalysisOptions,
  analyze,
  type AssetsAnalysis,
  type MeanAndShortfall,
} from './analysis/analyze.js';
export {
  describeReturns,
  type Description,
  type FittedLaw,
  type NamedMeasure,
  type StaticRisk,
} from './analysis/description.js';
export { analyzeForecasts, type ForecastAnalysis, type ForecastSettings } from './analysis/forecasts.js';
export { chooseHeadline, type Headline } from './analysis/headline.js';
export type { HistoryAnalysis } from './analysis/history.js';
export type { Part } from './analysis/part.js';
export {
  analyzePortfolio,
  type AssetPair,
  type PortfolioAnalysis,
  type PortfolioSettings,
} from './analysis/portfolio.js';
export { createHoldings, type Holdings, type Subject } from './analysis/subject.js';
export type { Weights } from './analysis/weights.js';
export { descriptionTables } from './tables/description-tables.js';
export {
  dailyForecastsTable,
  FORECASTS_FORMAT,
  forecastTable,
  recordTable,
  testsTable,
} from './tables/forecast-tables.js';
export { garchTables, profileTables } from './tables/model-tables.js';
export { frontierTable, portfolioTables } from './tables/portfolio-tables.js';
export { type Column, formatCell, formatLevel, type Table, type TableCell, toCsv } from './tables/table.js';
