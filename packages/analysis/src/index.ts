export { type Book, type BookDay, type InstrumentTerms, type Position, readBook } from '@tailrisk/books';
export type { FilledHistory, Lag, NamedSeries } from '@tailrisk/market';
export {
  type BookOptions,
  type FactorKind,
  type HoldingsOptions,
  type PayoffProfile,
  type Scenario,
  type ScenarioOptions,
  seriesInUse,
  type StressTest,
  type Valuation,
  type ValuedPosition,
  type Weights,
} from '@tailrisk/scenarios';
export { settleBook } from '@tailrisk/scenarios/internal';
export type { OwnUnits, StatedUnits } from './common/own-units.js';
export type { Part } from './common/part.js';
export { type Span, spanOf } from './common/span.js';
export { inOwnWords } from './common/in-own-words.js';
export { analyzeForecasts, spreadForecasts } from './forecast/forecasts.js';
export { chooseHeadline, chooseRecord, type Headline, splitWarnings } from './forecast/headline.js';
export type { ForecastSettings } from './forecast/settings.js';
export type { Limit, LimitUse } from './fund/limits.js';
export { type BookMonitorOptions, type BookMorning, monitorBook } from './fund/monitor.js';
export {
  type BookReview,
  type BookTerms,
  chooseReviewMethod,
  reviewBook,
  type ReviewOptions,
} from './fund/review.js';
export type { AsHeld, FundAnswers, FundQuestions, FundReview } from './fund/types.js';
export type {
  BookFigures,
  Hedge,
  HeldDay,
  RelativeRisk,
  RiskByGroup,
  RiskChange,
  StressedRisk,
  WhatIf,
} from '@tailrisk/scenarios/internal';
export { type ModelRanking, type RankedModel, rankModels } from './history/models.js';
export { analyzeTail, type TailAnalysis } from './history/tail.js';
export type { Chance, Doubt, Fan, ForecastAnalysis } from './forecast/types.js';
export {
  describeReturns,
  type Description,
  type FittedLaw,
  type NamedMeasure,
  type StaticRisk,
} from './history/description.js';
export type { HistoryAnalysis } from './history/history.js';
export type { QuantilePoint } from './history/quantile-plot.js';
export { optimizeHoldings } from './optimize/optimize.js';
export type * from './optimize/types.js';
export type { AssetsAnalysis, MeanAndShortfall } from './portfolio/assets.js';
export {
  backtestPortfolio,
  type PortfolioBacktest,
  type PortfolioBacktestOptions,
  type PortfolioForecasts,
  type PortfolioMethod,
} from './portfolio/backtest.js';
export type { CorrelationHistory } from './portfolio/correlations.js';
export { createHoldings, type Holdings, type HoldingsSpan } from './portfolio/holdings.js';
export {
  analyzePortfolio,
  type AssetPair,
  type PortfolioAnalysis,
  type PortfolioSettings,
} from './portfolio/portfolio.js';
export { type StressOptions, stressTest } from './portfolio/stress.js';
export {
  evaluateTable,
  type TableEvaluation,
  type TableOptions,
  type TableRecord,
} from './records/evaluate.js';
export {
  markStale,
  type MonitorOptions,
  type MonitorRow,
  monitorSeries,
  type StaleOptions,
} from './records/monitor.js';
export { backtestSeries, type BacktestSummary, type SeriesBacktest } from './records/series-backtest.js';
export { type Analysis, type AnalysisDraft, type AnalysisOptions, analyze } from './report/analyze.js';
export type { Attribution } from './report/attribution.js';
export type { ContributionSummary, ShareOfShortfall } from './report/contribution-summary.js';
export type { Subject } from './report/subject.js';
export {
  type AnalysisSummary,
  type ForecastSummary,
  type PortfolioSummary,
  summarize,
  summarizeForecasts,
  summarizePortfolio,
  type SummaryOptions,
} from './report/summary.js';
export { type AnalysisTask, performTask, type TaskRunner } from './work/tasks.js';
export { RiskError } from '@tailrisk/core-stats';
