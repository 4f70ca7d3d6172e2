import { mean } from '@tailrisk/core-stats';
import { trackStages } from '@tailrisk/core-stats/checks';
import { efficientFrontier, historicalPortfolioRisk, type OptimalPortfolio } from '@tailrisk/portfolio';
import { expectedShortfall } from '@tailrisk/risk-measures';
import { listenFor } from '../common/listen.js';
import { attempt, attemptAnything, type Part, settle } from '../common/part.js';
import { analyzeCorrelations, type CorrelationHistory } from './correlations.js';
import type { Holdings } from './holdings.js';
import { analyzePortfolio, type PortfolioAnalysis, type PortfolioSettings } from './portfolio.js';

export interface MeanAndShortfall {
  meanReturn: number;
  expectedShortfall: number;
}

export interface AssetsAnalysis {
  portfolio: Part<PortfolioAnalysis>;
  /**
   * The long-only frontier on the historical returns, with the portfolio held and each single asset for comparison.
   * If `points` is empty, `reason` says why.
   */
  frontier: {
    level: number;
    points: OptimalPortfolio[];
    held: MeanAndShortfall;
    assets: MeanAndShortfall[];
    reason?: string;
  };
  correlations: Part<CorrelationHistory>;
}

const FRONTIER_LEVEL = 0.95;

export async function analyzeAssets(
  holdings: Holdings,
  settings: PortfolioSettings,
): Promise<AssetsAnalysis> {
  const { returns, weights } = holdings;
  const progress = trackStages(settings, { portfolio: 3, frontier: 1, correlations: 1 });
  const level = FRONTIER_LEVEL;
  const assets = returns.map((column) => ({
    meanReturn: mean(column),
    expectedShortfall: expectedShortfall(column, { level }),
  }));
  const held = {
    meanReturn: assets.reduce((total, { meanReturn }, j) => total + weights[j] * meanReturn, 0),
    expectedShortfall: historicalPortfolioRisk(returns, { weights, levels: [level] })[0].expectedShortfall,
  };
  const portfolio = attempt(() =>
    analyzePortfolio(holdings, { ...settings, onProgress: progress.portfolio }),
  );
  await listenFor(settings.signal);
  const { data: points, reason } = await settle(
    efficientFrontier(returns, { level, signal: settings.signal, onProgress: progress.frontier }),
  );
  const frontier = { level, points: points ?? [], held, assets, ...(reason && { reason }) };
  await listenFor(settings.signal);
  const correlations = attemptAnything(() =>
    analyzeCorrelations(holdings, { signal: settings.signal, onProgress: progress.correlations }),
  );
  progress.correlations(1, 1);
  return { portfolio, frontier, correlations };
}
