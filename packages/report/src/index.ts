// These names are re-exported for compatibility. Import anything else from @tailrisk/analysis itself.
export {
  type Analysis,
  type AnalysisOptions,
  analyze,
  analyzeForecasts,
  analyzePortfolio,
  type AssetPair,
  type AssetsAnalysis,
  chooseHeadline,
  createHoldings,
  describeReturns,
  type Description,
  type FittedLaw,
  type ForecastAnalysis,
  type ForecastSettings,
  type Headline,
  type HistoryAnalysis,
  type Holdings,
  type MeanAndShortfall,
  type NamedMeasure,
  type Part,
  type PortfolioAnalysis,
  type PortfolioSettings,
  type StaticRisk,
  type Subject,
  type Weights,
} from '@tailrisk/analysis';
export { FORECASTS_FORMAT } from '@tailrisk/analysis/internal';
export { positionsTable, shortfallTables } from './tables/book-tables.js';
export { comparisonTables } from './tables/comparison-tables.js';
export { descriptionTables } from './tables/description-tables.js';
export {
  chanceTables,
  dailyForecastsTable,
  forecastTable,
  intervalTables,
} from './tables/forecast-tables.js';
export { fundTables } from './tables/fund-tables.js';
export { instrumentTables } from './tables/instrument-tables.js';
export { garchTables, profileTables, rankingTable, tailTables } from './tables/model-tables.js';
export { optimizationTables } from './tables/optimization-tables.js';
export { frontierTable, portfolioTables } from './tables/portfolio-tables.js';
export { recordTable, testsTable } from './tables/record-tables.js';
export { stressTables } from './tables/stress-tables.js';
export { holdingsTable } from './tables/holdings-table.js';
export { type Column, formatCell, formatLevel, type Table, type TableCell, toCsv } from './tables/table.js';
export { describeForecasts } from './wording/forecast.js';
export { describeBookMorning, describeFund } from './wording/fund.js';
export { describeOptimization } from './wording/optimization.js';
export { describeComparison } from './wording/trust.js';
export { describeStress } from './wording/stress.js';
export { RiskError } from '@tailrisk/core-stats';
