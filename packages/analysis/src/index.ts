export { type Analysis, type AnalysisDraft, type AnalysisOptions, analyze } from './analyze.js';
export type { AssetsAnalysis, MeanAndShortfall } from './assets.js';
export type { Attribution } from './attribution.js';
export type { NamedSeries } from './book/match.js';
export { readBook } from '@tailrisk/books';
export type { Book, BookOptions, Position, Valuation, ValuedPosition } from './book/types.js';
export type { ContributionSummary, ShareOfShortfall } from './contribution-summary.js';
export type { CorrelationHistory } from './correlations.js';
export {
  describeReturns,
  type Description,
  type FittedLaw,
  type NamedMeasure,
  type StaticRisk,
} from './description.js';
export { evaluateTable, type TableEvaluation, type TableOptions, type TableRecord } from './evaluate.js';
export type { ForecastAnalysis } from './forecast-analysis.js';
export { analyzeForecasts, type ForecastSettings } from './forecasts.js';
export { chooseHeadline, type Headline } from './headline.js';
export type { HistoryAnalysis } from './history.js';
export {
  createHoldings,
  type Holdings,
  type HoldingsOptions,
  type HoldingsSpan,
  seriesInUse,
} from './holdings.js';
export {
  markStale,
  type MonitorOptions,
  type MonitorRow,
  monitorSeries,
  type StaleOptions,
} from './monitor.js';
export type * from './optimization/types.js';
export { optimizeHoldings } from './optimize.js';
export { inOwnWords, type OwnUnits, type StatedUnits } from './own-units.js';
export type { Lag } from './panel/lags.js';
export type { FilledHistory } from './panel/panel.js';
export type { Part } from './part.js';
export {
  analyzePortfolio,
  type AssetPair,
  type PortfolioAnalysis,
  type PortfolioSettings,
} from './portfolio.js';
export {
  backtestPortfolio,
  type PortfolioBacktest,
  type PortfolioBacktestOptions,
  type PortfolioMethod,
} from './portfolio-backtest/backtest.js';
export type { PortfolioForecasts } from './portfolio-backtest/roll.js';
export type { QuantilePoint } from './quantile-plot.js';
export { backtestSeries, type BacktestSummary, type SeriesBacktest } from './series-backtest.js';
export { type Span, spanOf } from './span.js';
export { stressTest } from './stress/stress.js';
export type { Scenario, ScenarioOptions, StressOptions, StressTest } from './stress/types.js';
export type { Subject } from './subject.js';
export {
  type AnalysisSummary,
  type ForecastSummary,
  type PortfolioSummary,
  summarize,
  summarizeForecasts,
  summarizePortfolio,
  type SummaryOptions,
} from './summary.js';
export { type AnalysisTask, performTask, spreadForecasts, type TaskRunner } from './tasks.js';
export type { Weights } from './weights.js';
